// A plot to zoom into and read values from. plotly.js is large, so only this fetches it.

import "../polyfills.js";
import { request } from "../requests.js";

let plotly;

function loadPlotly(address) {
  plotly ??= new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = address;
    script.onload = () => resolve(window.Plotly);
    script.onerror = () => {
      plotly = null;
      reject(new Error(document.body.dataset.offline));
    };
    document.head.append(script);
  });
  return plotly;
}

// The numbers come from the view that drew the picture, so they tell no more than it may.
async function figureOf(plot) {
  const source = new URL(plot.closest("[data-url]")?.dataset.url ?? "", location.href);
  source.searchParams.set("explore", plot.dataset.key);
  const html = await (await request(source)).text();
  const found = new DOMParser().parseFromString(html, "text/html").querySelector("[data-plot]");
  return found && JSON.parse(found.dataset.plot);
}

export async function explore(plot, box, texts) {
  const [figure, Plotly] = await Promise.all([figureOf(plot), loadPlotly(texts.plotly)]);
  if (!figure) throw new Error(texts.changed);
  if (!box.isConnected) return;
  box.textContent = "";
  box.closest("dialog").addEventListener("close", () => Plotly.purge(box));
  const options = { responsive: true, displayModeBar: false, showTips: false };
  await Plotly.newPlot(box, figure.data, { ...figure.layout, dragmode: "zoom" }, options);
}
