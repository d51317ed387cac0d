// Drawings and plots. plotly.js is large, so it is fetched only once a plot comes into view.

import "../polyfills.js";
import { showAsOverlay } from "../old-browsers.js";
import { fetchHtml, serially } from "../requests.js";

let plotly;

function loadPlotly() {
  plotly ??= new Promise((resolve) => {
    const script = document.createElement("script");
    script.src = document.querySelector("[data-plotly]").dataset.plotly;
    script.onload = () => resolve(window.Plotly);
    script.onerror = () => {
      plotly = null;
    };
    document.head.append(script);
  });
  return plotly;
}

async function draw(plot) {
  const { data, layout } = JSON.parse(plot.dataset.plot);
  const Plotly = await loadPlotly();
  await Plotly.newPlot(plot, data, layout, { responsive: true, displayModeBar: false });
  // In a narrow column the legend takes a line for each entry, and would squash the plot.
  const legendHeight = plot.querySelector(".legend").getBBox().height;
  plot.style.height = `${plot.clientHeight + legendHeight}px`;
  Plotly.Plots.resize(plot);
}

async function drawSighted(entries) {
  for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
    sighting.unobserve(target);
    await draw(target);
  }
}

const sighting = new IntersectionObserver(drawSighted, { rootMargin: "200px" });

function watchPlots(root) {
  for (const plot of root.querySelectorAll("[data-plot]")) sighting.observe(plot);
}

const visuals = document.getElementById("visuals");
let shown;
let chosenRow;

function highlight() {
  for (const group of document.querySelectorAll("[data-rows]")) {
    group.classList.toggle("lit", group.dataset.rows.split(" ").includes(chosenRow));
  }
  for (const row of document.querySelectorAll("[data-row]")) {
    row.classList.toggle("chosen", row.dataset.row === chosenRow);
  }
}

const refreshVisuals = serially(async () => {
  if (!visuals.parentElement.open) return;
  const html = await fetchHtml(visuals.dataset.url);
  if (html === null || html === shown) return;
  for (const plot of visuals.querySelectorAll(".js-plotly-plot")) window.Plotly.purge(plot);
  shown = html;
  visuals.innerHTML = html;
  if (!html.trim()) visuals.textContent = visuals.dataset.empty;
  watchPlots(visuals);
  highlight();
});

for (const type of ["focusin", "click"]) {
  document.addEventListener(type, ({ target }) => {
    chosenRow = target.closest?.("[data-row]")?.dataset.row ?? chosenRow;
    highlight();
  });
}

function enlarge(figure) {
  const dialog = document.body.appendChild(document.createElement("dialog"));
  dialog.append(figure.cloneNode(true));
  dialog.addEventListener("click", () => dialog.remove());
  dialog.addEventListener("close", () => dialog.remove());
  if (dialog.showModal) dialog.showModal();
  else showAsOverlay(dialog);
}

watchPlots(document);
if (visuals) {
  let timer;
  // On a phone they would push the tables off the screen.
  visuals.parentElement.open = matchMedia("(min-width: 1101px)").matches;
  visuals.parentElement.addEventListener("toggle", refreshVisuals);
  visuals.addEventListener("click", ({ target }) => {
    if (target.closest("figure > svg")) enlarge(target.closest("figure"));
  });
  document.addEventListener("sheet-changed", () => {
    clearTimeout(timer);
    timer = setTimeout(refreshVisuals, 1500);
  });
}
