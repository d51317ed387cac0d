// Bringing the sheet up to date (errors, worked values, team mates' cells) without disturbing the typist.

import { request, serially } from "../requests.js";
import { controlOf, isUnsaved, paint } from "./saving.js";

const sheet = () => document.getElementById("sheet");

// Two sheets of one shape have the same cells and forms, so one can be patched from the other.
function shapeOf(root) {
  const parts = [...root.querySelectorAll("[data-cell], form[id]")];
  return parts.map((part) => part.dataset.cell ?? part.id).join();
}

const isOlder = (update, control) =>
  Number(update.dataset.version) < Number(control.dataset.version);

function replaceIfChanged(old, fresh) {
  if (!old.isEqualNode(fresh)) old.replaceWith(fresh);
}

let showErrors = false;
let forced = false;

// The element being typed in is kept, or a phone's keyboard would close.
function updateCell(cell, fresh) {
  const control = cell.querySelector("[data-path]");
  const update = fresh.querySelector("[data-path]");
  if (!control || !update) return replaceIfChanged(cell, fresh);
  if (isOlder(update, control)) return;
  cell.className = fresh.className;
  replaceIfChanged(cell.querySelector(".notes"), fresh.querySelector(".notes"));
  if (isUnsaved(control.dataset.path)) return;
  if (control !== document.activeElement && control.tagName === "SELECT")
    return control.replaceWith(update);
  control.placeholder = update.placeholder;
  if (update.hasAttribute("aria-invalid")) control.setAttribute("aria-invalid", "true");
  else control.removeAttribute("aria-invalid");
  control.dataset.version = update.dataset.version;
  if (control.value !== update.value) control.value = update.value;
}

function replaceSheet(fresh) {
  const { dataset, selectionStart, selectionEnd } = document.activeElement;
  for (const control of sheet().querySelectorAll("[data-path]")) {
    const update = fresh.querySelector(`[data-path="${control.dataset.path}"]`);
    // A save may have landed after the server drew this sheet.
    if (update && isOlder(update, control)) {
      update.value = control.value;
      update.dataset.version = control.dataset.version;
    }
  }
  sheet().replaceWith(fresh);
  paint();
  const control = dataset.path && controlOf(dataset.path);
  control?.focus({ preventScroll: true });
  control?.setSelectionRange?.(selectionStart, selectionEnd);
}

function patchEach(selector, fresh, patch) {
  const updates = fresh.querySelectorAll(selector);
  for (const [index, old] of sheet().querySelectorAll(selector).entries())
    patch(old, updates[index]);
}

function apply(fresh) {
  if (["status", "team"].some((key) => fresh.dataset[key] !== sheet().dataset[key]))
    return location.reload();
  const checks = document.getElementById("checks-left");
  if (checks) checks.textContent = fresh.dataset.checks;
  if (shapeOf(fresh) !== shapeOf(sheet())) return replaceSheet(fresh);
  Object.assign(sheet().dataset, fresh.dataset);
  patchEach("[data-cell]", fresh, updateCell);
  patchEach("[data-region], th[scope=row], .block > h2", fresh, replaceIfChanged);
  paint();
}

const fetchSheet = serially(async () => {
  const query = new URLSearchParams({ part: "" });
  if (!forced) query.set("stamp", sheet().dataset.stamp);
  if (showErrors) query.set("errors", "");
  forced = false;
  const response = await request(`?${query}`).catch(() => null);
  if (response?.status !== 200) return;
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  apply(page.getElementById("sheet"));
  document.dispatchEvent(new Event("sheet-changed"));
});

export function refresh({ errors = false } = {}) {
  forced = true;
  showErrors ||= errors;
  return fetchSheet();
}

let timer;
document.addEventListener("cells-saved", () => {
  clearTimeout(timer);
  timer = setTimeout(refresh, 400);
});
setInterval(() => {
  if (!document.hidden) fetchSheet();
}, 4000);
