import { button, h } from "./dom.js";

/** Chooses one file, by dialog or by drop, and shows its name. */
export class FilePicker {
  /** @type {File | undefined} */
  file;
  #name = h("strong", {});
  #prompt;
  #onChange;
  #remove;

  /**
   * @param {string} part The file's name in the request.
   * @param {string} prompt @param {string} hint
   * @param {(file: File | undefined) => void} onChange
   */
  constructor(part, prompt, hint, onChange) {
    this.#prompt = prompt;
    this.#onChange = onChange;
    this.input = h("input", { type: "file", name: part, class: "unseen" });
    this.#remove = button("×", () => this.choose(undefined), {
      class: "quiet",
      "aria-label": `Remove the ${part} file`,
    });
    const label = h("label", {}, this.input, this.#name, h("span", { class: "hint" }, hint));
    this.element = h("div", { class: "picker" }, label, this.#remove);
    this.input.addEventListener("change", () => {
      const file = this.input.files?.[0];
      // Otherwise the same file, since corrected, could not be chosen again.
      this.input.value = "";
      if (file) this.choose(file);
    });
    this.acceptDropsOn(this.element);
    this.set(undefined);
  }

  /** @param {File | undefined} file */
  set(file) {
    this.file = file;
    this.#name.textContent = file?.name ?? this.#prompt;
    this.#remove.hidden = !file;
  }

  /** @param {HTMLElement} target */
  acceptDropsOn(target) {
    target.addEventListener("dragover", () => target.classList.add("dropping"));
    target.addEventListener("dragleave", () => target.classList.remove("dropping"));
    target.addEventListener("drop", (event) => {
      target.classList.remove("dropping");
      const file = event.dataTransfer?.files[0];
      if (file) this.choose(file);
    });
  }

  /** @param {File | undefined} file */
  choose(file) {
    this.set(file);
    this.#onChange(file);
  }
}
