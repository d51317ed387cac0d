// The worksheet's one poll: it notices what others have changed, and slows down when little is going on.

import { backedOff, poll, quietFor, request, serially } from "../requests.js";
import { describePage, showChanges } from "./patching.js";
import { savesAnswered } from "./saving.js";

const page = document.getElementById("bar").dataset;
// Milliseconds between polls, with and without a key or a touch in the last `IN_USE`.
const PACE = page.alone ? { inUse: 10_000, idle: 60_000 } : { inUse: 3500, idle: 20_000 };
const IN_USE = 120_000;
const NEVER = Number.POSITIVE_INFINITY;

let usedAt = performance.now();
let freshAt = performance.now();
const isInUse = () => performance.now() - usedAt < IN_USE;
const sheetDueIn = () =>
  freshAt + backedOff(isInUse() ? PACE.inUse : PACE.idle) - performance.now();

// Resolves to whether the page is now up to date; not if a later request has overtaken this one.
async function catchUp(ask) {
  await savesAnswered();
  const described = describePage();
  const { changes } = await (await ask(page.changes, JSON.stringify(described))).json();
  return showChanges(described, changes);
}

const refreshInTurn = serially(async () => {
  try {
    while (!(await catchUp(request)));
  } catch {
    // The next poll tries again.
  }
});

export function refresh({ errors = false } = {}) {
  if (errors) describePage({ errors });
  return refreshInTurn();
}

// What else is asked in the same request: the bench, if the lab has one.
let other = { ask: async () => (await (await poll(page.changes)).json()).stamp, pace: () => NEVER };

export function pollBeside(another) {
  other = another;
  wake();
}

let timer;
let polledAt = performance.now();

function schedule() {
  clearTimeout(timer);
  if (document.hidden) return;
  const otherDueIn = polledAt + backedOff(other.pace(isInUse())) - performance.now();
  timer = setTimeout(pollInTurn, Math.max(quietFor(), Math.min(sheetDueIn(), otherDueIn)));
}

const pollInTurn = serially(async () => {
  await savesAnswered();
  if (document.hidden || quietFor()) return schedule();
  const isSheetDue = sheetDueIn() < 500 || other.pace(isInUse()) === NEVER;
  const stampShown = () => document.getElementById("sheet").dataset.stamp;
  const before = stampShown();
  try {
    const stamp = await other.ask(isSheetDue);
    if (isSheetDue && stamp !== before && stampShown() === before) await catchUp(poll);
  } catch {
    // No network, or a busy server: the next poll tries again.
  }
  polledAt = performance.now();
  if (isSheetDue) freshAt = polledAt;
  schedule();
});

export function wake() {
  clearTimeout(timer);
  timer = setTimeout(pollInTurn);
}

function lookAgain() {
  freshAt = Number.NEGATIVE_INFINITY;
  schedule();
}

function noteUse() {
  const wasIdle = !isInUse();
  usedAt = performance.now();
  if (wasIdle) schedule();
}

for (const type of ["keydown", "pointerdown", "input", "wheel"]) {
  document.addEventListener(type, noteUse, { passive: true });
}
// A save's answer is as good as a poll.
document.addEventListener("sheet-changed", () => {
  freshAt = performance.now();
  schedule();
});
document.addEventListener("cells-saved", () => refresh());
document.addEventListener("visibilitychange", lookAgain);
addEventListener("online", lookAgain);
// Another tab of this worksheet has had a cell saved.
addEventListener("storage", ({ key, newValue }) => {
  if (key?.startsWith(`${page.store}:`) && newValue === null) lookAgain();
});
schedule();
