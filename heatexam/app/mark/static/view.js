// The script that is on the screen, and the answer that the keys go to.
const view = document.getElementById("view");
const picksPlace = document.getElementById("picks");
let current = null; // the answer's row

export const address = (name) => document.querySelector(".desk").dataset.url + name;
export const script = () => view.querySelector(".script").dataset;
export const place = () => ({ problem: Number(script().problem), script: script().key });
export const rows = () => [...view.querySelectorAll("tr[data-answer]")];
export const row = () => current;
export const box = (of = current) => of?.querySelector("input");
export const picks = () => [...picksPlace.querySelectorAll(".picks:not([hidden]) input")];
/** Where to begin on a script: at what is left to do, or else at what cannot be read. */
export const start = () => firstUnmarked() ?? rows().find((one) => one.querySelector(".reason.query")) ?? rows()[0];
export const firstUnmarked = () => rows().find((one) => !one.dataset.was);

/** Puts the server's HTML on the screen. With none, it arranges what the page came with. */
export function show(html) {
  current = null;
  if (html) view.innerHTML = html; // escaped by the server
  document.getElementById("tabs").replaceChildren(view.querySelector(".problems"));
  picksPlace.replaceChildren(...view.querySelectorAll(".picks"));
  document.getElementById("ended").hidden = true;
  history.replaceState(null, "", `?${new URLSearchParams(place())}`);
}

/** With no row, no key makes an entry. */
export function goTo(next) {
  current?.classList.remove("current");
  current = next ?? null;
  current?.classList.add("current");
  for (const list of picksPlace.children) list.hidden = list.dataset.for !== current?.dataset.answer;
  picksPlace.parentElement.scrollTop = 0;
  if (current) box().focus();
  else document.activeElement.blur();
}

/** For a screen reader. */
export function say(words) {
  document.getElementById("said").textContent = words;
}
