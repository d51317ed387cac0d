// The menu of steps: what is filled, what is wrong, and the way to each.

import { comeBack, currentPath, isInView, setCurrent } from "./place.js";
import { enter, isEmpty, isRequired, isWrong, nextWhere, route, stopOf } from "./route.js";

const menu = document.getElementById("bearings");
const words = menu.dataset;
const byId = (id) => document.getElementById(id);
const steps = [...menu.querySelectorAll("[data-step]")];
const stopsIn = (step) => route().filter((stop) => stop.step === step);
const isOpen = () => menu.classList.contains("open");
const say = (text, numbers) => text.replace(/[A-Z]{3,}/g, (name) => numbers[name]);
const outcome = () => document.querySelector("#outcome [data-right]")?.dataset;

// By step. Typing changes one count by one; only a change from the server counts them all again.
let tallies = {};
let emptyPaths = new Set();
let stepsBySection = new Map();
let currentStep;

function tallyOf(stops) {
  const ALL = stops.filter(isRequired).length;
  return { ALL, FILLED: ALL - stops.filter(isEmpty).length, WRONG: stops.filter(isWrong).length };
}

function make(tag, className, ...children) {
  const element = Object.assign(document.createElement(tag), { className });
  element.append(...children);
  return element;
}

function inWords(tally) {
  const filled = tally.ALL ? say(words.filled, tally) : "";
  return tally.WRONG ? [filled, make("span", "danger", say(words.wrong, tally))] : [filled];
}

function checkInWords() {
  const check = outcome();
  if (!check) return words.unchecked;
  return check.score ? say(words.right, { RIGHT: check.right, ALL: check.all }) : words.outdated;
}

function showCounts() {
  const isUntouched = Object.values(tallies).every(({ FILLED, WRONG }) => !FILLED && !WRONG);
  for (const step of steps) {
    const tally = tallies[step.dataset.step];
    const count = step.querySelector("small");
    if (!tally) count.textContent = isUntouched ? words.untouched : checkInWords();
    else count.replaceChildren(...inWords(tally));
    step.classList.toggle("done", Boolean(tally && tally.FILLED === tally.ALL && !tally.WRONG));
  }
  byId("next-empty").hidden = !emptyPaths.size;
}

function showStep(name) {
  currentStep = name;
  for (const step of steps) {
    step.classList.toggle("current", step.dataset.step === name);
    step.firstElementChild.setAttribute("aria-current", step.dataset.step === name && "step");
  }
}

function recount() {
  const stops = route();
  const listed = stops.filter((stop) => stop.control || isWrong(stop));
  tallies = {};
  for (const step of steps.slice(0, -1)) {
    const own = listed.filter((stop) => stop.step === step.dataset.step);
    tallies[step.dataset.step] = tallyOf(own);
    step.hidden = !own.length;
  }
  emptyPaths = new Set(listed.filter(isEmpty).map(({ path }) => path));
  stepsBySection = new Map(listed.map(({ section }) => [section, new Set()]));
  for (const { section, step } of listed) stepsBySection.get(section).add(step);
  const errors = listed.filter(isWrong).length;
  byId("next-error").hidden = !errors;
  byId("next-error").querySelector("b").textContent = errors;
  byId("score").hidden = !outcome()?.score;
  byId("score").querySelector("b").textContent = outcome()?.score ?? "";
  const badge = document.querySelector("[data-once-started]");
  if (badge && listed.some(({ control }) => Number(control?.dataset.version)))
    badge.textContent = badge.dataset.onceStarted;
  showCounts();
}

function noteTyping({ target }) {
  const stop = target.dataset.path && stopOf(target.dataset.path);
  if (!stop || isEmpty(stop) === emptyPaths.has(stop.path)) return;
  tallies[stop.step].FILLED += isEmpty(stop) ? -1 : 1;
  if (!emptyPaths.delete(stop.path)) emptyPaths.add(stop.path);
  showCounts();
}

function show(element, block) {
  setOpen(false);
  element.scrollIntoView({ block });
}

function goTo(stop) {
  if (!stop) return;
  enter(stop.control);
  show(stop.cell, "center");
  setCurrent(stop.path);
  showStep(stop.step);
}

// Only looking: no cell takes the cursor, so no keyboard opens. "Next empty" goes on from here.
function goToSection(section, step) {
  const first = stopsIn(step).find((stop) => stop.section === section);
  document.activeElement.blur();
  show(section, "start");
  if (first) setCurrent(route()[first.index - 1]?.path);
  showStep(step);
}

function goToHandingIn() {
  if (outcome()) show(byId("outcome"), "start");
  else show(byId("sheet"), "end");
  byId(outcome() ? "submit" : "check").focus({ preventScroll: true });
  showStep("hand-in");
}

function entry(className, onclick, ...children) {
  return Object.assign(make("button", `quiet ${className}`, ...children), { onclick });
}

const copyOf = (element) => [...element.cloneNode(true).childNodes];

function errorEntry(stop) {
  const row = stop.cell.closest("tbody")?.querySelector("th").cloneNode(true);
  row?.querySelector("small")?.remove();
  const label = stop.cell.querySelector(".cell-label, label");
  const name = make("span", "", row ? `${row.textContent.trim()}: ` : "", ...copyOf(label));
  return entry("fault danger", () => goTo(stop), name);
}

function sectionEntries(step) {
  const own = stopsIn(step).filter((stop) => stop.control || isWrong(stop));
  const sections = new Set(own.map(({ section }) => section));
  const sketch = step === "conclude" && document.querySelector("[data-region=sketches]");
  return [...(sketch ? [sketch] : []), ...sections].flatMap((section) => {
    const stops = own.filter((stop) => stop.section === section);
    const name = make("span", "", ...copyOf(section.querySelector("h2")));
    const count = make("small", "", ...inWords(tallyOf(stops)));
    const link = entry("", () => goToSection(section, step), name, count);
    return [link, ...stops.filter(isWrong).map(errorEntry)];
  });
}

function setOpen(open) {
  menu.classList.toggle("open", open);
  byId("steps-toggle").setAttribute("aria-expanded", open);
  for (const step of steps) {
    const entries = open ? sectionEntries(step.dataset.step) : [];
    step.querySelector(".sections").replaceChildren(...entries);
  }
}

function chooseStep(name) {
  // A narrow menu shows only the current step, which then opens the others.
  if (steps.some((step) => !step.hidden && !step.offsetParent)) return setOpen(true);
  if (name === "hand-in") return goToHandingIn();
  const open = stopsIn(name).filter(({ control }) => control);
  goTo(open.find(isEmpty) ?? open.find(isWrong) ?? open[0]);
}

// The step follows the scrolling, unless the cell that one is in is still on the screen.
function followScrolling() {
  const cell = currentPath() && stopOf(currentPath())?.cell;
  if (currentStep === "hand-in" && document.activeElement.closest("#bar")) return;
  if (cell?.contains(document.activeElement) && isInView(cell)) return;
  const isOnTop = (section) => section.getBoundingClientRect().bottom > innerHeight / 5;
  const section = [...byId("sheet").querySelectorAll("section")].find(
    (section) => stepsBySection.has(section) && isOnTop(section),
  );
  const here = stepsBySection.get(section);
  if (here && !here.has(currentStep)) showStep([...here][0]);
}

for (const step of steps) step.firstElementChild.onclick = () => chooseStep(step.dataset.step);
byId("steps-toggle").onclick = () => setOpen(!isOpen());
byId("score").onclick = goToHandingIn;
byId("next-empty").onclick = () => goTo(nextWhere(isEmpty, currentPath()));
byId("next-error").onclick = () => goTo(nextWhere(isWrong, currentPath()));

document.addEventListener("focusin", ({ target }) => {
  const stop = target.dataset?.path && stopOf(target.dataset.path);
  if (!stop) return;
  setCurrent(stop.path);
  showStep(stop.step);
});
document.addEventListener("click", (event) => {
  if (isOpen() && !event.composedPath().includes(menu)) setOpen(false);
});
document.addEventListener("keydown", ({ key }) => {
  if (key !== "Escape" || !isOpen()) return;
  setOpen(false);
  byId("steps-toggle").focus();
});
document.addEventListener("input", noteTyping);
document.addEventListener("sheet-changed", recount);

let timer;
addEventListener("scroll", () => {
  clearTimeout(timer);
  timer = setTimeout(followScrolling, 150);
});

recount();
comeBack();
showStep((stopOf(currentPath()) ?? route().find(({ control }) => control))?.step ?? "hand-in");
