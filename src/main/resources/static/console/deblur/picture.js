/** @import { Submission } from "../types.js" */
import { inspect } from "../api.js";

/**
 * @typedef {object} Layout How the service lays an image's slices out in one sheet.
 * @property {number} rows
 * @property {number} cols
 * @property {number} depth
 * @property {number} channels
 * @property {number} times
 * @property {boolean} separateChannels
 * @property {number} across
 * @property {number} depthInPixels
 * @property {boolean} stretched
 * @property {string} format
 * @property {string} [type]
 * @property {number[]} [voxelSize]
 */

/** @param {string} base64 */
export function bytesOf(base64) {
  const text = atob(base64);
  return new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
}

/** @param {string} base64 */
export function bitmapOf(base64) {
  return createImageBitmap(new Blob([bytesOf(base64)]));
}

/**
 * A request's image, ready to be drawn. A camera's JPEG needs no trip to the service.
 * @param {Submission} submission @param {AbortSignal} signal
 * @returns {Promise<{layout: Layout, sheet: ImageBitmap}>}
 */
export async function preview(submission, signal) {
  const file = submission.files.image;
  const photo = file?.type === "image/jpeg" && !JSON.parse(submission.json).axes;
  const sheet = photo && (await createImageBitmap(file).catch(() => undefined));
  if (sheet) return { layout: flat(sheet), sheet };
  const { picture, ...layout } = await inspect(submission, "preview", signal);
  return { layout, sheet: await bitmapOf(picture) };
}

/** @param {ImageBitmap} sheet @returns {Layout} */
export function flat({ width, height }) {
  const one = { depth: 1, channels: 1, times: 1, across: 1, depthInPixels: 1 };
  const plain = { separateChannels: false, stretched: false, format: "jpeg" };
  return { rows: height, cols: width, ...one, ...plain };
}
