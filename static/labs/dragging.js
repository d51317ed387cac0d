// Dragging by mouse, pen or finger. The browser's own drag and drop does not work by touch.

const START_DISTANCE = 5;
const SCROLL_EDGE = 90;
const SCROLL_STEP = 10;

function drag(item, start, targets, drop) {
  const scrolledAtStart = scrollY;
  let pointer = null;
  let over = null;
  let frame;

  function follow() {
    const { clientX: x, clientY: y } = pointer;
    if (y < SCROLL_EDGE) scrollBy(0, -SCROLL_STEP);
    if (y > innerHeight - SCROLL_EDGE) scrollBy(0, SCROLL_STEP);
    const down = y - start.clientY + scrollY - scrolledAtStart;
    item.style.transform = `translate(${x - start.clientX}px, ${down}px)`;
    over?.classList.remove("drop-target");
    over = document.elementFromPoint(x, y)?.closest(targets);
    over?.classList.add("drop-target");
  }

  // Every frame, so that the page keeps scrolling under a pointer that rests at its edge.
  function keepFollowing() {
    follow();
    frame = requestAnimationFrame(keepFollowing);
  }

  function move(event) {
    if (event.pointerId !== start.pointerId) return;
    const distance = Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY);
    if (!pointer && distance < START_DISTANCE) return;
    pointer = event;
    item.classList.add("dragged");
    cancelAnimationFrame(frame);
    keepFollowing();
  }

  function end(event) {
    if (event.pointerId !== start.pointerId) return;
    for (const [name, listener] of listeners) removeEventListener(name, listener);
    cancelAnimationFrame(frame);
    item.classList.remove("dragged");
    item.style.transform = "";
    over?.classList.remove("drop-target");
    if (over && event.type === "pointerup") drop(item, over);
  }

  const listeners = Object.entries({ pointermove: move, pointerup: end, pointercancel: end });
  for (const [name, listener] of listeners) addEventListener(name, listener);
}

// `handles`, `items` and `targets` are selectors; `drop(item, target)` does the moving.
export function allowDragging(root, { handles, items, targets, drop }) {
  root.addEventListener("pointerdown", (event) => {
    const handle = event.target.closest(handles);
    if (handle && event.button === 0) drag(handle.closest(items), event, targets, drop);
  });
}
