import { h } from "../dom.js";

/** Below this side, pixels are the subject and are shown as squares. */
const TINY = 100;

/** Two pictures, one over the other, and a slider that moves the border between them. */
export class Comparison {
  #sides = {
    before: h("img", { alt: "Before", class: "before" }),
    after: h("img", { alt: "After", class: "after" }),
  };
  #slider = h("input", {
    type: "range",
    min: 0,
    max: 100,
    value: 50,
    "aria-label": "Border between before and after",
  });
  #prompt = h("p", { class: "prompt" });
  #captions = h("div", { class: "captions" }, h("span", {}, "Before"), h("span", {}, "After"));
  #frame = h(
    "div",
    { class: "frame" },
    this.#sides.after,
    this.#sides.before,
    this.#slider,
    h("span", { class: "handle" }),
    this.#captions,
  );
  element = h("div", { class: "view compare" }, this.#prompt, this.#frame);

  /** @param {AbortSignal} signal */
  constructor(signal) {
    this.#slider.addEventListener("input", () =>
      this.#frame.style.setProperty("--border", `${this.#slider.value}%`),
    );
    signal.addEventListener("abort", () =>
      Object.values(this.#sides).forEach((it) => URL.revokeObjectURL(it.src)),
    );
  }

  /** @param {string} prompt */
  clear(prompt) {
    this.#prompt.textContent = prompt;
    this.#replace("before");
    this.#replace("after");
  }

  /**
   * Swaps a picture in once it is decoded, so that nothing flickers. False if the browser cannot decode it.
   * @param {"before" | "after"} side @param {Blob} content @param {AbortSignal} signal
   */
  async show(side, content, signal) {
    const picture = h("img", {
      alt: this.#sides[side].alt,
      class: side,
      src: URL.createObjectURL(content),
    });
    const decoded = await picture.decode().then(
      () => true,
      () => false,
    );
    if (!decoded || signal.aborted) {
      URL.revokeObjectURL(picture.src);
      signal.throwIfAborted();
      return false;
    }
    const { naturalWidth: width, naturalHeight: height } = picture;
    this.element.style.setProperty("--aspect", String(width / height));
    this.#frame.classList.toggle("tiny", Math.max(width, height) < TINY);
    this.#replace(side, picture);
    return true;
  }

  /** @param {"before" | "after"} side */
  #replace(side, picture = h("img", { alt: this.#sides[side].alt, class: side })) {
    URL.revokeObjectURL(this.#sides[side].src);
    this.#sides[side].replaceWith(picture);
    this.#sides[side] = picture;
    this.element.classList.toggle(`has-${side}`, Boolean(picture.src));
  }
}
