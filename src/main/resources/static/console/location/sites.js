/** @import { Spec } from "../types.js" */

/**
 * @typedef {object} Sites
 * @property {number[][]} points
 * @property {number[]} weights
 * @property {string[]} names Empty if the points have none.
 */

/** @returns {Sites} */
export function noSites() {
  return { points: [], weights: [], names: [] };
}

/** @param {Spec} spec @returns {Sites} */
export function sitesOfSpec({ points = [], weights, names }) {
  const each = Array.isArray(weights) ? weights : Array(points.length).fill(weights ?? 1);
  return { points, weights: each, names: names ?? [] };
}

/** @param {Sites} sites @returns {Spec} */
export function specOfSites({ points, weights, names }) {
  return { points, weights, ...(names.length ? { names } : {}) };
}

/** From a result with format=geojson, which pads a line's points to two coordinates. @param {{features: Spec[]}} collection @param {number} dimension @returns {Sites} */
export function sitesOfGeoJson({ features }, dimension) {
  const given = features.filter((it) => it.properties.role === "point");
  const names = given.map((it) => it.properties.name ?? "");
  return {
    points: given.map((it) => it.geometry.coordinates.slice(0, dimension)),
    weights: given.map((it) => it.properties.weight),
    names: names.some(Boolean) ? names : [],
  };
}

/** Further coordinates are 0. @param {Sites} sites @param {number[]} place @param {number} weight @returns {Sites} */
export function withPoint({ points, weights, names }, place, weight) {
  return {
    points: [...points, (points[0] ?? place).map((_, axis) => place[axis] ?? 0)],
    weights: [...weights, weight],
    names: names.length ? [...names, ""] : names,
  };
}

/** @param {Sites} sites @returns {Sites} */
export function withoutLast({ points, weights, names }) {
  return { points: points.slice(0, -1), weights: weights.slice(0, -1), names: names.slice(0, -1) };
}
