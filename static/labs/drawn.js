// Whether the drawings beside the sheet would change, which the page can tell without asking.

import { request } from "../requests.js";

const inputsShown = () => document.getElementById("sheet")?.dataset.inputs;

function versionsShown() {
  const controls = [...document.querySelectorAll(".answer [data-path]")];
  return new Map(controls.map(({ dataset }) => [dataset.path, dataset.version]));
}

// The sheet as it was when they were drawn, and the columns of answers that they looked at.
let drawn;

export function wouldChange() {
  if (!drawn || drawn.inputs !== inputsShown()) return true;
  return [...versionsShown()].some(
    ([path, version]) =>
      version !== drawn.versions.get(path) && drawn.used.includes(path.replace(/\.\d+\./, ".")),
  );
}

// Their HTML, or null if it cannot be had now.
export async function fetchDrawings(url) {
  const sheet = { inputs: inputsShown(), versions: versionsShown() };
  try {
    const response = await request(url);
    const html = await response.text();
    const used = decodeURIComponent(response.headers.get("X-Answers-Used") ?? "").split(",");
    drawn = { ...sheet, used };
    return html;
  } catch {
    return null;
  }
}
