// A spreadsheet's ways: travel by keys, pasting a block, and the keys that a phone's number pad lacks.

import { toast } from "../requests.js";
import { sendForm } from "../site.js";
import { controlOf, edited } from "./saving.js";

const bar = document.getElementById("bar");
const controls = (root = document) => [...root.querySelectorAll("[data-path]")];
const isNumeric = (control) => ["number", "series"].includes(control.dataset.kind);

function enter(control) {
  control?.focus();
  if (control?.dataset.kind === "number") control.select();
}

// The next cell of the same sort, so that a run of measurements skips the answers between them.
export function moveOn(control, step = 1) {
  const all = controls();
  const ahead =
    step > 0 ? all.slice(all.indexOf(control) + 1) : all.slice(0, all.indexOf(control)).reverse();
  enter(
    ("measured" in control.dataset && ahead.find((other) => "measured" in other.dataset)) ||
      ahead[0],
  );
}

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

document.addEventListener("keydown", (event) => {
  const { target: control, key } = event;
  if (!control.dataset?.path || control.tagName === "TEXTAREA" || event.isComposing || event.altKey)
    return;
  const { selectionStart: start, selectionEnd: end, value } = control;
  const isSelect = control.tagName === "SELECT";
  const whole = isSelect || (start === 0 && end === value.length);
  if (key === "Enter") {
    // A keyboard-wedge gauge ends each reading with Enter: a list takes them until Enter comes twice.
    if (
      control.dataset.kind === "series" &&
      !event.shiftKey &&
      !control.readOnly &&
      /[^;\s]\s*$/.test(value)
    ) {
      control.value = `${value.trimEnd()}; `;
      edited(control);
    } else moveOn(control, event.shiftKey ? -1 : 1);
  } else if (event.shiftKey) return;
  else if (key === "ArrowDown" && !isSelect) enter(neighbour(control, 1, 0));
  else if (key === "ArrowUp" && !isSelect) enter(neighbour(control, -1, 0));
  else if (key === "ArrowRight" && (whole || start === value.length))
    enter(neighbour(control, 0, 1));
  else if (key === "ArrowLeft" && (whole || end === 0)) enter(neighbour(control, 0, -1));
  else return;
  event.preventDefault();
});

function put(control, text) {
  const option = [...(control.options ?? [])].find((o) =>
    [o.value, o.text].some((x) => x.toLowerCase() === text.toLowerCase()),
  );
  if (control.readOnly || (control.options && !option)) return false;
  control.value = option ? option.value : text;
  edited(control, 0);
  return true;
}

async function pasteBlock(control, block) {
  const { path } = control.dataset;
  const table = control.closest("table");
  let targets;
  if (table) {
    const { lines, top } = placeOf(control);
    const form = document.getElementById(`rows-${table.dataset.table}`);
    if (form && top + block.length > lines.length) {
      const data = new FormData(form);
      data.set("add", top + block.length - lines.length);
      await sendForm(form, data);
    }
    const place = placeOf(controlOf(path));
    // A cell that is only shown, or that began on the line above, has no control here.
    const controlIn = (cell, line) =>
      lineOf(cell) === line ? cell.querySelector("[data-path]") : null;
    targets = place.lines
      .map((cells, line) =>
        cells
          .slice(place.left)
          .filter((cell) => cell.dataset.cell)
          .map((cell) => controlIn(cell, line)),
      )
      .slice(place.top);
    // A block of measurements passes over the answers and given values that stand between them.
    const measurements = targets.map((cells) =>
      cells.filter((other) => other && !other.closest(".answer")),
    );
    if (!control.closest(".answer") && block[0].length <= measurements[0].length)
      targets = measurements;
  } else {
    const all = controls(control.closest(".values"));
    targets = all.slice(all.indexOf(control)).map((other) => [other]);
    block = block.flat().map((text) => [text]);
  }
  const placed = block.flatMap((texts, line) =>
    texts.map((text, column) =>
      targets[line]?.[column] ? put(targets[line][column], text) : !text,
    ),
  );
  if (placed.includes(false)) toast(bar.dataset.overflow);
}

document.addEventListener("paste", (event) => {
  const control = document.activeElement;
  const text = event.clipboardData.getData("text/plain").replace(/[\r\n]+$/, "");
  if (!control.dataset.path || control.tagName === "TEXTAREA" || !/[\t\n]/.test(text)) return;
  event.preventDefault();
  const block = text.split(/\r?\n/).map((line) => line.split("\t").map((cell) => cell.trim()));
  if (control.dataset.kind !== "series" || text.includes(";")) pasteBlock(control, block);
  else if (block.length === 1 || block[0].length === 1) put(control, block.flat().join("; "));
  else
    pasteBlock(
      control,
      block.map((line) => [line.join("; ")]),
    );
});

const keys = bar.querySelector(".keys");

for (const type of ["focusin", "focusout"]) {
  document.addEventListener(type, () =>
    setTimeout(() => (keys.hidden = !isNumeric(document.activeElement))),
  );
}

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
  if (key === "next") return moveOn(control);
  if (appendUnit) {
    const readings =
      control.dataset.kind === "series"
        ? control.value.split(/[;\s]+/).filter(Boolean)
        : [control.value.trim()];
    return put(control, readings.map((reading) => `${reading} ${appendUnit}`).join("; "));
  }
  if (control.readOnly) return;
  control.setRangeText(key, control.selectionStart, control.selectionEnd, "end");
  edited(control);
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
