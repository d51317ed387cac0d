// Beside the active answer: its formula, the values that go into it, its place and its drawing.

import { catchUp, loadIfStale, showFigures } from "./figures.js";
import { cellAt, valuesOf } from "./values.js";

const panel = document.getElementById("aid");
const bar = document.getElementById("bar");
const part = (name) => panel.querySelector(`.aid-${name}`);
const isWide = matchMedia("(min-width: 1101px)");
const GAP = 8;
// With the steps above it.
const ROOM_FOR_THE_CELL = 110;
const SHARE_OF_SCREEN = 0.42;
const SHARE_FOR_A_DRAWING = 0.55;
const SMALLEST_FORMULA = 0.75;

let data;
let dataElement;
let activePath;
let shown;

function currentData() {
  const element = document.getElementById("aid-data");
  if (element !== dataElement) data = JSON.parse(element.textContent);
  dataElement = element;
  return data;
}

function cardFor(path) {
  const [table, row, key] = path.split(".");
  const cards = currentData().cards[key ? `${table}.${key}` : table];
  return cards?.find((card) => card.rows?.includes(Number(row))) ?? cards?.[0];
}

const activeControl = () => activePath && cellAt(activePath)?.querySelector("[data-path]");

function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

const withHtml = (target, html) => Object.assign(target, { innerHTML: html });

function valueButton({ text, lack, insert, path, row }, term, takesNumbers) {
  const button = element("button", lack ? "lacking" : "", lack ? panel.dataset[lack] : text);
  Object.assign(button, { type: "button", title: term.label });
  if (row) button.dataset.inRow = row;
  if (insert && takesNumbers) button.dataset.insert = insert;
  else button.dataset.leadsTo = path;
  return button;
}

function termElement({ term, values, row }, takesNumbers) {
  const symbol = withHtml(element("span", "aid-symbol"), term.symbol);
  const buttons = values.map((value) => valueButton(value, term, takesNumbers));
  const unit = values.some((value) => value.hasUnit) && term.unit;
  const remark = [unit, row && `(${term.row} ${row})`].filter(Boolean).join(" ");
  return element("span", "aid-term", symbol, ...buttons, element("small", "", remark));
}

// MathML does not wrap.
function shrinkToFit(line) {
  const share = line.clientWidth / line.scrollWidth;
  if (share < 1) line.style.fontSize = `${Math.max(SMALLEST_FORMULA, share - 0.02)}em`;
}

function draw(card, terms, place) {
  const [table, row] = activePath.split(".");
  const takesNumbers = activeControl().dataset.kind === "number";
  withHtml(part("title"), [card.title, card.unit].filter(Boolean).join(", "));
  part("place").textContent = place;
  const lines = (card.lines ?? []).map((line) => withHtml(element("div", ""), line));
  for (const math of lines.flatMap((line) => [...line.querySelectorAll("math")])) {
    math.setAttribute("displaystyle", "true");
  }
  part("formula").replaceChildren(...lines);
  lines.forEach(shrinkToFit);
  part("choice").hidden = !card.chooses || !takesNumbers;
  part("terms").replaceChildren(...terms.map((term) => termElement(term, takesNumbers)));
  withHtml(part("help"), card.help ?? "");
  part("more").hidden = !card.figures && !card.help;
  part("to-figure").hidden = !card.figures;
  part("to-help").hidden = Boolean(card.figures);
  showFigures(card.figures ?? [], `${table}.${row}`);
}

function update() {
  const card = activeControl() && cardFor(activePath);
  panel.hidden = !card;
  if (!card) return;
  const row = activePath.split(".")[1];
  const terms = (card.terms ?? [])
    .map((number) => ({ term: data.terms[number], ...valuesOf(data.terms[number], row) }))
    .filter(({ values }) => values.length);
  const place = cellAt(activePath).querySelector(".note.place")?.textContent ?? "";
  // Buttons are not replaced under a finger for nothing.
  const state = JSON.stringify([activePath, card, terms, place]);
  if (state === shown) return;
  shown = state;
  draw(card, terms, place);
  keepCellInView();
}

function keepCellInView() {
  const control = activeControl();
  if (panel.hidden || isWide.matches || control !== document.activeElement) return;
  const share = panel.classList.contains("open") ? SHARE_FOR_A_DRAWING : SHARE_OF_SCREEN;
  const room = visualViewport.height - (bar.offsetHeight - panel.offsetHeight) - ROOM_FOR_THE_CELL;
  panel.style.maxHeight = `${Math.max(0, Math.min(visualViewport.height * share, room))}px`;
  const { top, bottom } = control.getBoundingClientRect();
  const lowest = Math.max(bottom, cellAt(activePath).getBoundingClientRect().bottom);
  const covered = lowest + GAP - bar.getBoundingClientRect().top;
  const spare = top - visualViewport.offsetTop - ROOM_FOR_THE_CELL / 2;
  if (covered > 0) scrollBy(0, Math.min(covered, spare));
}

function open(isOpen) {
  panel.classList.toggle("open", isOpen);
  part("more").setAttribute("aria-expanded", isOpen);
  part("body").scrollTop = 0;
  if (isOpen) catchUp();
}

// Two numbers side by side would silently become one, so they are multiplied.
function insert(text) {
  const control = activeControl();
  const { value, selectionStart: start, selectionEnd: end } = control;
  const before = /[\d).,²³π]\s*$/.test(value.slice(0, start)) ? "·" : "";
  const after = /^\s*[\d(.,]/.test(value.slice(end)) ? "·" : "";
  control.focus({ preventScroll: true });
  control.setRangeText(before + text + after, start, end, "end");
  control.dispatchEvent(new Event("input", { bubbles: true }));
}

function leadTo(path) {
  const cell = cellAt(path);
  cell.querySelector("[data-path]")?.focus({ preventScroll: true });
  cell.scrollIntoView({ block: "center" });
  keepCellInView();
}

function follow(target) {
  if (panel.contains(target)) return;
  const path = target.closest(".answer") ? target.dataset.path : undefined;
  if (path !== activePath) open(false);
  activePath = path;
  update();
  // After the browser's own scrolling to the cell.
  requestAnimationFrame(keepCellInView);
}

function dock() {
  panel.style.maxHeight = "";
  (isWide.matches ? document.querySelector(".work-side") : bar).prepend(panel);
}

// Pressing a value must leave the focus, and so the keyboard, where it is.
panel.addEventListener("mousedown", (event) => event.preventDefault());
panel.addEventListener("click", ({ target }) => {
  const button = target.closest("button");
  if (button?.dataset.insert) insert(button.dataset.insert);
  else if (button?.dataset.leadsTo) leadTo(button.dataset.leadsTo);
  else if (button === part("more")) open(!panel.classList.contains("open"));
  keepCellInView();
});

document.addEventListener("focusin", ({ target }) => follow(target));
document.addEventListener("focusout", () => {
  // On a phone the panel goes with the keyboard.
  setTimeout(() => isWide.matches || follow(document.activeElement));
});
document.addEventListener("sheet-changed", update);
document.addEventListener("focusin", () => hasFigures() && loadIfStale(), { once: true });
visualViewport.addEventListener("resize", () => requestAnimationFrame(keepCellInView));
// The row of keys comes and goes.
new ResizeObserver(() => requestAnimationFrame(keepCellInView)).observe(bar);
isWide.addEventListener("change", dock);

function hasFigures() {
  return Object.values(currentData().cards).some(([card]) => card.figures);
}

dock();
follow(document.activeElement);
