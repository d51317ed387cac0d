// A spreadsheet's ways: travel by keys, pasting a block, and the keys that a phone's number pad lacks.

import { toast } from "../requests.js";
import { sendForm } from "../site.js";
import { enter, nextControl, nextForGauge, previousControl } from "./bearings/route.js";
import { controlOf, edited } from "./saving.js";

const bar = document.getElementById("bar");
const controls = (root = document) => [...root.querySelectorAll("[data-path]")];

// Where the cursor goes after a gauge's reading.
export const moveOn = (control) => enter(nextForGauge(control));

const lineOf = (cell) => cell.parentElement.rowIndex - 1;

// A table's cells by line and column; one that spans lines stands in each of them.
function matrixOf(table) {
  const rows = [...table.rows].slice(1);
  const lines = rows.map(() => []);
  rows.forEach((row, top) => {
    for (const cell of row.cells) {
      let column = 0;
      while (lines[top][column]) column++;
      for (let line = top; line < top + cell.rowSpan; line++) lines[line][column] = cell;
    }
  });
  return lines;
}

function placeOf(control) {
  const cell = control.closest("td");
  const lines = matrixOf(cell.closest("table"));
  const top = lineOf(cell);
  return { lines, top, left: lines[top].indexOf(cell) };
}

function neighbour(control, down, right) {
  const table = control.closest("table");
  if (table) {
    const { lines, top, left } = placeOf(control);
    for (let line = top, column = left; lines[line]?.[column]; line += down, column += right) {
      const other = lines[line][column].querySelector("[data-path]");
      if (other && other !== control) return other;
    }
    if (right) return null;
  }
  const outside = controls().filter((other) => other === control || !table?.contains(other));
  return outside[outside.indexOf(control) + down + right];
}

// A keyboard-wedge gauge ends each reading with Enter: a list takes them until Enter comes twice.
function pressEnter(control, backwards) {
  const takesMore = control.dataset.kind === "series" && !control.readOnly && !backwards;
  const endsInReading = /[^;\s]\s*$/.test(control.value);
  if (!takesMore || !endsInReading)
    return enter((backwards ? previousControl : nextControl)(control));
  control.value = `${control.value.trimEnd()}; `;
  edited(control);
}

// Where an arrow key leads, as [down, right]; null where the control needs the key itself.
function directionOf(key, control) {
  const { selectionStart: start, selectionEnd: end, value } = control;
  const isSelect = control.tagName === "SELECT";
  const whole = isSelect || (start === 0 && end === value.length);
  if (key === "ArrowDown" && !isSelect) return [1, 0];
  if (key === "ArrowUp" && !isSelect) return [-1, 0];
  if (key === "ArrowRight" && (whole || start === value.length)) return [0, 1];
  if (key === "ArrowLeft" && (whole || end === 0)) return [0, -1];
  return null;
}

document.addEventListener("keydown", (event) => {
  const { target: control, key } = event;
  if (!control.dataset?.path || control.tagName === "TEXTAREA") return;
  if (event.isComposing || event.altKey) return;
  const direction = !event.shiftKey && directionOf(key, control);
  if (key === "Enter") pressEnter(control, event.shiftKey);
  else if (direction) enter(neighbour(control, ...direction));
  else return;
  event.preventDefault();
});

function optionFor(control, text) {
  const isSame = (words) => words.toLowerCase() === text.toLowerCase();
  return [...(control.options ?? [])].find((option) => isSame(option.value) || isSame(option.text));
}

// Returns whether the control took the text.
function put(control, text) {
  const option = optionFor(control, text);
  if (control.readOnly || (control.options && !option)) return false;
  control.value = option ? option.value : text;
  edited(control, 0);
  return true;
}

async function addRowsFor(control, block) {
  const { lines, top } = placeOf(control);
  const form = document.getElementById(`rows-${control.closest("table").dataset.table}`);
  const lacking = top + block.length - lines.length;
  if (!form || lacking <= 0) return;
  const data = new FormData(form);
  data.set("add", lacking);
  await sendForm(form, data);
}

// The controls right of and below this one, by line and column.
function targetsInTable(control, width) {
  const { lines, top, left } = placeOf(control);
  // A cell that is only shown, or that began on the line above, has no control here.
  const controlIn = (cell, line) =>
    lineOf(cell) === line ? cell.querySelector("[data-path]") : null;
  const targets = lines.slice(top).map((cells, offset) => {
    const ahead = cells.slice(left).filter((cell) => cell.dataset.cell);
    return ahead.map((cell) => controlIn(cell, top + offset));
  });
  // A block of measurements passes over the answers and given values that stand between them.
  const isMeasurement = (other) => other && !other.closest(".answer");
  const measurements = targets.map((line) => line.filter(isMeasurement));
  return isMeasurement(control) && width <= measurements[0].length ? measurements : targets;
}

function putBlock(targets, block) {
  let fits = true;
  for (const [line, texts] of block.entries()) {
    for (const [column, text] of texts.entries()) {
      const target = targets[line]?.[column];
      const isPlaced = target ? put(target, text) : !text;
      fits &&= isPlaced;
    }
  }
  if (!fits) toast(bar.dataset.overflow);
}

async function pasteBlock(control, block) {
  if (control.closest("table")) {
    await addRowsFor(control, block);
    // Adding rows has replaced the table.
    putBlock(targetsInTable(controlOf(control.dataset.path), block[0].length), block);
  } else {
    const all = controls(control.closest(".values"));
    const asColumn = (items) => items.map((item) => [item]);
    putBlock(asColumn(all.slice(all.indexOf(control))), asColumn(block.flat()));
  }
}

document.addEventListener("paste", (event) => {
  const control = document.activeElement;
  const text = event.clipboardData.getData("text/plain").replace(/[\r\n]+$/, "");
  if (!control.dataset.path || control.tagName === "TEXTAREA" || !/[\t\n]/.test(text)) return;
  event.preventDefault();
  const block = text.split(/\r?\n/).map((line) => line.split("\t").map((cell) => cell.trim()));
  if (control.dataset.kind !== "series" || text.includes(";")) pasteBlock(control, block);
  else if (block.length === 1 || block[0].length === 1) put(control, block.flat().join("; "));
  else {
    const seriesOnEachLine = block.map((line) => [line.join("; ")]);
    pasteBlock(control, seriesOnEachLine);
  }
});

const keys = bar.querySelector(".keys");

function rowOfKeysFor(control) {
  const { kind } = control.dataset;
  if (kind === "number" && control.closest(".answer")) return "signs";
  if (["number", "series"].includes(kind)) return "number";
  return control.inputMode === "decimal" ? "lines" : "words";
}

function showKeys() {
  const control = document.activeElement;
  keys.hidden = !control.dataset.path;
  keys.dataset.keys = rowOfKeysFor(control);
}

for (const type of ["focusin", "focusout"]) {
  document.addEventListener(type, () => setTimeout(showKeys));
}

keys.addEventListener("click", ({ target }) => {
  const { show, key } = target.closest("button")?.dataset ?? {};
  if (show) keys.dataset.keys = show;
  else if (key && keys.dataset.keys === "functions") keys.dataset.keys = "signs";
});

// Pressing a helper button must leave the focus, and so the keyboard, where it is.
document.addEventListener("mousedown", (event) => {
  if (event.target.closest(".keys, [data-take-reading], .note button")) event.preventDefault();
});

document.addEventListener("click", ({ target }) => {
  const { key, appendUnit } = target.dataset;
  const control = appendUnit
    ? target.closest(".cell").querySelector("[data-path]")
    : document.activeElement;
  if (!(key || appendUnit) || !control.dataset.path) return;
  if (key === "next") return enter(nextControl(control));
  if (appendUnit) {
    const readings =
      control.dataset.kind === "series"
        ? control.value.split(/[;\s]+/).filter(Boolean)
        : [control.value.trim()];
    return put(control, readings.map((reading) => `${reading} ${appendUnit}`).join("; "));
  }
  if (control.readOnly) return;
  const text = key === "line" ? "\n" : key;
  control.setRangeText(text, control.selectionStart, control.selectionEnd, "end");
  control.dispatchEvent(new Event("input", { bubbles: true }));
});

// iOS lays its keyboard over the page instead of shrinking the page.
for (const type of ["resize", "scroll"]) {
  visualViewport.addEventListener(type, () => {
    const covered =
      visualViewport.scale > 1.05
        ? 0
        : innerHeight - visualViewport.height - visualViewport.offsetTop;
    bar.style.bottom = `${Math.max(0, covered)}px`;
  });
}
