import { h, pen } from "../dom.js";

/** Below this side, pixels are the subject and are shown as squares. */
const TINY = 100;

/** @typedef {"before" | "after"} Side */

/** Two pictures, one over the other, and a slider that moves the border between them. */
export class Comparison {
  #sides = {
    before: h("canvas", { role: "img", "aria-label": "Before", class: "before" }),
    after: h("canvas", { role: "img", "aria-label": "After", class: "after" }),
  };
  #slider = h("input", {
    type: "range",
    min: 0,
    max: 100,
    value: 50,
    "aria-label": "Border between before and after",
  });
  #prompt = h("p", { class: "prompt" });
  #frame = h(
    "div",
    { class: "frame" },
    this.#sides.after,
    this.#sides.before,
    this.#slider,
    h("span", { class: "handle" }),
    h("div", { class: "captions" }, h("span", {}, "Before"), h("span", {}, "After")),
  );
  element = h("div", { class: "view compare" }, this.#prompt, this.#frame);

  constructor() {
    this.#slider.addEventListener("input", () =>
      this.#frame.style.setProperty("--border", `${this.#slider.value}%`),
    );
  }

  /** @param {string} prompt */
  clear(prompt) {
    this.#prompt.textContent = prompt;
    this.element.classList.remove("has-before", "has-after");
  }

  /**
   * Clears a side and gives it to draw on.
   * @param {Side} side @param {number} width @param {number} height
   * @param {number} tallness A pixel's height over its width.
   */
  surface(side, width, height, tallness = 1) {
    this.element.style.setProperty("--aspect", String(width / height / tallness));
    this.element.classList.add(`has-${side}`);
    this.#frame.classList.toggle("tiny", Math.max(width, height) < TINY);
    return pen(Object.assign(this.#sides[side], { width, height }));
  }
}
