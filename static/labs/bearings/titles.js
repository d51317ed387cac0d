// Column titles stay in view, which CSS allows only in a table that does not scroll sideways.

const observer = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    const holder = target.closest(".scroll");
    holder.classList.toggle(
      "fits",
      holder.querySelector(".grid").offsetWidth <= holder.clientWidth,
    );
  }
});
let observed = [];

function observe() {
  const tables = [...document.querySelectorAll("#sheet .scroll > .grid")];
  if (tables.every((table, index) => table === observed[index])) return;
  observed = tables;
  observer.disconnect();
  for (const table of tables) {
    observer.observe(table);
    observer.observe(table.parentElement);
  }
}

document.addEventListener("sheet-changed", observe);
observe();
