// The catalogue, in a dialog. It is fetched when it is first opened, and searched here.
import { ask } from "../../static/app.js";

const dialog = document.querySelector("#gallery");
const shelf = document.querySelector("#shelf");
const search = document.querySelector("#search");
let isLoaded = false;
let onAdd;

export async function browse(add) {
  onAdd = add;
  dialog.showModal();
  search.select();
  if (isLoaded) return;
  try {
    shelf.innerHTML = (await ask("gallery")).html;
  } catch (error) {
    shelf.firstElementChild.textContent = error.message;
    return;
  }
  isLoaded = true;
  filter();
}

function wordsOf(text) {
  return text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

/** Each word typed must start a word of the card. A plural finds its singular. */
function matches(card, wanted) {
  const texts = [card.dataset.id, card.dataset.topic, ...[...card.querySelectorAll("h4, .covers, .quiet")].map((each) => each.textContent)];
  const words = wordsOf(texts.join(" "));
  return wanted.every((start) => words.some((word) => word.startsWith(start) || `${word}s` === start));
}

function filter() {
  if (!isLoaded) return;
  const chosen = (name) => shelf.querySelector(`[name=${name}]:checked`).value;
  const wanted = wordsOf(search.value);
  for (const card of shelf.querySelectorAll("li")) {
    const isChosen = ["kind", "topic"].every((name) => ["", card.dataset[name]].includes(chosen(name)));
    card.hidden = !isChosen || !matches(card, wanted);
  }
  for (const holder of shelf.querySelectorAll("section, ul")) holder.hidden = !holder.querySelector("li:not([hidden])");
  const count = shelf.querySelectorAll("li:not([hidden])").length;
  document.querySelector("#found").textContent = `${count} found`;
  document.querySelector("#nothing").hidden = count > 0;
  shelf.querySelector(".stacks").scrollTop = 0;
}

dialog.addEventListener("input", filter);
dialog.addEventListener("click", ({ target }) => {
  if (target.id === "close-gallery" || target.dataset.add) dialog.close();
  if (target.dataset.add) onAdd(target.dataset.add);
});
