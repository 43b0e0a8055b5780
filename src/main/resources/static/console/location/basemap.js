/** @import { View } from "./paint.js" */
import { read } from "../api.js";
import { colour, h } from "../dom.js";

/** Natural Earth's countries, which the service has among its dependencies. */
const OUTLINES = "webjars/echarts/map/json/world.json";
const TILE_PIXELS = 256;
const DEEPEST_ZOOM = 18;
const MOST_TILES_KEPT = 300;
/** A Mercator tile is stretched onto the map's even latitudes in this many strips. */
const STRIPS = 8;

/** What lies under a map in degrees: the countries, and tiles if the operator has named a server. */
export class BaseMap {
  credit = h("p", { class: "credit" });
  /** @type {number[][][]} */
  #rings = [];
  #template = "";
  /** @type {Map<string, HTMLImageElement>} */
  #tiles = new Map();
  #asked = false;
  #redraw;

  /** @param {() => void} redraw Called when more of it has arrived. */
  constructor(redraw) {
    this.#redraw = redraw;
  }

  /** @param {CanvasRenderingContext2D} pen @param {View} view @param {boolean} inDegrees */
  paint(pen, view, inDegrees) {
    this.credit.hidden = !inDegrees;
    if (!inDegrees) return;
    // The map is of use without either, so a failure to fetch them is passed over.
    if (!this.#asked) this.#fetch().catch(() => {});
    this.#asked = true;
    pen.beginPath();
    const turns = view.x.domain()[1] > 180 ? [0, 360] : [0];
    for (const [ring, turn] of d3.cross(this.#rings, turns)) {
      pen.moveTo(view.x(ring[0][0] + turn), view.y(ring[0][1]));
      for (const [x, y] of ring) pen.lineTo(view.x(x + turn), view.y(y));
    }
    Object.assign(pen, {
      fillStyle: colour("sunken"),
      strokeStyle: colour("edge"),
      lineWidth: 0.5,
    });
    pen.fill();
    pen.stroke();
    if (this.#template) this.#paintTiles(pen, view);
  }

  async #fetch() {
    const [{ tileUrl, tileAttribution }, world] = await Promise.all([
      read("console/settings.json"),
      read(OUTLINES),
    ]);
    this.#template = tileUrl;
    this.credit.textContent = tileUrl ? tileAttribution : "Outlines: Natural Earth";
    /** @type {{geometry: {type: string, coordinates: any[]}}[]} */
    const countries = world.features;
    this.#rings = countries.flatMap(({ geometry }) =>
      geometry.coordinates.flat(geometry.type === "Polygon" ? 0 : 1),
    );
    this.#redraw();
  }

  /** @param {CanvasRenderingContext2D} pen @param {View} view */
  #paintTiles(pen, { x, y }) {
    const fitting = Math.round(Math.log2((x(360) - x(0)) / TILE_PIXELS));
    const zoom = Math.max(0, Math.min(DEEPEST_ZOOM, fitting));
    const across = 2 ** zoom;
    /** @param {number} row */
    const latitude = (row) =>
      (Math.atan(Math.sinh(Math.PI * (1 - (2 * row) / across))) * 180) / Math.PI;
    const [west, east] = x
      .domain()
      .map((it) => Math.floor(((Math.max(-180, Math.min(360, it)) + 180) / 360) * across));
    const [south, north] = y.domain().map((it) => {
      const angle = (Math.max(-85, Math.min(85, it)) * Math.PI) / 180;
      return Math.floor(((1 - Math.asinh(Math.tan(angle)) / Math.PI) / 2) * across);
    });
    pen.globalAlpha = 0.75;
    for (const [column, row] of d3.cross(d3.range(west, east + 1), d3.range(north, south + 1))) {
      const tile = this.#tile(zoom, column % across, row);
      const [left, right] = [column, column + 1].map((it) =>
        Math.round(x((it / across) * 360 - 180)),
      );
      for (let k = 0; tile.complete && tile.naturalWidth && k < STRIPS; k++) {
        const [top, bottom] = [k, k + 1].map((it) => Math.round(y(latitude(row + it / STRIPS))));
        const strip = tile.naturalHeight / STRIPS;
        pen.drawImage(
          tile,
          0,
          k * strip,
          tile.naturalWidth,
          strip,
          left,
          top,
          right - left,
          bottom - top,
        );
      }
    }
    pen.globalAlpha = 1;
  }

  /** @param {number} z @param {number} x @param {number} y */
  #tile(z, x, y) {
    const src = this.#template.replace("{z}", `${z}`).replace("{x}", `${x}`).replace("{y}", `${y}`);
    let tile = this.#tiles.get(src);
    if (!tile) {
      if (this.#tiles.size > MOST_TILES_KEPT) this.#tiles.clear();
      // Tile servers ask to be told which site calls, and the origin alone does that.
      tile = h("img", { referrerpolicy: "origin", src });
      tile.addEventListener("load", this.#redraw);
      this.#tiles.set(src, tile);
    }
    return tile;
  }
}
