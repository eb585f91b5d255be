// What keys and clicks in the form do.
import { browse } from "./gallery.js";
import { cellsOf, keepSpareRow } from "./rows.js";
import { forgetTyped, hasUnsaved, inTurn, load, loadAndApply, loadAndDrop, poll, send, typed, view } from "./saving.js";

const form = document.querySelector("#form");
const PAUSE_MS = 700; // in typing, after which it is saved
const POLL_MS = 1000;
let pause;
let isRearranging = false; // until that is done, the numbers on the page may not be the file's

const readers = {
  switch: (field) => field.querySelector("input").checked,
  ticks: (field) => [...field.querySelectorAll(":checked")].map((tick) => tick.value),
  rows: (field) => [...field.querySelectorAll(".cells")].map(cellsOf),
};

function valueOf(field) {
  return readers[field.dataset.control]?.(field) ?? field.querySelector("input, textarea, select").value;
}

function focus(selector) {
  form.querySelector(selector)?.focus();
}

/** The old form takes no more typing, which would be counted as the new one's. */
function freeze() {
  form.querySelector("form")?.setAttribute("inert", "");
}

function thaw() {
  form.querySelector("form")?.removeAttribute("inert");
}

function open(panel, kind = view.kind) {
  return inTurn(async () => {
    const before = { panel: view.panel, kind: view.kind };
    freeze();
    Object.assign(view, { panel, kind });
    let isOpen = false;
    try {
      isOpen = await send();
    } finally {
      if (!isOpen && !form.querySelector(`#panel${panel}`)) Object.assign(view, before);
      thaw();
    }
    form.querySelector(`#entry${panel}`)?.scrollIntoView({ block: "nearest" });
  });
}

async function rearrange(request, focusAfter) {
  if (isRearranging) return;
  isRearranging = true;
  await inTurn(async () => {
    if (!(await send(request))) return;
    focus(focusAfter());
    if (request.built_in) form.querySelector(`#entry${view.panel}`).scrollIntoView({ block: "nearest" });
  });
  isRearranging = false;
}

function move(index, by, button) {
  const to = index + by;
  if (index >= 0 && index < view.titles.length && to >= 0 && to < view.titles.length) {
    rearrange({ action: "move", index, to }, () => `#${button}${to}`);
  }
}

const actions = {
  open: (index) => open(index === view.panel ? null : index),
  up: (index) => move(index, -1, "up"),
  down: (index) => move(index, 1, "down"),
  remove: (index) => rearrange({ action: "remove", index }, () => "#undo"),
  undo: () => rearrange({ action: "undo" }, () => `#open${view.panel}`),
  browse: () => browse((id) => rearrange({ action: "add", built_in: id }, () => `#open${view.panel}`)),
  async new(_, button) {
    await inTurn(); // which may add the question that is open
    await open(view.titles.length, button.dataset.kind);
    focus("textarea");
  },
  revert: (index) =>
    inTurn(async () => {
      forgetTyped();
      if (index === view.titles.length) view.panel = null;
      await send();
      focus(view.panel === null ? "#browse" : `#open${index}`);
    }),
};

function indexOf(element) {
  return Number(element.closest("[data-index]")?.dataset.index);
}

form.addEventListener("click", ({ target }) => {
  const button = target.closest("[data-action]");
  if (button && !isRearranging) actions[button.dataset.action](indexOf(button), button);
});
form.addEventListener("input", ({ target }) => {
  const field = target.closest("[data-key]");
  keepSpareRow(field);
  typed(field.dataset.key, valueOf(field));
  clearTimeout(pause);
  // A field that is emptied on the way to a new value would lose its line's place in the file.
  if (target.value) pause = setTimeout(inTurn, PAUSE_MS);
});
form.addEventListener("change", () => inTurn());
form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("keydown", (event) => {
  const by = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (event.key === "Enter" && event.target.matches("input")) inTurn(() => hasUnsaved() && send());
  if (!event.altKey || !by || !event.target.closest(".head")) return;
  event.preventDefault();
  move(indexOf(event.target), by, "open");
});
document.querySelector("#reapply").addEventListener("click", () => inTurn(loadAndApply));
document.querySelector("#discard").addEventListener("click", () => inTurn(loadAndDrop));
addEventListener("beforeunload", (event) => hasUnsaved() && event.preventDefault());

inTurn(load);
setInterval(poll, POLL_MS);
