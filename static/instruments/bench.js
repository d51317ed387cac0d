// A gauge's button fills the focused cell. Short polls, so that the server never holds a request open.

import { moveOn } from "../labs/keyboard.js";
import { flush, showSaved } from "../labs/saving.js";
import { Refused, pause, request, toast } from "../requests.js";

const panel = document.getElementById("bench");
const part = (name) => document.getElementById(`bench-${name}`);
const LISTENING = 250,
  IDLE = 2000,
  NO_BENCH = 10_000;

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

async function poll() {
  const asked = wanted;
  const body = asked === undefined ? undefined : new URLSearchParams({ listen: asked });
  const { bench, listening, readings } = await (await request(panel.dataset.url, body)).json();
  if (wanted === asked) [part("listen").checked, wanted] = [listening, undefined];
  part("free").hidden = Boolean(bench);
  part("held").hidden = !bench;
  part("name").textContent = bench;
  document.querySelector(".keys [data-take-reading]").hidden = !bench;
  seen ??= new Set(readings.map(({ id }) => id));
  for (const { text, gauge } of readings.slice(-1))
    part("reading").textContent = `${gauge}: ${text}`;
  for (const { id } of readings.filter(({ id }) => !seen.has(id))) {
    const control = part("listen").checked && measuredCell();
    // If the network fails here the reading stays unseen, and the next poll offers it again.
    if (control)
      await take(control.dataset.path, id).catch((error) =>
        error instanceof Refused ? toast(error.message) : Promise.reject(error),
      );
    seen.add(id);
  }
  return bench ? (measuredCell() || wanted !== undefined ? LISTENING : IDLE) : NO_BENCH;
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

for (;;) {
  const delay = document.hidden ? IDLE : await poll().catch(() => IDLE);
  if (document.hidden) seen = undefined;
  await Promise.race([pause(delay), new Promise((resolve) => (wake = resolve))]);
}
