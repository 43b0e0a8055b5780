/** @import { Submission } from "../types.js" */
import { call, inspect, jobPath } from "../api.js";
import { h, pause, pen } from "../dom.js";
import { bitmapOf } from "./picture.js";

/** Long enough for the next key of a number that is being typed. */
const TYPING_MILLISECONDS = 150;

/** A thumbnail of the blur, drawn by the service. */
export class KernelPreview {
  #canvas = h("canvas", { role: "img", "aria-label": "The blur’s kernel" });
  #caption = h("figcaption", { class: "hint" });
  element = h("figure", { class: "kernel" }, this.#canvas, this.#caption);
  #latest = new AbortController();

  /** @param {string} caption */
  clear(caption) {
    this.#latest.abort();
    this.#latest = new AbortController();
    this.#paint(undefined, caption);
  }

  /**
   * The blur of a request. Its faults are shown when it is solved, not while it is typed.
   * @param {Submission} submission @param {URLSearchParams} image The image's sizes.
   */
  async showGiven(submission, image) {
    this.#latest.abort();
    const { signal } = (this.#latest = new AbortController());
    try {
      await pause(TYPING_MILLISECONDS);
      const { shape, picture } = await inspect(submission, `kernel?${image}`, signal);
      const bitmap = await bitmapOf(picture);
      if (!signal.aborted) this.#paint(bitmap, shape.slice(shape[0] > 1 ? 0 : 1).join(" × "));
    } catch {
      if (!signal.aborted) this.#paint(undefined, "No preview");
    }
  }

  /** What a job has found so far, if anything. @param {string} id @param {AbortSignal} signal */
  async showFound(id, signal) {
    const latest = this.#latest;
    const bitmap = await call(jobPath(id, "/kernel"), { signal })
      .then(async (reply) => createImageBitmap(await reply.blob()))
      .catch(() => undefined);
    if (!bitmap || signal.aborted || latest.signal.aborted) return;
    if (bitmap.width * bitmap.height === 1) this.#paint(undefined, "None found");
    else this.#paint(bitmap, "As found");
  }

  /** @param {ImageBitmap | undefined} bitmap @param {string} caption */
  #paint(bitmap, caption) {
    Object.assign(this.#canvas, { width: bitmap?.width ?? 1, height: bitmap?.height ?? 1 });
    if (bitmap) pen(this.#canvas).drawImage(bitmap, 0, 0);
    this.#caption.textContent = caption;
  }
}
