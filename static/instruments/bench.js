// A gauge's button fills the focused cell. Short polls, so that the server never holds a request open.

import { moveOn } from "../labs/keyboard.js";
import { pollBeside, wake } from "../labs/refreshing.js";
import { flush, showSaved } from "../labs/saving.js";
import { Refused, poll, request, toast } from "../requests.js";

const panel = document.getElementById("bench");
const part = (name) => document.getElementById(`bench-${name}`);
const gaugeKey = document.querySelector(".keys [data-take-reading]");
const gaugeKeyLabel = gaugeKey.textContent;
// Milliseconds between polls.
const LISTENING = 300;
const WATCHING = 700;
const AT_THE_BENCH = 2000;

// Readings already offered once. What was there before the page opened is taken only on request.
let seen;
let lastCell;
// Only one of a team's devices listens. This is a tick that the server has yet to hear of.
let wanted;

const measuredCell = () =>
  "measured" in document.activeElement.dataset ? document.activeElement : null;

async function take(path, reading = "", channel = "") {
  const body = new URLSearchParams({ path, reading, channel });
  await flush();
  const saved = await (await request(panel.dataset.take, body)).json();
  showSaved(saved);
  document.dispatchEvent(new Event("cells-saved"));
  const control = measuredCell();
  if (control?.dataset.path === path && !["series", "block"].includes(control.dataset.kind))
    moveOn(control);
}

// Even the same text would have the page laid out again at every poll.
function write(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

function showBench(bench, readings) {
  part("free").toggleAttribute("hidden", Boolean(bench));
  part("held").toggleAttribute("hidden", !bench);
  write(part("name"), bench ?? "");
  gaugeKey.toggleAttribute("hidden", !bench);
  const latest = readings[readings.length - 1];
  if (latest) write(part("reading"), `${latest.gauge}: ${latest.text}`);
}

function liveRow(channel) {
  const button = part("live").querySelector(`[data-channel="${channel}"]`);
  if (button) return button.parentElement;
  const row = part("live-row").content.firstElementChild.cloneNode(true);
  row.querySelector("button").dataset.channel = channel;
  return part("live").appendChild(row);
}

// A row stays when its gauge is unsteady, so that nothing moves under a finger.
function showLive(bench, values) {
  if (!bench) part("live").replaceChildren();
  for (const { channel, gauge } of values)
    write(liveRow(channel).querySelector("[data-gauge]"), `${gauge}:`);
  for (const row of part("live").children) {
    const button = row.querySelector("button");
    const value = values.find(({ channel }) => String(channel) === button.dataset.channel);
    write(row.querySelector("[data-value]"), value?.text ?? "—");
    button.toggleAttribute("disabled", !value);
  }
}

// On a phone the panel is far from the cell, so the key above the keyboard shows a lone live value.
function showOnKey(values, readings) {
  const lone = values.length === 1 && !readings.length ? values[0] : null;
  write(gaugeKey, lone?.text ?? gaugeKeyLabel);
  const channel = String(lone?.channel ?? "");
  if (gaugeKey.dataset.channel !== channel) gaugeKey.dataset.channel = channel;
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

// Resolves to the sheet's stamp, if that was asked for.
async function pollBench(withStamp) {
  const asked = wanted;
  const url = panel.dataset.url + (withStamp ? "?stamp" : "");
  const answer =
    asked === undefined ? poll(url) : request(url, new URLSearchParams({ listen: asked }));
  const { bench, listening, readings, live = [], stamp } = await (await answer).json();
  if (wanted === asked) {
    part("listen").checked = Boolean(listening);
    wanted = undefined;
  }
  showBench(bench, readings);
  showLive(bench, live);
  showOnKey(live, readings);
  seen ??= new Set(readings.map(({ id }) => id));
  for (const reading of readings.filter(({ id }) => !seen.has(id))) await offer(reading);
  return stamp;
}

// With no bench, the sheet's own pace is enough to notice that a team mate has claimed one.
function pace(isInUse) {
  if (!seen || wanted !== undefined) return AT_THE_BENCH;
  if (part("held").hidden) return Number.POSITIVE_INFINITY;
  if (part("listen").checked && measuredCell()) return LISTENING;
  if (part("live").firstChild) return isInUse ? WATCHING : AT_THE_BENCH;
  if (part("listen").checked) return AT_THE_BENCH;
  return isInUse ? AT_THE_BENCH : Number.POSITIVE_INFINITY;
}

document.addEventListener("focusin", () => {
  lastCell = measuredCell()?.dataset.path ?? lastCell;
  if (measuredCell() && !part("held").hidden) wake();
});
part("listen").addEventListener("change", ({ target }) => {
  wanted = target.checked;
  wake();
});
panel.addEventListener("form-sent", wake);
document.addEventListener("visibilitychange", () => {
  if (document.hidden) seen = undefined;
});
document.addEventListener("click", ({ target }) => {
  if (!("takeReading" in target.dataset)) return;
  if (lastCell) take(lastCell, "", target.dataset.channel).catch((error) => toast(error.message));
  else toast(panel.dataset.choose);
});

pollBeside({ ask: pollBench, pace });
