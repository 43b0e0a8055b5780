/** @import { Scene, View } from "./paint.js" */
import { button, fill, h, onSizeOrTheme, pen } from "../dom.js";
import { number, place } from "../format.js";
import { BaseMap } from "./basemap.js";
import { MOST_SPOKES, paintAnswer, paintGrid, paintSites, pixelOf } from "./paint.js";
import { noSites } from "./sites.js";

const REST_MILLISECONDS = 150;
const ZOOM_STEP = 1.6;
const EMPTY_FRAME = [
  [0, 0],
  [100, 100],
];
/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** A plane to pan and zoom. While a large cloud moves, a picture of it moves instead. */
export class SiteMap {
  #canvas = h("canvas", {
    tabindex: 0,
    role: "application",
    "aria-label":
      "Map. Arrow keys pan, plus and minus zoom, 0 fits, and Enter adds a point at the centre.",
  });
  #tip = h("div", { class: "tip", hidden: true });
  #prompt = h("p", { class: "prompt" });
  #selection = d3.select(/** @type {Element} */ (this.#canvas));
  #zoom = d3.zoom().scaleExtent([0.02, 1e6]).clickDistance(4);
  /** @type {Scene} */
  #scene = {
    sites: noSites(),
    existing: noSites(),
    candidates: noSites(),
    facilities: [],
    held: 0,
    unserved: [],
    path: [],
  };
  #base = new BaseMap(() => this.#draw(false));
  /** Two opposite corners of what is in view before any zoom. */
  #frame = EMPTY_FRAME;
  #cloud = { picture: h("canvas"), transform: d3.zoomIdentity, stale: true };
  #frameRequest = 0;
  #restTimer = 0;

  /** @param {AbortSignal} signal @param {(place: number[]) => void} onPlace */
  constructor(signal, onPlace) {
    const tools = h(
      "div",
      { class: "tools" },
      button("+", () => this.#scale(ZOOM_STEP), { "aria-label": "Zoom in" }),
      button("−", () => this.#scale(1 / ZOOM_STEP), { "aria-label": "Zoom out" }),
      button("Fit", () => this.fit()),
    );
    this.element = h(
      "div",
      { class: "view map" },
      this.#canvas,
      this.#prompt,
      this.#base.credit,
      tools,
      this.#tip,
    );
    this.#selection.call(this.#zoom.on("zoom", () => this.#moved())).on("dblclick.zoom", null);
    this.#canvas.addEventListener("click", (event) =>
      onPlace(this.#placeAt(event.offsetX, event.offsetY)),
    );
    this.#canvas.addEventListener("pointermove", (event) => this.#describe(event));
    this.#canvas.addEventListener("pointerleave", () => (this.#tip.hidden = true));
    this.#canvas.addEventListener("keydown", (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      const { width, height } = this.#view();
      const step = 40 / d3.zoomTransform(this.#canvas).k;
      const arrow = ARROWS[event.key];
      if (arrow) this.#zoom.translateBy(this.#selection, arrow[0] * step, arrow[1] * step);
      else if (event.key === "+" || event.key === "=") this.#scale(ZOOM_STEP);
      else if (event.key === "-") this.#scale(1 / ZOOM_STEP);
      else if (event.key === "0") this.fit();
      else if (event.key === "Enter") onPlace(this.#placeAt(width / 2, height / 2));
      else return;
      event.preventDefault();
    });
    onSizeOrTheme(this.#canvas, signal, () => this.#draw(true));
  }

  /** @param {Scene} scene @param {string} prompt Shown while there is nothing to draw. */
  show(scene, prompt) {
    const before = this.#scene;
    this.#scene = scene;
    this.#prompt.textContent = scene.sites.points.length || scene.facilities.length ? "" : prompt;
    this.#draw(
      scene.sites !== before.sites ||
        scene.assignments !== before.assignments ||
        scene.metric !== before.metric,
    );
  }

  fit() {
    const { sites, existing, candidates, facilities } = this.#scene;
    const all = sites.points.concat(facilities, existing.points, candidates.points);
    const [left = 0, right = 0] = d3.extent(all, (point) => point[0]);
    const [bottom = 0, top = 0] = d3.extent(all, (point) => point[1] ?? 0);
    const margin = 0.12 * Math.max(right - left, top - bottom) || 1;
    this.#frame = all.length
      ? [
          [left - margin, bottom - margin / 2],
          [right + margin, top + margin / 2],
        ]
      : EMPTY_FRAME;
    this.#zoom.transform(this.#selection, d3.zoomIdentity);
    clearTimeout(this.#restTimer);
    this.#draw(true);
  }

  /** @param {number} factor */
  #scale(factor) {
    this.#zoom.scaleBy(this.#selection, factor);
  }

  /** Both axes share one scale; on the globe, at the middle latitude. @returns {View} */
  #view() {
    const { clientWidth: width, clientHeight: height } = this.#canvas;
    const [[left, bottom], [right, top]] = this.#frame;
    const [x, y] = [(left + right) / 2, (bottom + top) / 2];
    const squeeze =
      this.#scene.metric === "great-circle" ? Math.max(0.2, Math.cos((y * Math.PI) / 180)) : 1;
    const unit = Math.max(((right - left) * squeeze) / width, (top - bottom) / height);
    const [across, up] = [(unit * width) / 2 / squeeze, (unit * height) / 2];
    const transform = d3.zoomTransform(this.#canvas);
    return {
      x: transform.rescaleX(d3.scaleLinear([x - across, x + across], [0, width])),
      y: transform.rescaleY(d3.scaleLinear([y - up, y + up], [height, 0])),
      width,
      height,
    };
  }

  /** Rounded to what a pixel can tell apart. @param {number} left @param {number} top */
  #placeAt(left, top) {
    const { x, y } = this.#view();
    const decimals = Math.min(100, d3.precisionFixed(x.invert(1) - x.invert(0)));
    return [x.invert(left), y.invert(top)].map((value) => Number(value.toFixed(decimals)));
  }

  #moved() {
    this.#tip.hidden = true;
    const light = this.#scene.sites.points.length <= MOST_SPOKES;
    this.#draw(light);
    clearTimeout(this.#restTimer);
    if (!light) this.#restTimer = setTimeout(() => this.#draw(true), REST_MILLISECONDS);
  }

  /** @param {boolean} cloudToo */
  #draw(cloudToo) {
    this.#cloud.stale ||= cloudToo;
    cancelAnimationFrame(this.#frameRequest);
    this.#frameRequest = requestAnimationFrame(() => this.#paint());
  }

  #paint() {
    const view = this.#view();
    if (!view.width || !view.height) return;
    const now = d3.zoomTransform(this.#canvas);
    const cloud = this.#cloud;
    if (cloud.stale) {
      paintSites(blank(cloud.picture, view), view, this.#scene);
      Object.assign(cloud, { transform: now, stale: false });
    }
    const surface = blank(this.#canvas, view);
    this.#base.paint(surface, view, this.#scene.metric === "great-circle");
    paintGrid(surface, view, this.#scene);
    const [left, top] = now.apply(cloud.transform.invert([0, 0]));
    const growth = now.k / cloud.transform.k;
    surface.drawImage(cloud.picture, left, top, view.width * growth, view.height * growth);
    paintAnswer(surface, view, this.#scene);
  }

  /** Names the point under the pointer. @param {PointerEvent} event */
  #describe({ offsetX, offsetY, buttons }) {
    if (buttons) return;
    const view = this.#view();
    const { points, weights, names, stride } = this.#scene.sites;
    const [x, y] = [view.x.invert(offsetX), view.y.invert(offsetY)];
    const nearest = d3.minIndex(
      points,
      (point) => (point[0] - x) ** 2 + ((point[1] ?? 0) - y) ** 2,
    );
    const [left, top] = nearest < 0 ? [Infinity, 0] : pixelOf(view, points[nearest]);
    this.#tip.hidden = Math.hypot(left - offsetX, top - offsetY) > 14;
    if (this.#tip.hidden) return;
    fill(
      this.#tip,
      h("strong", {}, names[nearest] || `Point ${nearest * stride}`),
      `Weight ${number(weights[nearest])} at ${place(points[nearest])}`,
    );
    const shift = `${left > view.width / 2 ? "-100%" : "0"} ${top > 70 ? "calc(-100% - 14px)" : "14px"}`;
    Object.assign(this.#tip.style, { left: `${left}px`, top: `${top}px`, translate: shift });
  }
}

/** Clears a canvas and gives it the screen's resolution. @param {HTMLCanvasElement} canvas @param {View} view */
function blank(canvas, { width, height }) {
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  const surface = pen(canvas);
  surface.scale(devicePixelRatio, devicePixelRatio);
  return surface;
}
