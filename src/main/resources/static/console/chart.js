import { colour, h, onSizeOrTheme } from "./dom.js";
import { number } from "./format.js";

/**
 * @typedef {object} Plot
 * @property {string} across The name of the horizontal axis.
 * @property {number[]} positions
 * @property {{label: string, values: (number | null)[]}[]} series
 * @property {"line" | "log" | "bars"} style
 */

const WHOLE_STEPS = Array.from(
  { length: 36 },
  (_, i) => [1, 2, 5][i % 3] * 10 ** Math.floor(i / 3),
);

/** A uPlot chart that follows its box and the theme. */
export class Chart {
  element = h("div", { class: "chart", role: "img" });
  /** @type {uPlot | undefined} */
  #plot;
  #layout = "";
  #height;

  /** @param {number} height @param {AbortSignal} signal */
  constructor(height, signal) {
    this.#height = height;
    onSizeOrTheme(this.element, signal, () => this.#plot?.setSize(this.#size()));
    signal.addEventListener("abort", () => this.clear());
  }

  /** @param {Plot} plot */
  draw(plot) {
    const labels = plot.series.map((it) => it.label).join(", ");
    /** @type {uPlot.AlignedData} */
    const data = [
      plot.positions,
      ...plot.series.map(({ values }) => (plot.style === "log" ? values.map(exponent) : values)),
    ];
    if (this.#plot && this.#layout === plot.style + labels) {
      this.#plot.setData(data);
      return;
    }
    this.clear();
    this.#layout = plot.style + labels;
    this.element.ariaLabel = `Plot of ${labels} against ${plot.across}`;
    this.#plot = new uPlot({ ...this.#size(), ...options(plot) }, data, this.element);
  }

  clear() {
    this.#plot?.destroy();
    this.#plot = undefined;
  }

  #size() {
    return { width: Math.max(this.element.clientWidth, 200), height: this.#height };
  }
}

/** Exponents on a linear scale give clean ticks over any number of decades. @param {number | null} value */
function exponent(value) {
  return value !== null && value > 0 ? Math.log10(value) : null;
}

/** @param {Plot} plot @returns {Omit<uPlot.Options, "width" | "height">} */
function options({ across, series, style }) {
  const axis = {
    stroke: () => colour("muted"),
    grid: { stroke: () => colour("grid"), width: 1 },
    ticks: { show: false },
    font: "11px system-ui, sans-serif",
  };
  const margin = style === "bars" ? 0.6 : 0;
  /** @type {Record<Plot["style"], uPlot.Scale>} */
  const scales = {
    line: {},
    log: { range: (_, low, high) => [Math.ceil(low) - 1, Math.ceil(high)] },
    bars: {
      range: (_, low, high) => uPlot.rangeNum(Math.min(low, 0), Math.max(high, 0), 0.1, true),
    },
  };
  /** @type {uPlot.Axis} */
  const vertical =
    style === "log"
      ? {
          incrs: WHOLE_STEPS,
          values: (_, ticks) => ticks.map((it) => (it ? `1e${it}` : "1")),
        }
      : { values: (_, ticks) => ticks.map((it) => number(it, 10)) };
  return {
    padding: [10, 14, 0, 0],
    cursor: { y: false },
    scales: {
      x: {
        time: false,
        // uPlot would stretch a lone position to 100.
        range: ({ data }, low, high) =>
          data[0].length === 1
            ? [data[0][0] - 0.6, data[0][0] + 0.6]
            : [low - margin, high + margin],
      },
      y: scales[style],
    },
    axes: [
      { ...axis, size: 26, incrs: WHOLE_STEPS },
      {
        ...axis,
        space: 26,
        size: (_, labels) => 14 + 6.5 * Math.max(3, ...(labels ?? []).map((it) => it.length)),
        ...vertical,
      },
    ],
    series: [
      { label: across, value: (_, value) => (value === null ? "" : number(value, 12)) },
      ...series.map(({ label }, i) => {
        const stroke = () => colour(`series-${i}`);
        /** @type {uPlot.Series} */
        const line = {
          label,
          stroke,
          width: i ? 1.25 : 2,
          spanGaps: true,
          points: { fill: stroke, size: 4, space: 14 },
          value: (_, value) =>
            value === null ? "" : number(style === "log" ? 10 ** value : value, 4),
        };
        const bars = {
          paths: uPlot.paths.bars?.({ size: [0.7, 56] }),
          fill: stroke,
          width: 0,
          points: { show: false },
        };
        return style === "bars" ? { ...line, ...bars } : line;
      }),
    ],
  };
}
