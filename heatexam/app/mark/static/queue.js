// Keeps keys in order. One that is pressed while the server is at work waits, and is then given to the screen as it
// then stands, so that fast typing does just what slow typing would.
import { ask } from "../../static/app.js";

const SIGNS = { Enter: "↵", " ": "␣", Backspace: "⌫", ArrowUp: "↑", ArrowDown: "↓", ArrowLeft: "←", ArrowRight: "→" };
const stuck = document.getElementById("stuck");
const waitingLine = document.getElementById("waiting");
const waiting = []; // each is { work, sign }
let isBusy = false;
let settle = null; // while a request has failed: called with whether to try it again

export const isWaiting = () => isBusy;

/** Does the work, which may be async, after all that came before. `key` is the one that asked for it. */
export function inTurn(work, key = "") {
  waiting.push({ work, sign: SIGNS[key] ?? key });
  showWaiting();
  if (!isBusy) drain();
}

async function drain() {
  setBusy(true);
  try {
    while (waiting.length) {
      const pending = waiting.shift().work();
      if (pending) await pending;
    }
  } finally {
    waiting.length = 0; // after a fault they would land in the wrong place
    setBusy(false);
  }
}

function setBusy(is) {
  isBusy = is;
  document.body.toggleAttribute("data-busy", is);
}

function showWaiting() {
  waitingLine.hidden = !waiting.length;
  waitingLine.firstElementChild.textContent = waiting.map(({ sign }) => sign).join(" ");
}

/** Like `ask`, but a failure holds everything up until the user decides. Resolves to null if they give up. */
export async function insist(url, body, beforeRetry = () => {}) {
  for (;;) {
    try {
      return await ask(url, body);
    } catch (error) {
      const focused = document.activeElement;
      document.getElementById("stuck-message").textContent = error.message;
      showWaiting();
      stuck.hidden = false;
      stuck.scrollIntoView({ block: "nearest" });
      const isRetried = await new Promise((resolve) => (settle = resolve));
      settle = null;
      stuck.hidden = true;
      focused.focus();
      if (!isRetried) {
        waiting.length = 0;
        return null;
      }
      beforeRetry(error);
    }
  }
}

/** Whether the key answered a failure. Plain Enter does not, since it may be an entry from someone who has not looked up. */
export function settles(event) {
  const isRetry = event.key === "Enter" && (event.ctrlKey || event.metaKey);
  if (!settle || !(isRetry || event.key === "Escape")) return false;
  settle(isRetry);
  return true;
}

/** What the browser would have done with a key that had to wait. */
export function typeInto(box, key) {
  if (!box?.matches("input[type=text]")) return;
  const { selectionStart: start, selectionEnd: end } = box;
  const isCaret = start === end;
  if (key.length === 1) box.setRangeText(key, start, end, "end");
  else if (key === "Backspace") box.setRangeText("", isCaret ? Math.max(0, start - 1) : start, end, "end");
  else if (key === "Delete") box.setRangeText("", start, isCaret ? end + 1 : end, "end");
  else if (key === "ArrowLeft") box.selectionStart = box.selectionEnd = Math.max(0, start - 1);
  else if (key === "ArrowRight") box.selectionStart = box.selectionEnd = end + 1;
  box.dispatchEvent(new Event("input", { bubbles: true }));
}

document.getElementById("retry").addEventListener("click", () => settle?.(true));
document.getElementById("give-up").addEventListener("click", () => settle?.(false));
