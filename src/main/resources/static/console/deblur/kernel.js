/** @import { Spec } from "../types.js" */
import { h, pen } from "../dom.js";
import { paintHeatMap } from "../heatmap.js";

const WIDEST = 129;

/** @typedef {{rows: number[][], side?: number}} Kernel A side larger than the rows means that they are thinned. */

/** A thumbnail of the blur. The service builds the kernel that is used; this one is only looked at. */
export class KernelPreview {
  #canvas = h("canvas", { role: "img", "aria-label": "The blur’s kernel" });
  #caption = h("figcaption", { class: "hint" });
  element = h("figure", { class: "kernel" }, this.#canvas, this.#caption);
  /** @type {File | undefined} */
  #file;

  /** @param {Spec} blur @param {File | undefined} file An uploaded kernel. */
  async show(blur, file) {
    this.#file = file;
    this.element.hidden = blur.type === "none";
    const { rows, side = rows.length } = file ? await readKernel(file) : drawKernel(blur);
    if (file !== this.#file) return;
    const values = rows.flat();
    const valid =
      values.length > 0 &&
      values.every(Number.isFinite) &&
      rows.every((row) => row.length === rows[0].length);
    paintHeatMap(
      this.#canvas,
      valid ? rows[0].length : 1,
      valid ? values : [0],
      d3.interpolateInferno,
      0,
    );
    const size = side > rows.length ? `${side} × ${side}` : `${rows.length} × ${rows[0]?.length}`;
    this.#caption.textContent = valid ? size : "No preview";
  }
}

/** @param {Spec} blur @returns {Kernel} */
function drawKernel({ type, sigma, size, length, angle, radius, values }) {
  if (type === "gaussian" && sigma > 0) {
    return square(size ?? sideReaching(4 * sigma), (x, y) =>
      Math.exp(-(x * x + y * y) / (2 * sigma * sigma)),
    );
  }
  if (type === "disk" && radius > 0) {
    return square(sideReaching(radius - 0.5), (x, y) =>
      Math.min(1, radius + 0.5 - Math.hypot(x, y)),
    );
  }
  if (type === "motion" && length > 0) {
    const half = Math.max(0, length - 1) / 2;
    const [cos, sin] = [Math.cos, Math.sin].map((part) => part((angle * Math.PI) / 180));
    return square(sideReaching(half), (x, y) => {
      const beyond = Math.max(0, Math.abs(x * cos + y * sin) - half);
      return 1 - Math.hypot(beyond, x * sin - y * cos);
    });
  }
  return { rows: Array.isArray(values) && values.every(Array.isArray) ? values : [] };
}

/** @param {number} reach */
function sideReaching(reach) {
  return 2 * Math.ceil(reach) + 1;
}

/** @param {number} side @param {(right: number, up: number) => number} entry Below 0 is drawn as 0. @returns {Kernel} */
function square(side, entry) {
  const drawn = Math.min(side, WIDEST);
  const offsets = d3.range(drawn).map((i) => ((i - (drawn - 1) / 2) * side) / drawn);
  return { rows: offsets.map((down) => offsets.map((right) => entry(right, -down))), side };
}

/** A picture that the browser can decode, or a table of numbers. @param {File} file @returns {Promise<Kernel>} */
async function readKernel(file) {
  const picture = await createImageBitmap(file).catch(() => undefined);
  if (!picture) {
    const lines = (await file.text()).trim().split(/[\r\n]+/);
    return {
      rows: lines.map((line) =>
        line
          .trim()
          .split(/[,;\s]+/)
          .map(Number),
      ),
    };
  }
  const { width, height } = picture;
  const surface = pen(h("canvas", { width, height }));
  surface.drawImage(picture, 0, 0);
  const { data } = surface.getImageData(0, 0, width, height);
  /** @param {number} at */
  const grey = (at) => (data[at] + data[at + 1] + data[at + 2]) * data[at + 3];
  return {
    rows: d3.range(height).map((i) => d3.range(width).map((j) => grey(4 * (i * width + j)))),
  };
}
