// Putting the server's changes on the page without disturbing the typist. See “Live pages” in docs/architecture.md.

import { unsaved } from "./storage.js";

const sheet = () => document.getElementById("sheet");
const DIGEST_LENGTH = 8;
// Milliseconds after the last key, until half-typed arithmetic counts as a mistake.
const STILL_TYPING = 4000;
// What a whole sheet may change in place, besides cells.
const FRAME = "[data-region], th[scope=row], .block > h2, .block > figure, .advice";

let cells = new Map();

function cellOf(path) {
  if (!cells.get(path)?.isConnected) cells = cellsIn(sheet());
  return cells.get(path);
}

const cellsIn = (root) =>
  new Map([...root.querySelectorAll("[data-cell]")].map((cell) => [cell.dataset.cell, cell]));

export const controlOf = (path) => cellOf(path)?.querySelector("[data-path]") ?? null;

// Cells that may no longer be as their digests say.
const touched = new Set();
export const touch = (path) => touched.add(path);

// The control that arithmetic is being typed into, and the error that is kept back from it.
let typing = null;

function stopTyping() {
  const { fresh, timer } = typing ?? {};
  clearTimeout(timer);
  typing = null;
  const cell = fresh && cellOf(fresh.dataset.cell);
  if (!cell || unsaved.has(fresh.dataset.cell)) return;
  updateCell(cell, fresh);
  announce();
}

export function keepTyping(control, isArithmetic) {
  touch(control.dataset.path);
  if (typing?.control !== control) stopTyping();
  clearTimeout(typing?.timer);
  const waits = isArithmetic && control === document.activeElement;
  typing = waits ? { control, timer: setTimeout(stopTyping, STILL_TYPING) } : null;
}

// Not at once: a note that appears would move the button that is being pressed.
document.addEventListener("focusout", ({ target }) => {
  if (typing?.control !== target) return;
  clearTimeout(typing.timer);
  typing.timer = setTimeout(stopTyping, 200);
});

function withoutError(fresh) {
  const calm = fresh.cloneNode(true);
  calm.classList.remove("error");
  calm.querySelector("[data-path]").removeAttribute("aria-invalid");
  for (const note of calm.querySelectorAll(".note.error")) note.remove();
  return calm;
}

const isOlder = (update, control) =>
  Number(update.dataset.version) < Number(control.dataset.version);

function replaceIfChanged(old, fresh) {
  if (!old.isEqualNode(fresh)) old.replaceWith(fresh);
}

function copyAttributes(from, to) {
  for (const name of to.getAttributeNames()) if (!from.hasAttribute(name)) to.removeAttribute(name);
  for (const { name, value } of from.attributes) {
    if (to.getAttribute(name) !== value) to.setAttribute(name, value);
  }
}

const optionsOf = (control) => [...(control.options ?? [])].map((o) => o.value + o.text).join();

// The element being typed in is kept, or a phone's keyboard would close.
function updateCell(cell, sent) {
  const path = cell.dataset.cell;
  const control = cell.querySelector("[data-path]");
  const isTyping = control && typing?.control === control;
  if (isTyping) typing.fresh = sent;
  const fresh = isTyping && sent.querySelector("[data-path]") ? withoutError(sent) : sent;
  const update = fresh.querySelector("[data-path]");
  if (!control || !update) return replaceIfChanged(cell, fresh);
  if (isOlder(update, control)) return touch(path);
  copyAttributes(fresh, cell);
  replaceIfChanged(cell.querySelector(".notes"), fresh.querySelector(".notes").cloneNode(true));
  if (unsaved.has(path)) return touch(path);
  const { value } = update;
  if (optionsOf(control) !== optionsOf(update)) control.innerHTML = update.innerHTML;
  copyAttributes(update, control);
  if (control.value !== value) control.value = value;
}

function updatePassage({ cell: path, text, version }) {
  const control = controlOf(path);
  if (!control) return;
  if (unsaved.has(path) || version < Number(control.dataset.version)) return touch(path);
  control.dataset.version = version;
  if (control.value !== text) control.value = text;
}

function parse(html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  return document.adoptNode(template.content.firstElementChild);
}

function patchParts({ data, parts }) {
  const digests = sheet().dataset.parts.match(new RegExp(`.{${DIGEST_LENGTH}}`, "g"));
  for (const part of parts) {
    digests[part.index] = part.digest;
    if (part.region) sheet().querySelector(`[data-region="${part.region}"]`).innerHTML = part.html;
    else if (part.html) updateCell(cellOf(part.cell), parse(part.html));
    else updatePassage(part);
  }
  Object.assign(sheet().dataset, data, { parts: digests.join("") });
}

// Two sheets of one shape have the same cells and forms, so one can be patched from the other.
function shapeOf(root) {
  const parts = [...root.querySelectorAll(`[data-cell], form[id], td.remove > *, ${FRAME}`)];
  const outer = parts.filter((part) => !part.parentElement.closest("[data-region]"));
  return outer.map((part) => part.dataset.cell ?? part.tagName + part.id).join();
}

function replaceSheet(fresh) {
  const { dataset, selectionStart, selectionEnd } = document.activeElement;
  for (const update of fresh.querySelectorAll("[data-path]")) {
    const control = cells.get(update.dataset.path)?.querySelector("[data-path]");
    // A save may have landed after the server drew this sheet.
    if (!control || !isOlder(update, control)) continue;
    update.value = control.value;
    update.dataset.version = control.dataset.version;
    touch(update.dataset.path);
  }
  sheet().replaceWith(fresh);
  const control = dataset.path && controlOf(dataset.path);
  if (control && unsaved.has(dataset.path)) control.value = unsaved.get(dataset.path).text;
  control?.focus({ preventScroll: true });
  control?.setSelectionRange?.(selectionStart, selectionEnd);
  if (!control || typing?.control.dataset.path !== dataset.path) return;
  typing.control = control;
  keepTyping(control, true);
  updateCell(cellOf(dataset.path), cellOf(dataset.path).cloneNode(true));
}

function patchSheet(fresh) {
  cells = cellsIn(sheet());
  if (shapeOf(fresh) !== shapeOf(sheet())) return replaceSheet(fresh);
  Object.assign(sheet().dataset, fresh.dataset);
  for (const [path, cell] of cellsIn(fresh)) updateCell(cells.get(path), cell);
  const outer = (root) =>
    [...root.querySelectorAll(FRAME)].filter(
      (part) => !part.parentElement.closest("[data-region]"),
    );
  const updates = outer(fresh);
  for (const [index, old] of outer(sheet()).entries()) replaceIfChanged(old, updates[index]);
}

function announce() {
  // First our own notes go back into the cells; only then is the page whole.
  document.dispatchEvent(new Event("sheet-patched"));
  document.dispatchEvent(new Event("sheet-changed"));
}

let latest;
let showErrors = false;

// What a request says of this page, so that its answer can hold just the changes.
export function describePage({ errors = false } = {}) {
  showErrors ||= errors;
  latest = { parts: sheet().dataset.parts, again: [...touched], errors: showErrors };
  return latest;
}

// Only the answer to the latest description is shown, since it holds all that earlier ones did.
export function showChanges(described, changes) {
  if (described !== latest) return false;
  const fresh = changes.sheet && parse(changes.sheet);
  const data = fresh ? fresh.dataset : changes.data;
  if (["status", "team"].some((key) => data[key] !== sheet().dataset[key])) {
    location.reload();
    return true;
  }
  const checks = document.getElementById("checks-left");
  if (checks && checks.textContent !== data.checks) checks.textContent = data.checks;
  for (const path of described.again) touched.delete(path);
  if (fresh) patchSheet(fresh);
  else patchParts(changes);
  announce();
  return true;
}
