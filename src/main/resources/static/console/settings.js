/** @import { Spec } from "./types.js" */
import { Fault } from "./api.js";
import { h, select } from "./dom.js";
import { isWithin, markFault } from "./faults.js";
import { json } from "./format.js";

const OTHER = "other fields";

/** Controls for a request's fields, and a JSON box for all the fields that have none. */
export class Settings {
  /** By path, such as blur.sigma. @type {Map<string, HTMLInputElement | HTMLSelectElement>} */
  #controls = new Map();
  #other = h("textarea", { rows: 4, spellcheck: "false", name: "other" });

  /** An empty control leaves its field out. @param {string} path @param {string} label */
  number(path, label, placeholder = "") {
    const input = h("input", { inputmode: "decimal", autocomplete: "off", placeholder });
    return this.#add(path, label, input);
  }

  /**
   * @param {string} path @param {string} label @param {string} placeholder
   * @param {"text" | "list"} form A list's items are parted by commas.
   */
  words(path, label, placeholder, form) {
    return this.#add(
      path,
      label,
      h("input", { autocomplete: "off", autocapitalize: "off", placeholder, "data-form": form }),
    );
  }

  /** @param {string} path @param {string} label @param {[string, string][]} choices */
  choice(path, label, choices) {
    return this.#add(path, label, select(choices));
  }

  /** @param {string} placeholder */
  otherFields(placeholder) {
    this.#other.placeholder = placeholder;
    return h("label", { class: "field" }, "Other fields, as JSON", this.#other);
  }

  /** @param {string} path */
  control(path) {
    return /** @type {HTMLInputElement | HTMLSelectElement} */ (this.#controls.get(path));
  }

  /** Hidden controls are left out. What is no number is sent as text, for the service to explain. */
  read() {
    return this.#withControls(this.#readOther());
  }

  /** As read(), but for a preview: other fields that are half typed are left out. */
  peek() {
    try {
      return this.read();
    } catch {
      return this.#withControls({});
    }
  }

  /** @param {Spec} spec */
  #withControls(spec) {
    for (const [path, control] of this.#controls) {
      const text = control.value.trim();
      if (!text || control.closest("[hidden]")) continue;
      const [parent, name] = holder(spec, path);
      parent[name] = valueOf(text, control.dataset.form);
    }
    return spec;
  }

  /** @param {Spec} spec */
  write(spec) {
    const rest = structuredClone(spec);
    for (const [path, control] of this.#controls) {
      const [parent, name] = holder(rest, path);
      control.value = String(parent[name] ?? "");
      if (control instanceof HTMLSelectElement && control.selectedIndex < 0)
        control.selectedIndex = 0;
      delete parent[name];
    }
    const left = Object.entries(rest).filter(([, value]) => JSON.stringify(value) !== "{}");
    this.#other.value = left.length ? json(Object.fromEntries(left)) : "";
  }

  /** @param {string} path @param {string} message */
  pointAt(path, message) {
    const own = [...this.#controls].find(
      ([field]) => isWithin(field, path) || isWithin(path, field),
    )?.[1];
    if (path) markFault(own && !own.closest("[hidden]") ? own : this.#other, message);
    return Boolean(path);
  }

  /** @returns {Spec} */
  #readOther() {
    try {
      const spec = JSON.parse(this.#other.value.trim() || "{}");
      if (spec?.constructor === Object) return spec;
    } catch (error) {
      throw new Fault(`This is not valid JSON: ${/** @type {Error} */ (error).message}`, OTHER);
    }
    throw new Fault(`Give a JSON object, such as ${this.#other.placeholder}.`, OTHER);
  }

  /** @param {string} path @param {string} label @param {HTMLInputElement | HTMLSelectElement} control */
  #add(path, label, control) {
    control.name = path;
    this.#controls.set(path, control);
    return h("label", { class: "field" }, label, control);
  }
}

/** @param {string} text @param {string | undefined} form */
function valueOf(text, form) {
  if (form === "list") return text.split(",").map((item) => item.trim());
  return form !== "text" && Number.isFinite(Number(text)) ? Number(text) : text;
}

/** The object that holds a path's last name. @param {Spec} spec @param {string} path @returns {[Spec, string]} */
function holder(spec, path) {
  const [first, second] = path.split(".");
  if (!second) return [spec, first];
  if (spec[first]?.constructor !== Object) spec[first] = {};
  return [spec[first], second];
}
