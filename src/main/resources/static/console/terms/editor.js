import { button, h } from "../dom.js";
import { markFault } from "../faults.js";
import { locate } from "./locate.js";

/** Of a monospace character, in font sizes. */
const CHARACTER_WIDTH = 0.6;

/** A request as text, with line numbers, in which a refusal selects its field. */
export class Editor {
  #text = h("textarea", {
    name: "request",
    placeholder: "Write a request, or choose an example.",
    wrap: "off",
    spellcheck: "false",
    autocapitalize: "off",
    "aria-label": "Request, as JSON",
  });
  #numbers = h("pre", { class: "numbers", "aria-hidden": "true" });
  /** The user's own text, if an example has replaced it. */
  #draft = "";
  #edited = false;
  #restore = button("Restore my edits", () => this.#restoreDraft(), {
    class: "chip",
    hidden: true,
  });
  #box = h("label", { class: "editor" }, this.#numbers, this.#text);
  element = h(
    "section",
    { class: "group" },
    h("div", { class: "row spread" }, h("h2", {}, "Request"), this.#restore),
    this.#box,
  );

  constructor() {
    this.#text.addEventListener("input", () => this.#changed(true));
    this.#text.addEventListener("scroll", () => (this.#numbers.scrollTop = this.#text.scrollTop));
  }

  read() {
    return this.#text.value;
  }

  /** @param {string} text */
  write(text) {
    if (this.#edited) {
      this.#draft = this.read();
      this.#restore.hidden = false;
    }
    this.#text.value = text;
    this.#text.setSelectionRange(0, 0);
    this.#text.scrollTo(0, 0);
    this.#changed(false);
  }

  /** In place of the selection. @param {string} text */
  insert(text) {
    this.#text.focus();
    this.#text.setRangeText(text, this.#text.selectionStart, this.#text.selectionEnd, "select");
    this.#changed(true);
  }

  /** @param {string} path @param {string} message */
  pointAt(path, message) {
    const span = locate(this.read(), path, message);
    const line = span && this.read().slice(0, span[0]).split("\n").length;
    markFault(this.#text, line ? `Line ${line}: ${message}` : message);
    if (!line) return;
    this.#text.setSelectionRange(...span);
    const style = getComputedStyle(this.#text);
    const column = span[0] - this.read().lastIndexOf("\n", span[0] - 1);
    const left = column * CHARACTER_WIDTH * parseFloat(style.fontSize) - this.#text.clientWidth / 2;
    this.#text.scrollTo(left, (line - 4) * parseFloat(style.lineHeight));
  }

  #restoreDraft() {
    this.#text.value = this.#draft;
    this.#text.focus();
    this.#restore.hidden = true;
    this.#changed(true);
  }

  /** @param {boolean} byUser */
  #changed(byUser) {
    this.#edited = byUser;
    this.#numbers.textContent = this.read()
      .split("\n")
      .map((_, i) => i + 1)
      .join("\n");
  }
}
