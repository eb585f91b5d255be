// What is chosen in a form outlasts a reload, or a visit to another screen.

const keyOf = (form) => location.pathname + form.id;
const isTicked = (field) => field.type === "radio" || field.type === "checkbox";
const nameOf = (field) => field.id || field.name + (isTicked(field) ? field.value : "");

/** The value that each field was last given, by its id or name. */
export const kept = (form) => JSON.parse(sessionStorage.getItem(keyOf(form)) ?? "{}");

export function note(form, fields) {
  const values = kept(form);
  for (const field of fields) values[nameOf(field)] = isTicked(field) ? field.checked : field.value;
  sessionStorage.setItem(keyOf(form), JSON.stringify(values));
}

/** Only fields that the user has changed are kept, so the others follow the exam file. */
export function keep(form) {
  const values = kept(form);
  for (const field of form.elements) {
    const value = values[nameOf(field)];
    const isGone = field.options && ![...field.options].some((option) => option.value === value);
    if (value !== undefined && !isGone) field[isTicked(field) ? "checked" : "value"] = value;
  }
  form.addEventListener("input", ({ target }) => {
    if (target.name) note(form, target.type === "radio" ? form.elements[target.name] : [target]);
  });
}
