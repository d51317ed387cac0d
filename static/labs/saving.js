// Saving cells. A typed value is in the browser's storage until the server has it.

import { Refused, SignedOut, request, serially } from "../requests.js";
import { controlOf, describePage, keepTyping, showChanges, touch } from "./patching.js";
import { storeEntry, storedEntries, unsaved } from "./storage.js";

const bar = document.getElementById("bar");
const words = bar.dataset;
const LARGEST_REQUEST = 1_000_000;
const MOST_CELLS = 1000;
const CELL_OVERHEAD = 80;
// Milliseconds from a key to the save, whose answer brings the value of any arithmetic.
const USUAL_PAUSE = 700;
const ARITHMETIC_PAUSE = 250;

let timer;
let trouble;

export { controlOf };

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
  touch(path);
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
  for (const entry of unsaved.values()) if (isSendable(entry)) return words.saving;
  return words.unsettled;
}

// By path, what was put on the page, so that taking it off needs no search of a long sheet.
const painted = new Map();

function paintCell(path) {
  const entry = unsaved.get(path);
  const control = controlOf(path);
  painted.get(path)?.remove();
  painted.delete(path);
  control?.classList.toggle("pending", Boolean(entry));
  if (!entry) return;
  if (control && control.value !== entry.text) control.value = entry.text;
  const box = isSendable(entry) ? null : noteFor(path, entry);
  painted.set(path, box);
  if (!box) return;
  if (!control) box.prepend(`${entry.text.slice(0, 80)}: `);
  (control?.closest(".cell").querySelector(".notes") ?? bar).append(box);
}

function paintState() {
  const state = document.getElementById("save-state");
  const text = stateInWords();
  if (state.textContent !== text) state.textContent = text;
  state.classList.toggle("settled", !unsaved.size);
  const link = document.getElementById("sign-in-again");
  link.toggleAttribute("hidden", !(trouble instanceof SignedOut));
}

// Puts unsaved values, clashes and the state of saving on the page.
export function paint() {
  for (const path of new Set([...painted.keys(), ...unsaved.keys()])) paintCell(path);
  paintState();
}

export function showSaved({ path, text, version }) {
  const control = controlOf(path);
  touch(path);
  if (!control || version < Number(control.dataset.version)) return;
  control.dataset.version = version;
  if (!unsaved.has(path) && control.value !== text) control.value = text;
}

const isArithmetic = (control) =>
  control.dataset.kind === "number" &&
  control.closest(".answer") !== null &&
  /[=*/^(√·×÷π²³]|.[-−+]|^\s*(sin|cos|t[ag]|sq|pi)/i.test(control.value);

export function edited(control, delay = isArithmetic(control) ? ARITHMETIC_PAUSE : USUAL_PAUSE) {
  const { path, version } = control.dataset;
  const entry = unsaved.get(path) ?? { version: Number(version), layout: layoutShown(), sent: [] };
  // Whatever has moved into this cell was hidden by our text, so it must come up as a clash.
  if (entry.moved) Object.assign(entry, { version: 0, layout: layoutShown(), moved: false });
  unsaved.set(path, Object.assign(entry, { text: control.value, refusal: null }));
  remember(path);
  keepTyping(control, isArithmetic(control));
  paintCell(path);
  paintState();
  clearTimeout(timer);
  timer = setTimeout(flush, delay);
}

const isSendable = (entry) => !entry.clash && !entry.refusal;
const sendable = () => [...unsaved].filter(([, entry]) => isSendable(entry));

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
  const page = describePage();
  const answer = await (await request(words.save, JSON.stringify({ cells, page }))).json();
  for (const [index, outcome] of answer.cells.entries()) settle(outcome, cells[index].text);
  showChanges(page, answer.changes);
}

let sending = Promise.resolve();

// Resolves once no save is on its way.
export const savesAnswered = () => sending.catch(() => {});

// Resolves to whether everything is saved.
export const flush = serially(async () => {
  clearTimeout(timer);
  const hadWork = sendable().length;
  try {
    while (sendable().length) {
      sending = sendBatch();
      await sending;
    }
    trouble = null;
  } catch (error) {
    trouble = Object.assign(error, {
      text: error instanceof Refused ? error.message : words.offline,
    });
    timer = setTimeout(flush, 3000);
  }
  if (hadWork) paint();
  return !unsaved.size;
});

document.addEventListener("input", ({ target }) => target.dataset.path && edited(target));
document.addEventListener("change", ({ target }) => target.dataset.path && flush());
document.addEventListener("sheet-patched", paint);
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
