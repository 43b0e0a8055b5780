/** @import { Result } from "../types.js" */
import { Chart } from "../chart.js";
import { disclosure, fill, h, table } from "../dom.js";
import { count, number } from "../format.js";
import { paintHeatMap } from "../heatmap.js";

const MOST_BARS = 24;
const MOST_ROWS = 100;
/** Browsers refuse larger canvases. */
const LONGEST_SIDE = 16384;

/** A solution as bars, a line or a heat map, by its size and shape. */
export class SolutionPlot {
  element = h("section", { class: "view solution group" });
  #chart;

  /** @param {AbortSignal} signal */
  constructor(signal) {
    this.#chart = new Chart(230, signal);
    this.clear();
  }

  clear() {
    this.#chart.clear();
    fill(
      this.element,
      h("h2", {}, "Solution"),
      h("p", { class: "prompt" }, "The solution is plotted here."),
    );
  }

  /** @param {Result} result @param {number[]} shape Empty if it is not known. */
  show({ x, ray }, shape) {
    const values = ray ?? x;
    if (!values?.length) return;
    const label = ray ? "ray" : "x";
    const columns = shape.at(-1) ?? 0;
    const sides = [columns, values.length / columns];
    const isGrid =
      !ray && shape.length > 1 && sides.every((side) => side > 2 && side <= LONGEST_SIDE);
    const rows = values.slice(0, MOST_ROWS).map((value, i) => [String(i), number(value, 9)]);
    const title =
      (values.length > MOST_ROWS ? `The first ${MOST_ROWS} of ` : "") +
      count(values.length, "value");
    fill(
      this.element,
      h("h2", {}, ray ? "The ray that proves it" : "Solution"),
      isGrid ? heatMap(values, columns) : this.#chart.element,
      disclosure(title, table(["Entry", label], rows)),
    );
    if (isGrid) return;
    const style = values.length > MOST_BARS ? "line" : "bars";
    this.#chart.draw({
      across: "Entry",
      positions: d3.range(values.length),
      series: [{ label, values }],
      style,
    });
  }
}

/** @param {number[]} values @param {number} columns */
function heatMap(values, columns) {
  const canvas = h("canvas", { role: "img", "aria-label": "Heat map of the solution" });
  const [low, high] = paintHeatMap(canvas, columns, values, d3.interpolateViridis);
  const ramp = h("span", { class: "ramp" });
  ramp.style.background = `linear-gradient(90deg, ${d3.quantize(d3.interpolateViridis, 8).join()})`;
  return h(
    "figure",
    { class: "heat stack" },
    canvas,
    h("figcaption", { class: "row hint" }, number(low, 4), ramp, number(high, 4)),
  );
}
