// Saving cells. A typed value is in the browser's storage until the server has it.

import { Refused, SignedOut, request, serially } from "../requests.js";
import { storeEntry, storedEntries } from "./storage.js";

const bar = document.getElementById("bar");
const words = bar.dataset;
const LARGEST_REQUEST = 1_000_000;
const MOST_CELLS = 1000;
const CELL_OVERHEAD = 80;

// path: { text, the version and layout it was typed over, texts sent without an answer, and a clash or refusal }
const unsaved = new Map();
let timer;
let trouble;

export const controlOf = (path) => document.querySelector(`[data-path="${path}"]`);
export const isUnsaved = (path) => unsaved.has(path);

const remember = (path) => storeEntry(words.store, path, unsaved.get(path));
const layoutShown = () => document.getElementById("sheet").dataset.layout;

function note(kind, text, choices) {
  const box = document.createElement("span");
  box.className = `note own ${kind}`;
  box.setAttribute("role", "alert");
  box.append(text, " ");
  for (const [label, onclick] of choices) {
    const button = document.createElement("button");
    box.append(Object.assign(button, { type: "button", textContent: label, onclick }));
  }
  return box;
}

function drop(path) {
  unsaved.delete(path);
  remember(path);
  paint();
  document.dispatchEvent(new Event("cells-saved"));
}

function noteFor(path, entry) {
  if (entry.refusal) {
    const keep =
      entry.moved && controlOf(path) ? [[words.keep, () => edited(controlOf(path), 0)]] : [];
    return note("refusal", entry.refusal, [...keep, [words.discard, () => drop(path)]]);
  }
  const { author, text, version } = entry.clash;
  const keep = () => {
    Object.assign(entry, { version, clash: null });
    flush();
  };
  const take = () => {
    unsaved.delete(path);
    showSaved({ path, text, version });
    drop(path);
  };
  const message = `${words.clash.replace("NAME", () => author)} ${text.slice(0, 300) || "—"}`;
  return note("clash", message, [
    [words.keep, keep],
    [words.take, take],
  ]);
}

function stateInWords() {
  if (!unsaved.size) return words.saved;
  if (trouble && !(trouble instanceof SignedOut)) return trouble.text;
  return sendable().length ? words.saving : words.unsettled;
}

// Puts unsaved values, clashes and the state of saving on the page.
export function paint() {
  for (const old of document.querySelectorAll(".note.own")) old.remove();
  for (const control of document.querySelectorAll(".pending")) control.classList.remove("pending");
  for (const [path, entry] of unsaved) {
    const control = controlOf(path);
    if (control && control.value !== entry.text) control.value = entry.text;
    control?.classList.add("pending");
    if (!entry.clash && !entry.refusal) continue;
    const box = noteFor(path, entry);
    if (!control) box.prepend(`${entry.text.slice(0, 80)}: `);
    (control?.closest(".cell").querySelector(".notes") ?? bar).append(box);
  }
  const state = document.getElementById("save-state");
  state.textContent = stateInWords();
  state.classList.toggle("settled", !unsaved.size);
  document.getElementById("sign-in-again").hidden = !(trouble instanceof SignedOut);
}

export function showSaved({ path, text, version }) {
  const control = controlOf(path);
  if (!control) return;
  control.dataset.version = version;
  if (!unsaved.has(path) && control.value !== text) control.value = text;
}

export function edited(control, delay = 700) {
  const { path, version } = control.dataset;
  const entry = unsaved.get(path) ?? { version: Number(version), layout: layoutShown(), sent: [] };
  // Whatever has moved into this cell was hidden by our text, so it must come up as a clash.
  if (entry.moved) Object.assign(entry, { version: 0, layout: layoutShown(), moved: false });
  unsaved.set(path, Object.assign(entry, { text: control.value, refusal: null }));
  remember(path);
  paint();
  clearTimeout(timer);
  timer = setTimeout(flush, delay);
}

const sendable = () => [...unsaved].filter(([, entry]) => !entry.clash && !entry.refusal);

function settle(outcome, text) {
  const entry = unsaved.get(outcome.path);
  if (!entry) return;
  // A save whose answer was lost comes back as a clash with ourselves.
  const ours =
    outcome.status === "saved" ||
    (outcome.status === "conflict" && entry.sent.includes(outcome.text));
  if (ours) {
    Object.assign(entry, { version: outcome.version, sent: [] });
    showSaved(outcome);
    if (outcome.status === "saved" && entry.text === text) unsaved.delete(outcome.path);
  } else if (outcome.status === "conflict") entry.clash = outcome;
  else Object.assign(entry, { refusal: outcome.message, moved: outcome.status === "moved" });
  remember(outcome.path);
}

// As many unsaved cells as one request takes, and always at least one.
function nextBatch() {
  const batch = [];
  let size = 0;
  for (const [path, entry] of sendable().slice(0, MOST_CELLS)) {
    size += entry.text.length + CELL_OVERHEAD;
    if (batch.length && size >= LARGEST_REQUEST) break;
    batch.push([path, entry]);
  }
  return batch;
}

async function sendBatch() {
  const cells = nextBatch().map(([path, entry]) => {
    entry.sent = [...new Set([...entry.sent, entry.text])];
    remember(path);
    return { path, text: entry.text, version: entry.version, layout: entry.layout };
  });
  const answer = await (await request(words.save, JSON.stringify({ cells }))).json();
  for (const [index, outcome] of answer.cells.entries()) settle(outcome, cells[index].text);
}

// Resolves to whether everything is saved.
export const flush = serially(async () => {
  clearTimeout(timer);
  const hadWork = sendable().length;
  try {
    while (sendable().length) await sendBatch();
    trouble = null;
  } catch (error) {
    trouble = Object.assign(error, {
      text: error instanceof Refused ? error.message : words.offline,
    });
    timer = setTimeout(flush, 3000);
  }
  if (hadWork) paint();
  if (hadWork && !trouble) document.dispatchEvent(new Event("cells-saved"));
  return !unsaved.size;
});

document.addEventListener("input", ({ target }) => target.dataset.path && edited(target));
document.addEventListener("change", ({ target }) => target.dataset.path && flush());
document.addEventListener("visibilitychange", flush);
addEventListener("online", flush);
addEventListener("beforeunload", (event) => {
  if (!unsaved.size || trouble instanceof SignedOut) return;
  event.preventDefault();
  // Chrome before 119 asks only if this is set.
  event.returnValue = true;
});

for (const [path, { text, version, layout, sent }] of storedEntries(words.store)) {
  unsaved.set(path, { text, version, layout, sent });
}
paint();
flush();
