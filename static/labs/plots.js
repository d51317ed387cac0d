// Drawings and plots. plotly.js is large, so it is fetched only once a plot comes into view.

import { request, serially } from "../requests.js";

let plotly;

function loadPlotly() {
  plotly ??= new Promise((resolve) => {
    const script = document.createElement("script");
    script.src = document.querySelector("[data-plotly]").dataset.plotly;
    script.onload = () => resolve(window.Plotly);
    script.onerror = () => (plotly = null);
    document.head.append(script);
  });
  return plotly;
}

const sighting = new IntersectionObserver(
  async (entries) => {
    for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
      sighting.unobserve(target);
      const { data, layout } = JSON.parse(target.dataset.plot);
      const Plotly = await loadPlotly();
      await Plotly.newPlot(target, data, layout, { responsive: true, displayModeBar: false });
      // In a narrow column the legend takes a line for each entry, and would squash the plot.
      target.style.height = `${target.clientHeight + target.querySelector(".legend").getBBox().height}px`;
      Plotly.Plots.resize(target);
    }
  },
  { rootMargin: "200px" },
);

const watchPlots = (root) =>
  root.querySelectorAll("[data-plot]").forEach((plot) => sighting.observe(plot));

const visuals = document.getElementById("visuals");
let shown, chosenRow;

function highlight() {
  for (const group of document.querySelectorAll("[data-rows]")) {
    group.classList.toggle("lit", group.dataset.rows.split(" ").includes(chosenRow));
  }
  for (const row of document.querySelectorAll("[data-row]"))
    row.classList.toggle("chosen", row.dataset.row === chosenRow);
}

const refreshVisuals = serially(async () => {
  if (!visuals.parentElement.open) return;
  const html = await request(visuals.dataset.url).then(
    (response) => response.text(),
    () => shown,
  );
  if (html === shown) return;
  visuals.querySelectorAll(".js-plotly-plot").forEach((plot) => window.Plotly.purge(plot));
  visuals.innerHTML = shown = html;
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
  dialog.onclick = dialog.onclose = () => dialog.remove();
  dialog.showModal();
}

watchPlots(document);
if (visuals) {
  let timer;
  // On a phone they would push the tables off the screen.
  visuals.parentElement.open = matchMedia("(min-width: 1101px)").matches;
  visuals.parentElement.addEventListener("toggle", refreshVisuals);
  visuals.addEventListener(
    "click",
    ({ target }) => target.closest("figure > svg") && enlarge(target.closest("figure")),
  );
  document.addEventListener("sheet-changed", () => {
    clearTimeout(timer);
    timer = setTimeout(refreshVisuals, 1500);
  });
}
