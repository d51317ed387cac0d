// The preview of a file: each correction is noted in the form, and the server reads the file again.

import { request, serially, toast } from "../requests.js";

const form = document.getElementById("preview");
const corrections = document.getElementById("corrections");
const reading = document.getElementById("reading");
const LONGEST_FIELD = 2 ** 20;
let asked = 0;

// The server takes a much longer file than a field.
function carryAsFile(kept) {
  const carrier = new DataTransfer();
  carrier.items.add(new File([kept.value], "kept"));
  const input = Object.assign(document.createElement("input"), { type: "file", name: "kept" });
  kept.replaceWith(Object.assign(input, { hidden: true, files: carrier.files }));
}

if (form.elements.kept.value.length > LONGEST_FIELD) carryAsFile(form.elements.kept);

// A name that ends in a dash stands for all that begin with it, and an empty one for all.
function forget(name) {
  const isFamily = !name || name.endsWith("-");
  for (const input of [...corrections.children]) {
    if (isFamily ? input.name.startsWith(`set-${name}`) : input.name === `set-${name}`)
      input.remove();
  }
}

function note(control) {
  const { choice, forget: outdated } = control.dataset;
  for (const name of outdated?.split(" ") ?? []) forget(name);
  if (!choice) return;
  forget(choice);
  const value = control.type === "checkbox" ? Number(control.checked) : control.value;
  const field = { type: "hidden", name: `set-${choice}`, value };
  corrections.append(Object.assign(document.createElement("input"), field));
}

function twinOf(control) {
  const twins = [...reading.querySelectorAll(`[data-choice="${control.dataset.choice}"]`)];
  return twins.find((twin) => twin.value === control.value) ?? twins[0];
}

// The control in use keeps its focus and its place on the screen, though notes come and go above it.
function show(html) {
  const active = reading.contains(document.activeElement) ? document.activeElement : null;
  const top = active?.getBoundingClientRect().top;
  const opened = [...reading.querySelectorAll("details[open]")];
  const panes = [...reading.querySelectorAll("[data-scrolls]")];
  const scrolled = panes.map(({ id, scrollLeft, scrollTop }) => [id, scrollLeft, scrollTop]);
  reading.innerHTML = html;
  for (const { id } of opened) document.getElementById(id)?.setAttribute("open", "");
  for (const [id, left, down] of scrolled) document.getElementById(id)?.scrollTo(left, down);
  const twin = active && twinOf(active);
  if (!twin) return;
  twin.focus({ preventScroll: true });
  scrollBy(0, twin.getBoundingClientRect().top - top);
}

const readAgain = serially(async () => {
  const turn = asked;
  const data = new FormData(form);
  data.set("part", "");
  try {
    const html = await (await request(form.getAttribute("action"), data, 120_000)).text();
    if (turn === asked) show(html);
  } catch (error) {
    toast(error.message);
  }
  if (turn === asked) reading.removeAttribute("aria-busy");
});

function correct(control) {
  note(control);
  asked += 1;
  reading.setAttribute("aria-busy", "true");
  readAgain();
}

reading.addEventListener("change", ({ target }) => correct(target));
reading.addEventListener("click", ({ target }) => {
  const button = target.closest("button[type=button]");
  if (button) correct(button);
});

let typing;
form.elements.group?.addEventListener("input", ({ target }) => {
  clearTimeout(typing);
  typing = setTimeout(() => correct(target), 300);
});

// Enter in a field would confirm the import.
form.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && event.target.matches("input")) event.preventDefault();
});
