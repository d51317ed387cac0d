// The values of a formula's terms, as the page holds them now.

const NUMBER = /^[-−+]?(\d+([.,]\d*)?|[.,]\d+)(·10⁻?[⁰¹²³⁴-⁹]+)?$/;
const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const MOST_LISTED = 40;
const known = new Map();

export function cellAt(path) {
  if (!known.get(path)?.isConnected) {
    known.set(path, document.querySelector(`[data-cell="${path}"]`));
  }
  return known.get(path);
}

const pathOf = (name, row) => name.replace(".", `.${row}.`);

// A blank cell's placeholder is its default, unless the cell waits for a gauge.
function textOf(cell) {
  const control = cell.querySelector("[data-path]");
  if (!control) return cell.querySelector(".value")?.textContent.trim().replace(/^—$/, "") ?? "";
  if (control.options) return control.selectedOptions[0]?.text.replace(/^\((.*)\)$/, "$1") ?? "";
  const isDefault = NUMBER.test(control.placeholder);
  return control.value.trim() || (isDefault ? control.placeholder : "");
}

function asArithmetic(number) {
  const text = number
    .replace(/^\+/, "")
    .replace(/⁻?[⁰¹²³⁴-⁹]+/, "^$&")
    .replace("⁻", "-")
    .replace(/[⁰¹²³⁴-⁹]/g, (digit) => RAISED.indexOf(digit))
    .replace(/[.,]$/, "");
  return /^[\d.,]+$/.test(text) ? text : `(${text})`;
}

function numberValue(term, number) {
  const text = term.unsigned ? number.replace(/^[-−]/, "") : number;
  return { text, insert: asArithmetic(text), hasUnit: true };
}

// Arithmetic, or a number with another unit: the server says what it comes to, once it is saved.
function workedValue(term, cell, text) {
  const note = cell.querySelector(".pending") ? null : cell.querySelector(".note.read-as");
  const number = note?.textContent.match(/^\s*=\s*([-−]?[\d.,]+(·10⁻?[⁰¹²³⁴-⁹]+)?)/)?.[1];
  if (number) return numberValue(term, number);
  const bare = text.replace(/^=\s*/, "");
  const hasOwnUnit = /[\d\s]([a-zа-яµ°′″%]+)\.?$/i.test(bare);
  if (!cell.classList.contains("answer") || hasOwnUnit) return { text };
  return { text: bare, insert: `${term.unsigned ? "abs" : ""}(${bare})`, hasUnit: true };
}

function valuesIn(term, cell) {
  const text = textOf(cell);
  const isOpen = Boolean(cell.querySelector("[data-path]"));
  if (!text) return [{ lack: isOpen ? "empty" : "waiting" }];
  if (cell.classList.contains("error") && !cell.querySelector(".pending")) {
    return [{ lack: "faulty" }];
  }
  if (!term.numeric) return [{ text: text.replace(/\s*\n\s*/g, " | ") }];
  if (NUMBER.test(text)) return [numberValue(term, text)];
  if (!cell.classList.contains("is-series")) return [workedValue(term, cell, text)];
  const readings = text.split(/,?[;\s]+/).filter(Boolean);
  const arePlain = readings.length <= MOST_LISTED && readings.every((one) => NUMBER.test(one));
  return arePlain ? readings.map((reading) => numberValue(term, reading)) : [{ text }];
}

function valuesAt(term, path, extra) {
  const cell = cellAt(path);
  if (!cell || cell.classList.contains("void")) return [];
  return valuesIn(term, cell).map((value) => ({ ...value, path, ...extra }));
}

function columnValues(term) {
  const values = [];
  for (let row = 1; cellAt(pathOf(term.name, row)); row++) {
    const path = pathOf(term.name, row);
    if (row > MOST_LISTED) return [...values, { text: "…", path }];
    const name = term.named_by && cellAt(pathOf(term.named_by, row));
    values.push(...valuesAt(term, path, { row: (name && textOf(name)) || row }));
  }
  return values;
}

// Each value has the `path` of its cell, and either a `lack` or a `text`, perhaps one to `insert`.
export function valuesOf(term, ownRow) {
  if (term.column) return { values: columnValues(term) };
  let row = ownRow;
  for (const name of term.via ?? []) {
    const path = pathOf(name, row);
    const cell = cellAt(path);
    if (!cell) return { values: [] };
    row = Number.parseInt(cell.querySelector("select")?.value || textOf(cell), 10);
    if (!row) return { values: [{ lack: "empty", path }] };
  }
  return { values: valuesAt(term, pathOf(term.name, row)), row: term.via && row };
}
