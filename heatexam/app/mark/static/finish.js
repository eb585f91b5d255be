// Runs `mark` from the last page.
import { watch } from "../../static/job.js";

const run = watch("mark");
const form = document.getElementById("finish");

form.addEventListener("submit", (event) => {
  event.preventDefault();
  const fields = [...form.querySelectorAll("input")];
  run(form.action, Object.fromEntries(fields.map((field) => [field.name, field.type === "checkbox" ? field.checked : field.value])));
});
