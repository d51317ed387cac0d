// Values that were typed on this device, but had not reached the server when the work was handed in.

import { storedEntries } from "./storage.js";

const notice = document.getElementById("leftovers");
const { store } = notice.dataset;

for (const [path, { text }] of storedEntries(store)) {
  const cell = document.querySelector(`[data-cell="${path}"]`);
  if (cell?.querySelector(".value, .typed")?.textContent.trim() === text.trim()) continue;
  const name = cell?.querySelector(".cell-label, .prompt")?.textContent.replace(/\s+/g, " ").trim();
  const item = Object.assign(document.createElement("li"), { className: "typed" });
  item.append(name ? `${name}: ` : "", text);
  notice.querySelector("ul").append(item);
  notice.hidden = false;
}
