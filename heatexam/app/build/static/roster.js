// Takes a roster, and shows how it is read.
import { ask } from "../../static/app.js";
import { keep, kept, note } from "./kept.js";

const form = document.getElementById("papers");
const panel = document.getElementById("roster");
const picker = panel.querySelector("[type=file]");
const saved = document.getElementById("roster-name");
const reading = document.getElementById("reading");
const complaint = document.getElementById("roster-error");
const FIELDS = { "name-column": "name_column", "second-name-column": "name_column", "id-column": "id_column", encoding: "encoding" };
let latest = 0; // the request whose reply is wanted

function complain(message) {
  complaint.textContent = message;
  complaint.hidden = !message;
}

export async function showRoster() {
  const isForRoster = form.elements.kind.value === "roster";
  form.elements.versions.disabled = isForRoster;
  document.getElementById("roster-read").hidden = !isForRoster;
  if (!isForRoster || !saved.value) return;
  const body = new FormData();
  body.append("roster", saved.value);
  for (const [id, name] of Object.entries(FIELDS)) body.append(name, kept(form)[id] ?? "");
  const mine = ++latest;
  try {
    const { html } = await ask(panel.dataset.read, body);
    if (mine !== latest) return;
    const focused = reading.contains(document.activeElement) && document.activeElement.id;
    const wasOpen = reading.querySelector("details")?.open;
    reading.innerHTML = html;
    note(form, reading.querySelectorAll("select"));
    reading.querySelector("details").open ||= wasOpen;
    if (focused) document.getElementById(focused).focus();
  } catch (error) {
    complain(error.message);
  }
}

/** Columns that were chosen for one file say nothing of another. */
function forgetColumns() {
  note(form, Object.keys(FIELDS).map((id) => ({ id, value: "" })));
  reading.replaceChildren();
}

async function take(file) {
  const body = new FormData();
  body.append("file", file);
  try {
    const { name } = await ask(panel.dataset.save, body);
    if (![...saved.options].some((option) => option.value === name)) saved.prepend(new Option(name, name));
    saved.value = name;
  } catch (error) {
    complain(error.message);
    return;
  }
  complain("");
  document.getElementById("saved").hidden = false;
  form.elements.kind.value = "roster";
  note(form, [saved, ...form.elements.kind]);
  forgetColumns();
  await showRoster();
}

document.getElementById("choose").addEventListener("click", () => picker.click());
picker.addEventListener("change", () => {
  const [file] = picker.files;
  picker.value = ""; // so that the same name can be chosen again
  if (file) take(file);
});
form.addEventListener("change", ({ target }) => {
  if (target === picker || target.name === "versions") return;
  if (target === saved) forgetColumns();
  complain("");
  showRoster();
});

// Anywhere on the page, since a near miss would make the browser open the file.
document.addEventListener("dragover", (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  panel.classList.add("dragging");
});
document.addEventListener("dragleave", () => panel.classList.remove("dragging"));
document.addEventListener("drop", (event) => {
  const { files } = event.dataTransfer;
  panel.classList.remove("dragging");
  if (!files.length) return;
  event.preventDefault();
  if (files.length > 1) complain("Drop one roster at a time.");
  else take(files[0]);
});

keep(form);
showRoster();
