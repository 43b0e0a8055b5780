/** @import { Spec } from "../types.js" */
/** @import { AsRead } from "./source.js" */

/**
 * @typedef {object} Sites
 * @property {number[][]} points
 * @property {number[]} weights
 * @property {string[]} names Empty if the points have none.
 * @property {number} stride 1, unless only every so many of a large file's points are here.
 */

/** @returns {Sites} */
export function noSites() {
  return { points: [], weights: [], names: [], stride: 1 };
}

/** @param {Spec} spec @returns {Sites} */
export function sitesOfSpec({ points = [], weights, names }) {
  const each = Array.isArray(weights) ? weights : Array(points.length).fill(weights ?? 1);
  return { points, weights: each, names: names ?? [], stride: 1 };
}

/** @param {Sites} sites @returns {Spec} */
export function specOfSites({ points, weights, names }) {
  return { points, weights, ...(names.length ? { names } : {}) };
}

/** @param {AsRead | undefined} read @returns {Sites} */
export function sitesOfRead(read) {
  if (!read?.positions?.[0]?.length) return noSites();
  const { positions, weights, names, stride = 1 } = read;
  return { ...sitesOfSpec({ points: positions, weights, names }), stride };
}

/** Further coordinates are 0. @param {Sites} sites @param {number[]} place @param {number} weight @returns {Sites} */
export function withPoint({ points, weights, names }, place, weight) {
  return {
    points: [...points, (points[0] ?? place).map((_, axis) => place[axis] ?? 0)],
    weights: [...weights, weight],
    names: names.length ? [...names, ""] : names,
    stride: 1,
  };
}

/** @param {Sites} sites @returns {Sites} */
export function withoutLast({ points, weights, names }) {
  return {
    points: points.slice(0, -1),
    weights: weights.slice(0, -1),
    names: names.slice(0, -1),
    stride: 1,
  };
}
