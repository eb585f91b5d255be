// Finding a script by part of its name or ID, and adding or correcting one.
import { ask } from "../../static/app.js";
import { insist } from "./queue.js";
import { address, goTo, place, row, script, show, start } from "./view.js";

const MOST_SHOWN = 8;
const finder = document.getElementById("finder");
const search = finder.querySelector("input");
const list = finder.querySelector("ul");
const labeller = document.getElementById("labeller");
const fields = [...labeller.querySelectorAll("input")];
let scripts = [];
let offered = []; // scripts, and last `null` for a new one
let chosen = 0;
let labelled = ""; // the key of the script that is being corrected

const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
const bareId = (text) => folded(text).replace(/^0+(?=\d)/, "");

export async function find() {
  const reply = await insist(address(`scripts?problem=${place().problem}`));
  if (!reply) return;
  scripts = reply.scripts;
  search.value = "";
  offer();
  finder.showModal();
}

/** 0 for the very ID, then for words that start so, then for any part. */
function rank(one, words) {
  const text = folded(`${one.name} ${one.id} ${one.version}`);
  if (words.length === 1 && bareId(one.id) === bareId(words[0])) return 0;
  const own = text.split(/[\s,-]+/);
  if (words.every((word) => own.some((part) => part.startsWith(word)))) return 1;
  return words.every((word) => text.includes(word)) ? 2 : Infinity;
}

function offer() {
  const words = folded(search.value).split(/[\s,]+/).filter(Boolean);
  const ranked = scripts.map((one) => ({ ...one, rank: rank(one, words) })).filter((one) => one.rank < Infinity);
  ranked.sort((a, b) => a.rank - b.rank || Boolean(a.state) - Boolean(b.state));
  offered = ranked.slice(0, MOST_SHOWN);
  const canAdd = "canAdd" in finder.dataset && ranked[0]?.rank !== 0;
  // A new ID that is part of one already there must not open that one's script.
  const isLikelyNew = /\d/.test(search.value) && ranked.every((one) => one.state);
  if (canAdd) offered.splice(isLikelyNew ? 0 : offered.length, 0, null);
  list.replaceChildren(...offered.map(option));
  list.hidden = !offered.length;
  search.setAttribute("aria-expanded", !list.hidden);
  const unshown = ranked.length - MOST_SHOWN;
  const status = finder.querySelector("[role=status]");
  status.textContent = unshown > 0 ? `${unshown} more. Type more of the name or ID.` : "";
  if (!offered.length) status.textContent = "No name or ID has that.";
  highlight(0);
}

function option(one, index) {
  const item = Object.assign(document.createElement("li"), { id: `found-${index}`, role: "option" });
  const version = one && one.version !== one.id ? one.version : "";
  const texts = one ? [one.name, one.id, version, one.state] : [`Add a script ${search.value}`];
  item.append(...texts.map((textContent) => Object.assign(document.createElement("span"), { textContent })));
  return item;
}

function highlight(index) {
  chosen = Math.max(0, Math.min(index, offered.length - 1));
  [...list.children].forEach((item, at) => item.setAttribute("aria-selected", at === chosen));
  if (offered.length) search.setAttribute("aria-activedescendant", `found-${chosen}`);
  else search.removeAttribute("aria-activedescendant");
}

export async function take(index = chosen) {
  const one = offered[index];
  if (one === undefined) return;
  finder.close();
  if (one === null) {
    const isId = /\d/.test(search.value);
    return openLabeller("", isId ? [search.value, "", ""] : ["", search.value, ""]);
  }
  const reply = await insist(address("show"), { ...place(), script: one.key });
  if (reply) arrive(reply);
}

function arrive({ html }) {
  show(html);
  goTo(start());
}

export function relabel() {
  const { key, id, name, version } = script();
  openLabeller(key, [id, name, version]);
}

function openLabeller(key, values) {
  labelled = key;
  fields.forEach((field, index) => (field.value = values[index]));
  labeller.querySelector(".field-error").textContent = "";
  labeller.showModal();
  select(fields.find((field) => !field.value) ?? fields.at(-1));
}

function select(field) {
  field.focus();
  field.select();
}

export async function saveLabel() {
  const said = Object.fromEntries(fields.map((field) => [field.name, field.value]));
  try {
    const reply = await ask(address("label"), { ...place(), script: labelled, ...said });
    labeller.close();
    arrive(reply);
  } catch (error) {
    labeller.querySelector(".field-error").textContent = error.message;
  }
}

export const openDialog = () => document.querySelector("dialog[open]");

/** Like `actionFor`, while a dialog is open. */
export function dialogActionFor({ key, shiftKey }) {
  if (key === "Escape") {
    return () => {
      openDialog().close();
      goTo(row());
    };
  }
  if (finder.open) {
    return { Enter: () => take(), ArrowUp: () => highlight(chosen - 1), ArrowDown: () => highlight(chosen + 1) }[key];
  }
  const index = fields.indexOf(document.activeElement);
  const next = fields[index + (shiftKey ? -1 : 1)];
  if (index < 0 || (key !== "Enter" && key !== "Tab")) return undefined;
  if (next) return () => select(next);
  return key === "Enter" ? saveLabel : undefined;
}

search.addEventListener("input", offer);
