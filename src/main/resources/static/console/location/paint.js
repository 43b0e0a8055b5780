// The layers of the map, in CSS pixels. Only the first two coordinates are drawn.
/** @import { Spec } from "../types.js" */
/** @import { Sites } from "./sites.js" */
import { colour } from "../dom.js";
import { number } from "../format.js";

/**
 * @typedef {object} Scene
 * @property {Sites} sites
 * @property {Sites} existing
 * @property {Sites} candidates
 * @property {number[][]} facilities
 * @property {number} held How many of the facilities, at the front, are existing sites.
 * @property {number[]} unserved The points for which there is no plan.
 * @property {number[]} [assignments] Each point's facility, once it is known.
 * @property {number[][][]} path The facilities at each sample of the run.
 * @property {string} [metric]
 * @property {Spec} [region]
 *
 * @typedef {object} View
 * @property {d3.ScaleLinear<number, number>} x
 * @property {d3.ScaleLinear<number, number>} y
 * @property {number} width
 * @property {number} height
 */

/** With more points in view than this, colour alone shows the assignments. */
export const MOST_SPOKES = 2000;
const MOST_LABELS = 60;
const COLOURS = 8;
const FONT = "11px system-ui, sans-serif";

/** @param {View} view @param {number[]} point @returns {[number, number]} */
export function pixelOf({ x, y }, point) {
  return [x(point[0]), y(point[1] ?? 0)];
}

/** @param {CanvasRenderingContext2D} pen @param {View} view @param {Scene} scene */
export function paintGrid(pen, { x, y, width, height }, { metric }) {
  const unit = metric === "great-circle" ? "°" : "";
  Object.assign(pen, {
    font: FONT,
    fillStyle: colour("muted"),
    strokeStyle: colour("grid"),
    lineWidth: 1,
  });
  pen.beginPath();
  for (const tick of x.ticks(width / 110)) {
    pen.moveTo(x(tick), 0);
    pen.lineTo(x(tick), height);
    if (x(tick) > 30) pen.fillText(number(tick, 10) + unit, x(tick) + 4, height - 7);
  }
  for (const tick of y.ticks(height / 110).filter((it) => !unit || Math.abs(it) <= 90)) {
    pen.moveTo(0, y(tick));
    pen.lineTo(width, y(tick));
    if (y(tick) < height - 20) pen.fillText(number(tick, 10) + unit, 7, y(tick) - 4);
  }
  pen.stroke();
}

/** A point's area follows its weight. @param {CanvasRenderingContext2D} pen @param {View} view @param {Scene} scene */
export function paintSites(pen, view, { sites, facilities, assignments, metric }) {
  const { points, weights, names } = sites;
  const pixels = points.map((point) => pixelOf(view, point));
  const inView = d3.range(points.length).filter((i) => {
    const [x, y] = pixels[i];
    return x > -16 && x < view.width + 16 && y > -16 && y < view.height + 16;
  });
  const crowded = inView.length > MOST_SPOKES;
  const heaviest = d3.max(weights) || 1;
  const largest = Math.min(12, 0.14 * Math.sqrt((view.width * view.height) / inView.length));
  /** @param {number} i */
  const radius = (i) => Math.max(crowded ? 0.6 : 2, largest * Math.sqrt(weights[i] / heaviest));
  for (const [shade, members] of d3.group(inView, (i) => (assignments?.[i] ?? 0) % COLOURS)) {
    pen.fillStyle = pen.strokeStyle = colour(`series-${shade}`);
    if (assignments && !crowded) {
      Object.assign(pen, { globalAlpha: inView.length > 200 ? 0.16 : 0.45, lineWidth: 1 });
      for (const i of members) {
        const [x, y] = pixelOf(view, facilities[assignments[i]]);
        const corner = metric === "manhattan" ? [[x, pixels[i][1]]] : [];
        line(pen, [pixels[i], ...corner, [x, y]]);
      }
    }
    pen.globalAlpha = 0.85;
    for (const i of members) {
      const [[x, y], r] = [pixels[i], radius(i)];
      if (r < 2) pen.fillRect(x - r, y - r, 2 * r, 2 * r);
      else dot(pen, x, y, r);
    }
  }
  Object.assign(pen, { globalAlpha: 1, font: FONT, fillStyle: colour("ink") });
  if (names.length && inView.length <= MOST_LABELS) {
    const heaviestFirst = d3.sort(inView, (i) => -weights[i]);
    label(
      pen,
      heaviestFirst.map((i) => [
        names[i],
        pixels[i][0] + Math.max(radius(i), 8) + 4,
        pixels[i][1] + 4,
      ]),
    );
  }
}

/** @param {CanvasRenderingContext2D} pen @param {View} view @param {Scene} scene */
export function paintAnswer(pen, view, scene) {
  const { facilities, held, path, region } = scene;
  Object.assign(pen, { strokeStyle: colour("muted"), fillStyle: colour("muted"), lineWidth: 1.25 });
  if (region) outline(pen, view, region);
  pen.setLineDash([4, 4]);
  for (const trail of d3.transpose(path)) {
    const steps = trail.map((point) => pixelOf(view, /** @type {number[]} */ (point)));
    line(pen, steps);
    for (const [x, y] of steps) dot(pen, x, y, 2);
  }
  pen.setLineDash([]);
  const reach = facilities.length + scene.existing.points.length > 50 ? 5 : 10;
  paintGiven(pen, view, scene, reach);
  Object.assign(pen, { fillStyle: colour("ink"), strokeStyle: colour("surface"), lineWidth: 2 });
  for (const [x, y] of facilities.slice(held).map((point) => pixelOf(view, point))) {
    pen.fill(diamond(x, y, reach));
    pen.stroke(diamond(x, y, reach));
  }
}

/** Candidates are open diamonds, existing sites squares, and unserved points ringed. @param {CanvasRenderingContext2D} pen @param {View} view @param {Scene} scene @param {number} reach */
function paintGiven(pen, view, { sites, existing, candidates, unserved }, reach) {
  const small = candidates.points.length > 200 ? 2.5 : 6;
  Object.assign(pen, { strokeStyle: colour("ink"), lineWidth: small / 5 });
  for (const [x, y] of candidates.points.map((point) => pixelOf(view, point))) {
    pen.stroke(diamond(x, y, small));
  }
  Object.assign(pen, { strokeStyle: colour("bad"), lineWidth: 2 });
  for (const point of unserved.map((i) => sites.points[i]).filter(Boolean)) {
    pen.beginPath();
    pen.arc(...pixelOf(view, point), unserved.length > 200 ? 3 : 15, 0, 2 * Math.PI);
    pen.stroke();
  }
  Object.assign(pen, {
    fillStyle: colour("surface"),
    strokeStyle: colour("ink"),
    lineWidth: reach / 3,
  });
  for (const [x, y] of existing.points.map((point) => pixelOf(view, point))) {
    pen.beginPath();
    pen.rect(x - 0.6 * reach, y - 0.6 * reach, 1.2 * reach, 1.2 * reach);
    pen.fill();
    pen.stroke();
  }
}

/** @param {number} x @param {number} y @param {number} reach */
function diamond(x, y, reach) {
  return new Path2D(`M${x} ${y - reach}l${reach} ${reach} ${-reach} ${reach} ${-reach} ${-reach}z`);
}

/** Leaves out a label that would cover an earlier one. @param {CanvasRenderingContext2D} pen @param {[string, number, number][]} labels */
function label(pen, labels) {
  /** @type {number[][]} */
  const taken = [];
  for (const [name, x, y] of labels) {
    const text = name.length > 24 ? `${name.slice(0, 23)}…` : name;
    const right = x + pen.measureText(text).width;
    if (taken.some(([from, to, at]) => x < to && right > from && Math.abs(y - at) < 12)) continue;
    taken.push([x, right, y]);
    pen.fillText(text, x, y);
  }
}

/** Of the catalogue's sets, a disc is drawn. @param {CanvasRenderingContext2D} pen @param {View} view @param {Spec} region */
function outline(pen, view, { type, center, radius }) {
  if (type !== "l2-ball") return;
  const middle = Array.isArray(center) ? center : [center ?? 0, center ?? 0];
  pen.beginPath();
  pen.arc(...pixelOf(view, middle), Math.abs(view.x(radius) - view.x(0)), 0, 2 * Math.PI);
  pen.stroke();
}

/** @param {CanvasRenderingContext2D} pen @param {number[][]} pixels */
function line(pen, pixels) {
  pen.beginPath();
  for (const [x, y] of pixels) pen.lineTo(x, y);
  pen.stroke();
}

/** @param {CanvasRenderingContext2D} pen @param {number} x @param {number} y @param {number} radius */
function dot(pen, x, y, radius) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fill();
}
