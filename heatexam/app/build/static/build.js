// Sends each form to its job, and keeps the print files up to date.
import { ask } from "../../static/app.js";
import { watch } from "../../static/job.js";
import { keep } from "./kept.js";
import { showRoster } from "./roster.js";

const issued = document.getElementById("issued");
const exporting = document.getElementById("export");

async function showIssued({ state }) {
  if (state !== "done" && state !== "stopped") return;
  const { html } = await ask(issued.dataset.url);
  const focused = issued.contains(document.activeElement) && document.activeElement.id;
  const isOpen = issued.querySelector("#each")?.open;
  issued.innerHTML = html;
  issued.querySelector("#each")?.toggleAttribute("open", Boolean(isOpen));
  if (focused) document.getElementById(focused)?.focus();
  showExportOptions();
}

function showExportOptions() {
  const { to, as_issued: asIssued, apart, versions } = exporting.elements;
  const isPapers = to.selectedOptions[0].parentElement.hasAttribute("data-papers");
  const isBuilt = Boolean(document.getElementById("later"));
  asIssued.disabled = asIssued.parentElement.hidden = !(isPapers && isBuilt);
  apart.disabled = apart.parentElement.hidden = !isPapers;
  versions.disabled = asIssued.checked && !asIssued.disabled;
}

function papersEnded(status) {
  showIssued(status);
  if (status.state === "done") showRoster();
}

const runs = {
  papers: watch("papers", papersEnded),
  later: watch("later", showIssued),
  practice: watch("practice"),
  export: watch("export"),
};

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (!form.dataset.job) return;
  event.preventDefault();
  runs[form.dataset.job](form.action, new FormData(form));
});

for (const form of document.querySelectorAll(".more form")) keep(form);
for (const details of document.querySelectorAll(".more")) {
  const key = location.pathname + details.id;
  details.open = sessionStorage.getItem(key) === "true";
  details.addEventListener("toggle", () => sessionStorage.setItem(key, details.open));
}
exporting.addEventListener("change", showExportOptions);
showExportOptions();
