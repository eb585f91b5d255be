// Talks to the server, one request at a time, and keeps all that was typed until it is saved.
import { ask } from "../../static/app.js";
import { morph } from "./morph.js";
import { showPages } from "./pages.js";

const form = document.querySelector("#form");
const outside = document.querySelector("#outside");
const failure = document.querySelector("#failure");
const status = document.querySelector("#status");
const HEADING = -1;

/** `panel` is the open form: a problem's index, the heading, or one past the last for a new question of `kind`. */
export const view = { panel: null, kind: "", titles: [] };
let checksum = "";
let unsaved = new Map(); // by form's name, and then by field's key with the latest last
let isEdited = false; // since the last request
let queue = Promise.resolve();
let waiting = 0;

function nameOf(panel) {
  return panel === view.titles.length ? view.kind : panel;
}

export function typed(key, value) {
  const name = nameOf(view.panel);
  const fields = unsaved.get(name) ?? new Map();
  fields.delete(key);
  unsaved.set(name, fields.set(key, { value }));
  isEdited = true;
}

export function forgetTyped() {
  unsaved.delete(nameOf(view.panel));
}

export function hasUnsaved() {
  return [...unsaved.values()].some((fields) => fields.size > 0);
}

/** Runs the job after those before it, and after saving what was typed. */
export function inTurn(job = () => {}) {
  waiting += 1;
  form.setAttribute("aria-busy", "true");
  queue = queue
    .then(() => isEdited && send())
    .then(job)
    .catch((error) => fail(error.message))
    .finally(() => form.setAttribute("aria-busy", --waiting > 0));
  return queue;
}

function fail(message) {
  failure.textContent = message;
  failure.hidden = !message;
}

/** Resolves to whether the file was still the one on show. */
export async function send(request = {}) {
  const name = nameOf(view.panel);
  const sent = new Map(request.action ? [] : unsaved.get(name));
  const values = Object.fromEntries([...sent].map(([key, { value }]) => [key, value]));
  if (!request.action) isEdited = false;
  const reply = await ask("form", { checksum, panel: view.panel, kind: view.kind, typed: values, ...request });
  if (reply.changedOutside) return noticeOutside(request);
  fail("");
  const fields = unsaved.get(name) ?? new Map();
  for (const [key, entry] of sent) if (fields.get(key) === entry && !reply.unsaved.includes(key)) fields.delete(key);
  const hasJoined = !request.action && reply.titles.length > view.titles.length;
  if (hasJoined && unsaved.delete(name)) unsaved.set(reply.panel, fields);
  if (reply.order) renumber((index) => reply.order.indexOf(index));
  if (request.action === "load") renumber((index) => placeAfterLoad(index, reply.titles));
  if (reply.errors.length) status.textContent = "Not saved";
  else if (sent.size || reply.order) status.textContent = "Saved";
  else status.textContent = "";
  status.append(Object.assign(document.createElement("span"), { className: "unseen", textContent: ` ${reply.errors.join(" ")}` }));
  show(reply, request.action ? null : sent);
  showPages(reply.edition, request.to ?? reply.panel);
  if (request.action && unsaved.get(nameOf(view.panel))?.size) await send();
  return true;
}

function show(reply, sent) {
  checksum = reply.checksum;
  Object.assign(view, { panel: reply.panel, titles: reply.titles });
  const pending = unsaved.get(nameOf(view.panel)) ?? new Map();
  const isNewer = (key) => sent && pending.has(key) && pending.get(key) !== sent.get(key);
  morph(form, reply.html, (element) => isNewer(element.dataset.key));
  for (const entry of form.querySelectorAll("[data-index]")) {
    const hasRefused = unsaved.get(Number(entry.dataset.index))?.size && !entry.querySelector("form");
    if (hasRefused) entry.querySelector(".worth").replaceChildren(Object.assign(document.createElement("span"), { className: "field-error", textContent: "Not saved" }));
  }
  for (const button of form.querySelectorAll("[data-kind]")) {
    const { kind } = button.dataset;
    if (unsaved.get(kind)?.size && kind !== nameOf(view.panel)) button.textContent += " (unfinished)";
  }
}

/** What was typed follows its problem. `placeOf` gives -1 for one that has gone, whose text is then shown. */
function renumber(placeOf) {
  const moved = new Map();
  for (const [name, fields] of unsaved) {
    const isProblem = typeof name === "number" && name !== HEADING;
    const place = isProblem ? placeOf(name) : name;
    if (!isProblem || place >= 0) moved.set(place, fields);
    else if (fields.size) fail(`“${view.titles[name]}” has gone, so this was not saved:\n${inWords(fields)}`);
  }
  unsaved = moved;
}

function inWords(fields) {
  return [...fields].map(([key, { value }]) => `${key}: ${typeof value === "string" ? value : JSON.stringify(value)}`).join("\n");
}

/** A problem is known by its title, where that leaves no doubt. */
function placeAfterLoad(index, titles) {
  const title = view.titles[index];
  if (titles.join("\n") === view.titles.join("\n")) return index;
  const isUnique = (list) => list.filter((each) => each === title).length === 1;
  return isUnique(titles) && isUnique(view.titles) ? titles.indexOf(title) : -1;
}

async function noticeOutside(request) {
  if (hasUnsaved()) outside.hidden = false;
  else await load();
  if (request.action && outside.hidden) fail("The file was changed outside this page, and is shown as it is now. Try that again.");
  return false;
}

export async function load() {
  outside.hidden = true;
  await send({ action: "load" });
}

/** Loads the changed file, and then tries each form that has unsaved text, ending with the open one. */
export async function loadAndApply() {
  const name = nameOf(view.panel);
  await load();
  const open = name === view.kind ? view.titles.length : view.panel;
  const notice = failure.textContent;
  for (const [panel, fields] of [...unsaved]) {
    if (typeof panel !== "number" || !fields.size) continue;
    view.panel = panel;
    await send();
  }
  view.panel = open;
  await send();
  fail(notice);
}

export function loadAndDrop() {
  unsaved.clear();
  return load();
}

export async function poll() {
  if (waiting || document.hidden || !outside.hidden) return;
  const before = checksum;
  const reply = await ask("checksum").catch(() => ({ checksum }));
  if (!waiting && checksum === before && reply.checksum !== checksum) inTurn(() => noticeOutside({}));
}
