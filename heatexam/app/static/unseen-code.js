// The answer to unseen_code.html.
import { ask } from "./app.js";

document.addEventListener("submit", async (event) => {
  const form = event.target;
  if (!form.matches(".unseen-code")) return;
  event.preventDefault();
  try {
    await ask(form.action, new FormData(form));
  } catch (error) {
    form.querySelector(".field-error").textContent = error.message;
    return;
  }
  if (form.closest(".job")) form.dispatchEvent(new Event("trusted", { bubbles: true }));
  else location.reload();
});
