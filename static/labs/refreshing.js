// Bringing the sheet up to date (errors, worked values, team mates' cells) without disturbing the typist.

import { request, serially } from "../requests.js";
import { controlOf, isUnsaved, paint } from "./saving.js";

const sheet = () => document.getElementById("sheet");
const shapeOf = (root) =>
  [...root.querySelectorAll("[data-cell], form[id]")].map((x) => x.dataset.cell ?? x.id).join();

let showErrors = false;
let forced = false;

// The element being typed in is kept, or a phone's keyboard would close.
function updateCell(cell, fresh) {
  const [control, update] = [cell, fresh].map((x) => x.querySelector("[data-path]"));
  if (!control || !update) return cell.isEqualNode(fresh) || cell.replaceWith(fresh);
  if (Number(update.dataset.version) < Number(control.dataset.version)) return;
  cell.className = fresh.className;
  const [notes, freshNotes] = [cell, fresh].map((x) => x.querySelector(".notes"));
  if (!notes.isEqualNode(freshNotes)) notes.replaceWith(freshNotes);
  if (isUnsaved(control.dataset.path)) return;
  if (control !== document.activeElement && control.tagName === "SELECT")
    return control.replaceWith(update);
  Object.assign(control, { placeholder: update.placeholder, ariaInvalid: update.ariaInvalid });
  control.dataset.version = update.dataset.version;
  if (control.value !== update.value) control.value = update.value;
}

function replaceSheet(fresh) {
  const { dataset, selectionStart, selectionEnd } = document.activeElement;
  for (const control of sheet().querySelectorAll("[data-path]")) {
    const update = fresh.querySelector(`[data-path="${control.dataset.path}"]`);
    // A save may have landed after the server drew this sheet.
    if (update && Number(update.dataset.version) < Number(control.dataset.version)) {
      [update.value, update.dataset.version] = [control.value, control.dataset.version];
    }
  }
  sheet().replaceWith(fresh);
  paint();
  const control = dataset.path && controlOf(dataset.path);
  control?.focus({ preventScroll: true });
  control?.setSelectionRange?.(selectionStart, selectionEnd);
}

function apply(fresh) {
  if (["status", "team"].some((key) => fresh.dataset[key] !== sheet().dataset[key]))
    return location.reload();
  const checks = document.getElementById("checks-left");
  if (checks) checks.textContent = fresh.dataset.checks;
  if (shapeOf(fresh) !== shapeOf(sheet())) return replaceSheet(fresh);
  Object.assign(sheet().dataset, fresh.dataset);
  const pairs = (selector) => {
    const updates = [...fresh.querySelectorAll(selector)];
    return [...sheet().querySelectorAll(selector)].map((old, index) => [old, updates[index]]);
  };
  pairs("[data-cell]").forEach(([cell, update]) => updateCell(cell, update));
  pairs("[data-region], th[scope=row], .block > h2").forEach(
    ([old, update]) => old.isEqualNode(update) || old.replaceWith(update),
  );
  paint();
}

const fetchSheet = serially(async () => {
  const query = new URLSearchParams({
    part: "",
    ...(!forced && { stamp: sheet().dataset.stamp }),
    ...(showErrors && { errors: "" }),
  });
  forced = false;
  const response = await request(`?${query}`).catch(() => null);
  if (response?.status !== 200) return;
  apply(
    new DOMParser().parseFromString(await response.text(), "text/html").getElementById("sheet"),
  );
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
setInterval(() => document.hidden || fetchSheet(), 4000);
