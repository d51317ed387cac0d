// The review page: comments on cells, reusable comments, and the grade as it would now come out.

import { request, serially } from "../requests.js";

const form = document.getElementById("review");
const sheet = document.getElementById("sheet");
const grade = document.getElementById("grade");
let lastComment = form.elements.comment;

function commentOn(cell) {
  const name = `cell:${cell.dataset.cell}`;
  if (!form.elements[name]) {
    const label = Object.assign(document.createElement("label"), { className: "field" });
    const row = cell.closest("[data-row]")?.dataset.row;
    const heading = row && sheet.querySelector(`[data-row="${row}"] th`).textContent;
    const cellLabel = cell.querySelector(".cell-label").cloneNode(true);
    label.append(heading ? `${heading}: ` : "", ...cellLabel.childNodes);
    // On a phone the box is far from its cell, so it repeats the value.
    const value = cell.querySelector(".value")?.textContent.trim();
    if (value) label.append(` = ${value}`);
    label.append(Object.assign(document.createElement("textarea"), { name, rows: 2 }));
    document.getElementById("cell-comments").append(label);
  }
  cell.classList.add("commented");
  form.elements[name].focus();
}

for (const cell of sheet.querySelectorAll(".cell:not(.void, .passage)")) {
  Object.assign(cell, { title: sheet.dataset.comment, tabIndex: 0 });
  cell.classList.toggle("commented", Boolean(form.elements[`cell:${cell.dataset.cell}`]));
  cell.addEventListener("click", () => commentOn(cell));
  cell.addEventListener("keyup", ({ key }) => key === "Enter" && commentOn(cell));
}

form.addEventListener("focusin", ({ target }) => {
  if (target.tagName === "TEXTAREA") lastComment = target;
});

form.addEventListener("click", ({ target }) => {
  if (!target.dataset.snippet) return;
  lastComment.value = `${lastComment.value} ${target.dataset.snippet}`.trim();
  lastComment.focus();
});

async function previewGrade() {
  const data = new FormData(form);
  data.set("decision", "accepted");
  const response = await request(grade.dataset.url, data).catch(() => null);
  if (response?.status === 200) grade.innerHTML = await response.text();
}

// J and K leave the page, and would take an unsent comment with them.
let isSent = false;
form.addEventListener("submit", () => {
  isSent = true;
});
addEventListener("beforeunload", (event) => {
  const isChanged = (box) => box.value !== box.defaultValue;
  if (isSent || ![...form.querySelectorAll("textarea")].some(isChanged)) return;
  event.preventDefault();
  event.returnValue = true;
});

form.addEventListener("change", serially(previewGrade));
