// Shows a long command in its place from job.html.
import { ask } from "./app.js";
import "./unseen-code.js";

const POLL_MILLISECONDS = 200;

/**
 * Shows the job of this name, even one from before a reload. `ended` is called with its last status.
 * Returns `run(url, body)`, which posts to a route that starts the job.
 */
export function watch(name, ended = () => {}) {
  const place = document.getElementById(`job-${name}`);
  const row = place.querySelector(".progress");
  const bar = row.querySelector("progress");
  const outcome = place.querySelector(".outcome");
  const url = place.dataset.url;
  let latest = 0; // the request that is being followed

  function showProgress({ label, done, total }) {
    if (row.hidden) outcome.replaceChildren();
    row.hidden = false;
    row.querySelector("label").textContent = `${label}…`;
    if (total) Object.assign(bar, { max: total, value: done });
    else bar.removeAttribute("value");
  }

  function showOutcome({ state, html, message }) {
    const hadFocus = place.contains(document.activeElement);
    row.hidden = true;
    outcome.innerHTML = html ?? ""; // escaped by the server
    if (message) {
      const className = state === "failed" ? "notice error" : "notice";
      outcome.append(Object.assign(document.createElement("p"), { className, textContent: message }));
    }
    if (hadFocus) outcome.focus();
  }

  async function follow(address, body) {
    const mine = ++latest;
    const reply = (...request) => ask(...request).catch((error) => ({ state: "failed", message: error.message }));
    let status = await reply(address, body);
    while (mine === latest && status.state === "running") {
      showProgress(status);
      await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
      status = await reply(url);
    }
    if (mine !== latest || status.state === "none") return;
    showOutcome(status);
    if (body) place.scrollIntoView({ block: "nearest" });
    ended(status);
  }

  place.addEventListener("click", (event) => {
    if (event.target.matches("[data-cancel]")) follow(`${url}/cancel`, {});
  });
  place.addEventListener("trusted", () => follow(`${url}/again`, {}));
  follow(url);
  return async (address, body = {}) => {
    if (!row.hidden) return; // a second press
    showProgress({ label: "Starting" });
    place.scrollIntoView({ block: "nearest" });
    await follow(address, body);
  };
}
