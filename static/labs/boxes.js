// A box of lines: filling it from a file, and saying what its columns are.

import { request, toast } from "../requests.js";
import { controlOf, edited } from "./saving.js";

const words = document.getElementById("bar").dataset;

function put(path, text) {
  const control = controlOf(path);
  if (!control) return;
  control.value = text;
  control.scrollTop = 0;
  edited(control, 0);
}

async function fillFrom(file, path) {
  const data = new FormData();
  data.set("file", file);
  try {
    const { text, detail } = await (await request(words.boxFile, data, 120_000)).json();
    if (controlOf(path)?.value.trim() && !confirm(words.replaceBox)) return;
    put(path, text);
    if (detail) toast(detail);
  } catch (error) {
    toast(error.message);
  }
}

// Outside the sheet, which may be redrawn while a file is being chosen.
const chooser = Object.assign(document.createElement("input"), { type: "file", hidden: true });
document.body.append(chooser);

document.addEventListener("click", ({ target }) => {
  const { heading, fromFile } = target.dataset;
  const path = target.closest("[data-cell]")?.dataset.cell;
  if (heading) put(path, `${heading}\n${controlOf(path).value}`);
  if (fromFile === undefined) return;
  chooser.value = "";
  chooser.onchange = () => chooser.files.length && fillFrom(chooser.files[0], path);
  chooser.click();
});
