// A gauge's button fills the focused cell. Short polls, so that the server never holds a request open.

import { moveOn } from "../labs/keyboard.js";
import { flush, showSaved } from "../labs/saving.js";
import { Refused, pause, request, toast } from "../requests.js";

const panel = document.getElementById("bench");
const part = (name) => document.getElementById(`bench-${name}`);
// Milliseconds between polls.
const LISTENING = 250;
const IDLE = 2000;
const NO_BENCH = 10_000;

// Readings already offered once. What was there before the page opened is taken only on request.
let seen;
let lastCell;
// Only one of a team's devices listens. This is a tick that the server has yet to hear of.
let wanted;
let wake = () => {};

const measuredCell = () =>
  "measured" in document.activeElement.dataset ? document.activeElement : null;

async function take(path, reading = "") {
  const body = new URLSearchParams({ path, reading });
  await flush();
  const saved = await (await request(panel.dataset.take, body)).json();
  showSaved(saved);
  document.dispatchEvent(new Event("cells-saved"));
  const control = measuredCell();
  if (control?.dataset.path === path && !["series", "block"].includes(control.dataset.kind))
    moveOn(control);
}

function showBench(bench, readings) {
  part("free").hidden = Boolean(bench);
  part("held").hidden = !bench;
  part("name").textContent = bench;
  document.querySelector(".keys [data-take-reading]").hidden = !bench;
  const latest = readings[readings.length - 1];
  if (latest) part("reading").textContent = `${latest.gauge}: ${latest.text}`;
}

async function offer(reading) {
  const control = part("listen").checked && measuredCell();
  try {
    if (control) await take(control.dataset.path, reading.id);
  } catch (error) {
    // If the network failed, the reading stays unseen and the next poll offers it again.
    if (!(error instanceof Refused)) throw error;
    toast(error.message);
  }
  seen.add(reading.id);
}

// Resolves to the pause before the next poll.
async function poll() {
  const asked = wanted;
  const body = asked === undefined ? undefined : new URLSearchParams({ listen: asked });
  const { bench, listening, readings } = await (await request(panel.dataset.url, body)).json();
  if (wanted === asked) {
    part("listen").checked = listening;
    wanted = undefined;
  }
  showBench(bench, readings);
  seen ??= new Set(readings.map(({ id }) => id));
  for (const reading of readings.filter(({ id }) => !seen.has(id))) await offer(reading);
  if (!bench) return NO_BENCH;
  return measuredCell() || wanted !== undefined ? LISTENING : IDLE;
}

document.addEventListener("focusin", () => {
  lastCell = measuredCell()?.dataset.path ?? lastCell;
  if (measuredCell() && !part("held").hidden) wake();
});
part("listen").addEventListener("change", ({ target }) => {
  wanted = target.checked;
  wake();
});
document.addEventListener("sheet-changed", () => wake());
document.addEventListener("click", ({ target }) => {
  if (!("takeReading" in target.dataset)) return;
  if (lastCell) take(lastCell).catch((error) => toast(error.message));
  else toast(panel.dataset.choose);
});

async function keepPolling() {
  for (;;) {
    const delay = document.hidden ? IDLE : await poll().catch(() => IDLE);
    if (document.hidden) seen = undefined;
    const woken = new Promise((resolve) => {
      wake = resolve;
    });
    await Promise.race([pause(delay), woken]);
  }
}

keepPolling();
