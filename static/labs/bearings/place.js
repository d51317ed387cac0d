// Where the student is on the sheet. It outlasts a reload, and a visit to another page in this tab.

import { stopOf } from "./route.js";

const menu = document.getElementById("bearings");
let current;

export const currentPath = () => current;

export function setCurrent(path) {
  current = path;
}

const topOf = (element) => element.getBoundingClientRect().top;
const cellAt = (path) => path && stopOf(path)?.cell;
export const isInView = (element) => topOf(element) > 0 && topOf(element) < innerHeight;

// The view is kept by a cell, since notes and panels above it come and go.
function remember() {
  const cells = [...document.querySelectorAll("#sheet [data-cell]:not(.void)")];
  const isAtHead = topOf(menu) > 1;
  const anchor = [cellAt(current), ...cells].find((cell) => cell && isInView(cell));
  const place = { current, isAtHead, anchor: anchor?.dataset.cell, top: anchor && topOf(anchor) };
  try {
    sessionStorage.setItem(menu.dataset.place, JSON.stringify(place));
  } catch {
    // Storage is forbidden, and the sheet will open at its head.
  }
}

function remembered() {
  try {
    return JSON.parse(sessionStorage.getItem(menu.dataset.place));
  } catch {
    return null;
  }
}

export function comeBack() {
  const place = remembered();
  if (!place || location.hash) return;
  current = place.current;
  const [cell, anchor] = [cellAt(current), cellAt(place.anchor)];
  // The tabs are at the head of the page: whoever went up for them was working further down.
  if (anchor && !place.isAtHead) scrollBy(0, topOf(anchor) - place.top);
  else if (cell && !isInView(cell)) cell.scrollIntoView({ block: "center" });
  // On a phone the keyboard would cover what one came back to see.
  if (cell && isInView(cell) && !matchMedia("(pointer: coarse)").matches)
    stopOf(current).control?.focus({ preventScroll: true });
}

history.scrollRestoration = "manual";
addEventListener("pagehide", remember);
document.addEventListener("visibilitychange", () => document.hidden && remember());
addEventListener("pageshow", ({ persisted }) => persisted && comeBack());
