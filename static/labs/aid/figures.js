// The drawings that answers refer to. They are fetched together, and kept for working offline.

import { fetchHtml } from "../../requests.js";

const panel = document.getElementById("aid");
const box = panel.querySelector(".aid-figures");
let figures = [];
let wanted = { numbers: [] };
let isStale = true;
let isInputEdited = false;
let hasSheetChanged = false;
let timer;

function draw() {
  const drawn = wanted.numbers.map((number) => figures[number]).filter((one) => one?.children[0]);
  box.replaceChildren(...drawn);
  if (wanted.numbers.length && !drawn.length) box.textContent = panel.dataset.noFigure;
  for (const group of box.querySelectorAll("[data-rows]")) {
    group.classList.toggle("lit", group.dataset.rows.split(" ").includes(wanted.row));
  }
}

async function load() {
  isStale = hasSheetChanged = false;
  const html = await fetchHtml(panel.dataset.figures);
  if (html === null) {
    hasSheetChanged = true;
    return;
  }
  const holder = document.createElement("template");
  holder.innerHTML = html;
  figures = [...holder.content.children];
  draw();
}

export function loadIfStale() {
  if (isStale) load();
}

// A drawing that is opened on purpose also catches up with answers and with team mates.
export function catchUp() {
  if (hasSheetChanged && wanted.numbers.length) load();
}

export function showFigures(numbers, row) {
  wanted = { numbers, row };
  draw();
  if (numbers.length) loadIfStale();
}

document.addEventListener("input", ({ target }) => {
  isInputEdited ||= Boolean(target.closest(".cell:not(.answer, .passage)"));
});
document.addEventListener("sheet-changed", () => {
  isStale ||= isInputEdited;
  isInputEdited = false;
  hasSheetChanged = true;
  // A drawing that lights up the row being answered must follow the answer while it is in sight.
  clearTimeout(timer);
  if (box.offsetParent && box.querySelector("[data-rows]")) timer = setTimeout(catchUp, 500);
});
addEventListener("online", () => {
  isStale ||= !figures.length;
});
