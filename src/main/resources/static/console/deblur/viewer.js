/** @import { Side } from "./compare.js" */
/** @import { Layout } from "./picture.js" */
import { h } from "../dom.js";
import { Comparison } from "./compare.js";
import { flat } from "./picture.js";

/** Picks a place along one axis of a stack. It is hidden if the axis has only one. */
class Slider {
  #input;
  #place = h("span", { class: "hint" });

  /** @param {string} label @param {string} name @param {() => void} onMove */
  constructor(label, name, onMove) {
    this.#input = h("input", { type: "range", name, min: 0 });
    this.element = h("label", { class: "slider" }, label, this.#input, this.#place);
    this.#input.addEventListener("input", () => {
      this.#tell();
      onMove();
    });
  }

  get value() {
    return Number(this.#input.value);
  }

  /** @param {number} size @param {number} value */
  reset(size, value) {
    Object.assign(this.#input, { max: size - 1, value });
    this.element.hidden = size < 2;
    this.#tell();
  }

  #tell() {
    this.#place.textContent = `${this.value + 1} of ${Number(this.#input.max) + 1}`;
  }
}

/** An image before and after: from above and, if it has depth, cut along a row from the side. */
export class Viewer {
  top = new Comparison();
  #side = new Comparison();
  #sliders = {
    slice: new Slider("Depth", "slice", () => this.#draw()),
    row: new Slider("Side view at row", "row", () => this.#draw()),
    channel: new Slider("Channel", "channel", () => this.#draw()),
    time: new Slider("Time", "time", () => this.#draw()),
  };
  #views = h("div", { class: "views" }, this.top.element, this.#side.element);
  #caption = h("p", { class: "hint about" });
  /** @type {Partial<Record<Side, ImageBitmap>>} */
  #sheets = {};
  /** @type {Layout | undefined} */
  layout;
  elements = [
    this.#views,
    h("div", { class: "sliders" }, ...Object.values(this.#sliders).map((it) => it.element)),
    this.#caption,
  ];

  /** @param {string} prompt */
  clear(prompt) {
    for (const sheet of Object.values(this.#sheets)) sheet.close();
    this.#sheets = {};
    this.top.clear(prompt);
    this.#side.clear("");
    this.setLayout(undefined);
  }

  /** @param {Layout | undefined} layout */
  setLayout(layout) {
    this.layout = layout;
    const { depth = 1, rows = 1, cols = 1, times = 1, depthInPixels = 1 } = layout ?? {};
    this.#sliders.slice.reset(depth, depth >> 1);
    this.#sliders.row.reset(depth > 1 ? rows : 1, rows >> 1);
    this.#sliders.channel.reset(layout?.separateChannels ? layout.channels : 1, 0);
    this.#sliders.time.reset(times, 0);
    this.#side.element.hidden = depth < 2;
    this.#views.classList.toggle("beside", rows + depth * depthInPixels > 1.5 * cols);
    // Stacked, the two views share the height so that their columns line up.
    this.#views.style.setProperty("--side", String((depth * depthInPixels) / rows));
    this.#caption.textContent = layout ? describe(layout) : "";
  }

  /** @param {Side} side @param {ImageBitmap} sheet */
  show(side, sheet) {
    this.#sheets[side]?.close();
    this.#sheets[side] = sheet;
    this.#drawSide(side, sheet);
  }

  #draw() {
    for (const [side, sheet] of Object.entries(this.#sheets))
      this.#drawSide(/** @type {Side} */ (side), sheet);
  }

  /** @param {Side} side @param {ImageBitmap} sheet */
  #drawSide(side, sheet) {
    const { rows, cols, depth, across, ...layout } = this.layout ?? flat(sheet);
    const { slice, row, channel, time } = this.#sliders;
    const channels = layout.separateChannels ? layout.channels : 1;
    const first = (time.value * channels + channel.value) * depth;
    /** @param {number} z */
    const corner = (z) => [((first + z) % across) * cols, Math.floor((first + z) / across) * rows];
    const [left, top] = corner(slice.value);
    this.top.surface(side, cols, rows).drawImage(sheet, -left, -top);
    if (depth < 2) return;
    const cut = this.#side.surface(side, cols, depth, layout.depthInPixels);
    for (let z = 0; z < depth; z++) {
      const [x, y] = corner(z);
      cut.drawImage(sheet, x, y + row.value, cols, 1, 0, z, cols, 1);
    }
  }
}

/** @param {Layout} layout */
function describe({ rows, cols, depth, channels, times, separateChannels, type, stretched }) {
  return [
    `${cols} × ${rows} pixels`,
    depth > 1 && `${depth} slices`,
    separateChannels && channels > 1 && `${channels} channels`,
    times > 1 && `${times} time points`,
    type,
    stretched && "before and after are each stretched for display",
  ]
    .filter(Boolean)
    .join(", ");
}
