// Sends keys and clicks, in turn, to the script or to an open dialog.
import { actionFor, choose, draft, dropTicks, leave, toProblem, toScript } from "./entries.js";
import { dialogActionFor, find, openDialog, saveLabel, take } from "./finder.js";
import { inTurn, insist, isWaiting, settles, typeInto } from "./queue.js";
import { address, goTo, picks, place, row, rows, script, show, start } from "./view.js";

const NAMED_KEYS = ["Enter", "Tab", "Escape", "Backspace", "Delete", "ArrowUp", "ArrowDown", "ArrowLeft", "ArrowRight"];
const PAGES = { PageDown: 0.6, PageUp: -0.6 }; // of the window, by which a long list of steps moves
const workFor = (press) => (openDialog() ? dialogActionFor(press) : actionFor(press));

function press({ key, shiftKey = false }) {
  inTurn(() => {
    const work = workFor({ key, shiftKey });
    return work ? work() : typeInto(document.activeElement, key);
  }, key);
}

document.addEventListener("keydown", (event) => {
  if (settles(event)) return event.preventDefault();
  const { key, target } = event;
  if (key in PAGES) {
    event.preventDefault();
    return document.querySelector(".desk > .right").scrollBy(0, PAGES[key] * innerHeight);
  }
  // Many keyboards need Alt or AltGr for @, [ and ].
  const isSign = /^[^\w\s]$/.test(key) && event.altKey;
  const isShortcut = event.metaKey || ((event.ctrlKey || event.altKey) && !isSign);
  const isOnControl = target.matches("a, button, input[type=checkbox]") && ["Enter", " ", "Tab"].includes(key);
  if (isShortcut || isOnControl || event.isComposing || (key.length > 1 && !NAMED_KEYS.includes(key))) return;
  if (!isWaiting() && !workFor(event)) return; // the browser types it
  event.preventDefault();
  // A key that is held down must not mark the scripts that follow.
  if (!event.repeat || key.startsWith("Arrow")) press(event);
});

document.addEventListener("input", ({ target }) => {
  if (row()?.contains(target)) dropTicks();
});

document.addEventListener("focusin", ({ target }) => {
  const answer = target.closest("tr[data-answer]")?.dataset.answer;
  if (!answer || answer === row()?.dataset.answer) return;
  inTurn(() => leave(() => goTo(rows().find((one) => one.dataset.answer === answer))));
});

document.addEventListener("mousedown", (event) => {
  if (event.target.closest(".pick, [data-press], #found")) event.preventDefault(); // the keys stay with their box
});

document.addEventListener("click", (event) => {
  const clicked = (selector) => event.target.closest(selector);
  const tab = clicked(".problems a");
  const pick = clicked(".pick");
  if (tab || pick) event.preventDefault();
  if (tab) inTurn(() => leave(() => toProblem(Number(tab.dataset.problem ?? Infinity))));
  // Once the click is over, since the browser then puts a cancelled tick back.
  else if (pick) setTimeout(() => inTurn(() => chooseIfShown(pick.querySelector("input"))));
  else if (clicked("[data-press]")) press({ key: clicked("[data-press]").dataset.press });
  else if (clicked("[data-save]")) inTurn(saveLabel);
  else if (clicked("#found li")) inTurn(() => take([...clicked("#found").children].indexOf(clicked("li"))));
  else if (clicked("[data-script]")) inTurn(() => leave(() => toScript({ ...place(), script: event.target.dataset.script })));
  else if (clicked("#take-workbook")) inTurn(takeWorkbook);
  else if (clicked("#asks")) {
    sessionStorage.setItem("asks", event.target.checked);
    goTo(row());
  }
});

const chooseIfShown = (pick) => (picks().includes(pick) ? choose(pick) : undefined);

async function takeWorkbook() {
  if (await insist(address("workbook"), {})) setTimeout(() => location.assign(address("")));
}

addEventListener("beforeunload", (event) => {
  if (draft().length || document.querySelector("#stuck:not([hidden])")) event.preventDefault();
});

document.getElementById("asks").checked = sessionStorage.getItem("asks") === "true";
show();
goTo(start());
if (!script().key) inTurn(find);
