// Brings elements up to date with fresh HTML, and leaves focus, carets and scrolling as they are.

/** Elements for which `isHeld` is true are left alone. */
export function morph(parent, html, isHeld) {
  const fresh = document.createElement("template");
  fresh.innerHTML = html;
  morphChildren(parent, fresh.content, isHeld);
}

function morphChildren(parent, fresh, isHeld) {
  const unmatched = [...parent.childNodes];
  const pairs = [...fresh.childNodes].map((node) => {
    const index = unmatched.findIndex((old) => old.nodeName === node.nodeName && old.id === node.id);
    return [index < 0 ? null : unmatched.splice(index, 1)[0], node];
  });
  unmatched.forEach((old) => old.remove());
  let previous = null;
  for (const [old, node] of pairs) {
    const kept = old ?? node;
    const place = previous ? previous.nextSibling : parent.firstChild;
    // Moving an element would take its focus away, so text is moved around it.
    if (old instanceof Element && place instanceof Text && textOnlyBetween(place, old)) {
      while (old.previousSibling !== previous) old.previousSibling.remove();
    } else if (kept !== place) {
      parent.insertBefore(kept, place);
    }
    if (old) update(old, node, isHeld);
    previous = kept;
  }
}

function textOnlyBetween(first, last) {
  let node = first;
  while (node instanceof Text) node = node.nextSibling;
  return node === last;
}

function update(old, fresh, isHeld) {
  if (!(old instanceof Element)) {
    if (old.data !== fresh.data) old.data = fresh.data;
    return;
  }
  if (isHeld(old)) return;
  const { value, checked } = fresh;
  if (old.matches("details")) fresh.open = old.open || Boolean(fresh.querySelector(".field-error"));
  for (const { name } of [...old.attributes]) if (!fresh.hasAttribute(name)) old.removeAttribute(name);
  for (const each of fresh.attributes) if (old.getAttribute(each.name) !== each.value) old.setAttribute(each.name, each.value);
  morphChildren(old, fresh, isHeld);
  if (old.matches("input, textarea, select") && old.value !== value) old.value = value;
  if (old.matches("input")) old.checked = checked;
}
