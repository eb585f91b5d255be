// The pages beside the form. Only those in view are fetched, and an old picture stays until its successor is ready.
import { ask } from "../../static/app.js";

const box = document.querySelector("#pages");
const warnings = document.querySelector("#warnings");
const extent = document.querySelector("#extent");
const tabs = [...document.querySelectorAll("[data-document]")];
const QUIET_MS = 1500; // before the other document is set, for its warnings
const MARGIN_PX = 40; // above the problem in hand

let edition = null;
let name = "exam";
let inHand = null; // the index of a problem in the file, or -1 for the heading
let shown = null; // the address and layout of the document on show
let scrolledTo = "";
let timer;

const watcher = new IntersectionObserver(
  (entries) => entries.filter((entry) => entry.isIntersecting).forEach((entry) => draw(entry.target)),
  { root: box, rootMargin: "200px" },
);

export function showPages(newEdition, problem) {
  edition = newEdition;
  inHand = problem;
  return refresh();
}

async function refresh() {
  const address = `pages/${edition}/${name}`;
  if (edition === null) return showNone();
  if (shown?.address === address) return scroll();
  clearTimeout(timer);
  box.setAttribute("aria-busy", "true");
  const layout = await ask(address).catch((error) => ({ error }));
  if (address !== `pages/${edition}/${name}` || layout.isStale) return;
  box.removeAttribute("aria-busy");
  if (layout.error) return warn([layout.error.message]);
  shown = { address, ...layout };
  while (box.children.length > layout.count) box.lastChild.remove();
  while (box.children.length < layout.count) box.append(Object.assign(document.createElement("div"), { className: "page" }));
  box.style.setProperty("--shape", layout.shape);
  extent.textContent = `Version A · ${layout.count} ${layout.count === 1 ? "page" : "pages"}`;
  warn(layout.warnings);
  scroll();
  watcher.disconnect();
  for (const page of box.children) watcher.observe(page);
  timer = setTimeout(warnOfOther, QUIET_MS, address);
}

function showNone() {
  shown = null;
  box.replaceChildren();
  box.removeAttribute("aria-busy");
  extent.textContent = "No pages yet";
  warn([]);
}

async function warnOfOther(address) {
  const other = await ask(`pages/${edition}/${name === "exam" ? "key" : "exam"}`).catch((error) => ({ warnings: [error.message] }));
  if (shown?.address === address && !other.isStale) warn(other.warnings);
}

function warn(messages) {
  if (warnings.dataset.shown === messages.join()) return;
  warnings.dataset.shown = messages.join();
  warnings.hidden = messages.length === 0;
  const notices = messages.map((textContent) => Object.assign(document.createElement("p"), { className: "notice warning", textContent }));
  warnings.replaceChildren(...notices);
}

/** Only when the problem or its place is new, so that someone reading its second page stays there. */
function scroll() {
  const start = inHand === -1 ? 0 : shown.starts[inHand];
  const place = `${name} ${inHand} ${start}`;
  if (place === scrolledTo) return;
  scrolledTo = place;
  if (start === undefined) return;
  const page = box.children[Math.floor(start)];
  box.scrollTop = page.offsetTop + (start % 1) * page.offsetHeight - MARGIN_PX;
}

async function draw(page) {
  if (!shown || !page.isConnected) return;
  const index = [...box.children].indexOf(page);
  const width = Math.round(page.clientWidth * Math.max(devicePixelRatio, 2));
  const source = `${shown.address}/${index}.png?width=${width}`;
  if (page.dataset.source === source) return;
  page.dataset.source = source;
  const picture = Object.assign(new Image(), { src: source, alt: `Page ${index + 1} of the ${name}` });
  const isReady = await picture.decode().then(() => true, () => false);
  if (page.dataset.source !== source) return;
  if (isReady) page.replaceChildren(picture);
  else delete page.dataset.source;
}

for (const tab of tabs) {
  tab.addEventListener("click", () => {
    name = tab.dataset.document;
    tabs.forEach((each) => each.setAttribute("aria-pressed", each === tab));
    refresh();
  });
}
