// The sheet's cells in the order of the work: what is measured, then calculated, then written.

const plan = JSON.parse(document.getElementById("bearings-plan").textContent);
const STEPS = ["measure", "calculate", "conclude"];
const CELLS = "#sheet [data-cell]:not(.void)";
const PLAIN_NUMBER = /^[-−+]?[\d\s.,]*$/;

// A stop is a cell with its control (if it has one), its step and its section.
let stops = [];
let byPath = new Map();
const visited = new Set();

function stepOf(cell, control) {
  if (cell.classList.contains("passage")) return "conclude";
  return control && !cell.classList.contains("answer") ? "measure" : "calculate";
}

function stopAt(cell, position) {
  const path = cell.dataset.cell;
  const control = cell.querySelector("[data-path]");
  const [, row = 0] = path.match(/\.(\d+)\./) ?? [];
  const column = path.replace(`.${row}.`, ".");
  const step = stepOf(cell, control);
  const round = step === "measure" ? plan.rounds.findIndex((all) => all.includes(column)) : -1;
  const inStep =
    round < 0
      ? [plan.rounds.length, position, 0]
      : [round, Number(row), plan.rounds[round].indexOf(column)];
  const rank = [STEPS.indexOf(step), ...inStep];
  const optional = plan.optional.includes(column);
  const derived = plan.derived.includes(column);
  return { path, cell, control, step, rank, optional, derived, section: cell.closest("section") };
}

const byRank = (one, other) => one.rank.map((n, at) => n - other.rank[at]).find(Boolean) ?? 0;
const isGone = ({ cell, control }) => !(control ?? cell).isConnected;

function survey() {
  stops = [...document.querySelectorAll(CELLS)].map(stopAt).sort(byRank);
  byPath = new Map(stops.map((stop, index) => [stop.path, Object.assign(stop, { index })]));
}

// The same list for as long as the sheet keeps its cells.
export function route() {
  if (stops.some(isGone) || stops.length !== document.querySelectorAll(CELLS).length) survey();
  return stops;
}

export function stopOf(path) {
  if (!byPath.has(path) || isGone(byPath.get(path))) route();
  return byPath.get(path);
}

export const isRequired = ({ control, optional }) => Boolean(control) && !optional;
export const isWrong = ({ cell }) => cell.matches(".wrong, .error");

export function isEmpty(stop) {
  const { control, derived } = stop;
  if (!isRequired(stop) || control.value.trim()) return false;
  return !(derived && control.placeholder && !control.readOnly);
}

function nearest(stop, direction, suits) {
  for (let at = stop.index + direction; stops[at]; at += direction) {
    if (stops[at].control && suits(stops[at])) return stops[at];
  }
  return null;
}

// A step is left only once its empty cells have all been offered, wherever in it one began.
// Then come those of the steps before it, since some labs start with a calculation.
function onward(stop, suits) {
  const next = nearest(stop, 1, suits);
  if (next?.step === stop.step) return next;
  const unseen = stops.filter(
    (other) => other !== stop && other.control && !visited.has(other.path) && suits(other),
  );
  return (
    unseen.find((other) => other.step === stop.step && isEmpty(other)) ??
    unseen.find((other) => other.index > stop.index || isEmpty(other)) ??
    next
  );
}

const any = () => true;
const takesReading = (stop) => isRequired(stop) && "measured" in stop.control.dataset;

function controlFrom(control, find) {
  const stop = stopOf(control.dataset.path);
  const found = stop && find(stop);
  if (!found || !isGone(found)) return found?.control;
  survey();
  return controlFrom(control, find);
}

export const nextControl = (control) => controlFrom(control, (stop) => onward(stop, any));
export const previousControl = (control) => controlFrom(control, (stop) => nearest(stop, -1, any));

// After the last reading the cursor leaves the measurements, so that a stray press overwrites none.
export const nextForGauge = (control) =>
  controlFrom(
    control,
    (stop) =>
      onward(stop, takesReading) ??
      nearest(stop, 1, (other) => !("measured" in other.control.dataset)),
  );

// The first that suits after `path`, going round to the start.
export function nextWhere(suits, path) {
  const all = route();
  const after = (byPath.get(path)?.index ?? -1) + 1;
  return all.slice(after).find(suits) ?? all.find(suits);
}

export function enter(control) {
  control?.focus();
  if (control?.dataset.kind !== "number") return;
  // A number is typed anew, but a formula is mended: one key must not wipe it out.
  const end = control.value.length;
  control.setSelectionRange(PLAIN_NUMBER.test(control.value) ? 0 : end, end);
}

document.addEventListener("focusin", ({ target }) => visited.add(target.dataset?.path));
