// A field of rows always ends in an empty one, so that Tab reaches it however quickly one types.

export function cellsOf(row) {
  return Object.fromEntries([...row.querySelectorAll("[name]")].map((cell) => [cell.name, cell.value]));
}

/** The new row has the ids that the server will give it, so it keeps its focus when the form is drawn again. */
export function keepSpareRow(field) {
  const rows = [...field.querySelectorAll(".cells")];
  const last = rows.at(-1);
  if (!last || !Object.values(cellsOf(last)).some((cell) => cell.trim())) return;
  const spare = last.cloneNode(true);
  spare.id = last.id.replace(/\d+$/, rows.length + 1);
  for (const cell of spare.children) {
    cell.value = "";
    if (!cell.id) continue;
    cell.id = `${spare.id}-${cell.name}`;
    cell.ariaLabel = cell.ariaLabel.replace(/\d+/, rows.length + 1);
  }
  last.after(spare);
}
