/** @import { Result, Spec } from "../types.js" */
import { Chart } from "../chart.js";
import { disclosure, fill, h, select, table } from "../dom.js";
import { count, number } from "../format.js";
import { paintHeatMap } from "../heatmap.js";
import { programTables } from "./program.js";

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

  /** @param {Result} result @param {Spec} request */
  show({ x, ray, program, variables }, request) {
    if (ray) this.#plot("The ray that proves it", "ray", ray, []);
    else if (program) fill(this.element, h("h2", {}, "Solution"), ...programTables(program));
    else if (variables) this.#plotVariables(variables, request.variables);
    else if (x?.length) this.#plot("Solution", "x", x, request.shape ?? []);
  }

  /** @param {Record<string, number[]>} values @param {{name: string, shape?: number[]}[]} variables */
  #plotVariables(values, variables) {
    const choice = select(variables.map(({ name }) => [name, name]));
    choice.ariaLabel = "Variable";
    const plot = () => {
      const { name, shape } = variables[choice.selectedIndex];
      this.#plot("Solution", name, values[name], shape ?? [], choice);
    };
    choice.addEventListener("change", () => {
      plot();
      choice.focus();
    });
    plot();
  }

  /** @param {string} heading @param {string} label @param {number[]} values @param {number[]} shape @param {Node} [choice] */
  #plot(heading, label, values, shape, choice) {
    const columns = shape.at(-1) ?? 0;
    const sides = [columns, values.length / columns];
    const isGrid = shape.length > 1 && sides.every((side) => side > 2 && side <= LONGEST_SIDE);
    const rows = values.slice(0, MOST_ROWS).map((value, i) => [String(i), number(value, 9)]);
    const title =
      (values.length > MOST_ROWS ? `The first ${MOST_ROWS} of ` : "") +
      count(values.length, "value");
    fill(
      this.element,
      h("div", { class: "row spread" }, h("h2", {}, heading), choice),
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
