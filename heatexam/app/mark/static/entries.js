// What each key does to the script on the screen.
import { find, relabel } from "./finder.js";
import { insist } from "./queue.js";
import { address, box, firstUnmarked, goTo, picks, place, row, rows, say, script, show, start } from "./view.js";

const asks = document.getElementById("asks");
const last = document.getElementById("last");

/** The work for that key, or nothing if it is one to type. */
export function actionFor({ key, shiftKey }) {
  const letter = key.toLowerCase();
  const isTyping = Boolean(box()?.value) && !isPicking();
  if (key === "Escape") return forget;
  if (key === "ArrowUp") return () => step(-1);
  if (key === "ArrowDown") return () => step(1);
  if (row() && key === "Enter") return shiftKey ? () => enterRest("agrees") : confirm;
  if (row() && key === "Tab" && rows()[rows().indexOf(row()) + (shiftKey ? -1 : 1)]) return () => step(shiftKey ? -1 : 1);
  if (isTyping) return undefined;
  if (key === "/") return () => leave(find);
  if (key === "@") return () => leave(relabel);
  if (key === "[" || key === "]") return () => leave(() => toProblem(place().problem + (key === "]" ? 1 : -1)));
  if (key === "ArrowLeft" || key === "ArrowRight") return () => leave(() => toNeighbour(key === "ArrowLeft"));
  if (key === "!" && script().key) return toggleAbsent;
  if (!row()) return undefined;
  if (key === "=") return () => enter({ kind: "agrees" });
  if (letter === "x") return shiftKey ? () => enterRest("blank") : () => enter({ kind: "blank" });
  if (key === "Delete") return () => save([entry({ kind: "typed" })], 0);
  if (key === "Backspace") return isPicking() ? forget : () => step(-1);
  if (key === "*" && row().dataset.kind === "derivation") return tickAll;
  const pick = picks().find((one) => one.dataset.key === letter);
  if (pick) return () => choose(pick);
  // A letter that is no step's or option's would otherwise replace the ticks.
  return picks().length && /^[a-z]$/.test(letter) ? () => {} : undefined;
}

const isPicking = () => row()?.classList.contains("picking");
const entry = (what, of = row()) => ({ answer: of.dataset.answer, was: of.dataset.was, ...what });

/** What has been typed or ticked, and not yet saved. */
export function draft() {
  if (isPicking()) return [entry({ kind: "picked", picks: picks().flatMap((one, index) => (one.checked ? [index] : [])) })];
  return box()?.value.trim() ? [entry({ kind: "typed", text: box().value })] : [];
}

/** Enter never replaces an entry that it only passes over. */
function confirm() {
  const isNew = !draft().length && !row().dataset.was;
  return isNew ? enter({ kind: "agrees" }) : save(draft(), 1);
}

const enter = (what) => save([entry(what)], 1);

function enterRest(kind) {
  const drafted = draft();
  const rest = rows().slice(rows().indexOf(row()) + drafted.length);
  const unmarked = rest.filter((one) => !one.dataset.was).map((one) => entry({ kind }, one));
  return save([...drafted, ...unmarked], rows().length);
}

/** Saves, and goes that many answers on. Resolves to whether it was saved. */
async function save(entries, by) {
  const index = rows().indexOf(row());
  const isPastEnd = index + by >= rows().length;
  if (!entries.length && !isPastEnd) {
    goTo(rows()[Math.max(0, index + by)]);
    return true;
  }
  if (!box().value && entries.length) box().value = entries[0].kind === "typed" ? "" : entries[0].kind;
  const overrule = ({ data }) => entries.forEach((one) => (one.was = data?.now?.[one.answer] ?? one.was));
  const reply = await insist(address("enter"), { ...place(), entries, moves_on: isPastEnd }, overrule);
  if (!reply) {
    forget();
    await toScript(place(), index);
    return false;
  }
  if (reply.last || reply.ended) await movedOn(reply);
  else {
    show(reply.html);
    goTo(isPastEnd ? firstUnmarked() : rows()[Math.max(0, index + by)]);
    say([...rows()[index].querySelectorAll(".verdict, .number")].map((cell) => cell.textContent).join(", "));
  }
  return true;
}

async function movedOn(reply) {
  show(reply.html);
  last.innerHTML = reply.last ?? ""; // escaped by the server
  document.getElementById("ended").hidden = !reply.ended;
  goTo(reply.ended ? null : firstUnmarked());
  say(reply.ended ? "That was the last script." : script().name || script().id);
  const mayBeMore = !reply.ended || document.querySelector("#finder[data-can-add]");
  if (asks.checked && mayBeMore) await find();
}

function step(by) {
  if (!row()) return goTo(rows().at(-1));
  const isAtEnd = by > 0 && row() === rows().at(-1);
  return save(draft(), isAtEnd ? 0 : by);
}

/** Whatever takes the marker elsewhere saves the draft first. */
export async function leave(go) {
  if (!draft().length || (await save(draft(), 0))) await go();
}

function forget() {
  if (!row()) return;
  box().value = "";
  dropTicks();
}

export function dropTicks() {
  row()?.classList.remove("picking");
  for (const one of picks()) one.checked = one.defaultChecked;
}

export function choose(pick) {
  pick.checked = pick.type === "radio" || !pick.checked;
  pick.closest(".pick").scrollIntoView({ block: "nearest" });
  showPicked();
  return pick.type === "radio" ? save(draft(), 1) : undefined;
}

function tickAll() {
  const isAll = picks().every((one) => one.checked);
  for (const one of picks()) one.checked = !isAll;
  showPicked();
}

function showPicked() {
  const picked = picks().filter((one) => one.checked);
  const points = picked.reduce((sum, one) => sum + Number(one.dataset.points), 0);
  const letters = picked.map((one) => one.dataset.key.toUpperCase()).join(", ");
  row().classList.add("picking");
  box().value = row().dataset.kind === "derivation" ? Number(points.toFixed(2)) : letters || "-";
  box().select(); // so that typing replaces it
  say(box().value);
}

export async function toScript(where, index) {
  const reply = await insist(address("show"), where);
  if (!reply) return;
  show(reply.html);
  goTo(rows()[index] ?? start());
}

function toNeighbour(isBack) {
  // Going back undoes a move on, wherever in the pile that led.
  const finished = isBack && last.querySelector("[data-script]")?.dataset.script;
  const isElsewhere = finished && finished !== script().key;
  last.replaceChildren();
  return toScript(isElsewhere ? { ...place(), script: finished } : { ...place(), move: isBack ? "back" : "on" });
}

export async function toProblem(problem) {
  if (problem > Number(script().problems)) return location.assign(address("finish"));
  last.replaceChildren();
  await toScript({ problem: Math.max(1, problem), move: "unmarked" });
}

async function toggleAbsent() {
  const reply = await insist(address("absent"), { ...place(), is_absent: script().state !== "absent" });
  if (reply) await movedOn(reply);
}
