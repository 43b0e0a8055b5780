/** @import { Spec } from "../types.js" */
import { fill, h, select } from "../dom.js";
import { FilePicker } from "../files.js";
import { count } from "../format.js";

/**
 * @typedef {object} AsRead What the route `read` says of one file.
 * @property {string} format
 * @property {string[]} sheets
 * @property {string[]} header
 * @property {string[][]} rows
 * @property {string} [refusal]
 * @property {number} [count]
 * @property {string[]} [coordinates]
 * @property {string} [weight]
 * @property {string} [capacity]
 * @property {string} [name]
 * @property {string} [sheet]
 * @property {number[][]} [positions]
 * @property {number} [stride]
 * @property {number[]} [weights]
 * @property {string[]} [names]
 */

const FROM_LISTS = ["coordinates", "weight", "capacity", "name", "sheet", "missing"];

/** A file of points or sites, how it was read, and lists from which to pick its columns. */
export class Source {
  /** The choices made, in the form of the request's setting. @type {Spec} */
  #chosen = {};
  #lists = h("div", { class: "stack reading" });
  #onChange;

  /**
   * @param {string} part The file's name in the request.
   * @param {string} setting The field that says how to read it.
   * @param {string} prompt @param {string} hint @param {() => void} onChange
   */
  constructor(part, setting, prompt, hint, onChange) {
    this.part = part;
    this.setting = setting;
    this.#onChange = onChange;
    this.picker = new FilePicker(part, prompt, hint, () => {
      this.load(this.picker.file, {});
      onChange();
    });
    this.element = h("div", { class: "stack" }, this.picker.element, this.#lists);
  }

  /** Takes out of a request the choices that the lists show. @param {File | undefined} file @param {Spec} spec */
  load(file, spec) {
    this.picker.set(file);
    const given = Object.entries(spec[this.setting] ?? {});
    this.#chosen = Object.fromEntries(given.filter(([name]) => FROM_LISTS.includes(name)));
    spec[this.setting] = Object.fromEntries(given.filter(([name]) => !FROM_LISTS.includes(name)));
    fill(this.#lists);
  }

  /** Puts the file and the choices into a request. @param {Spec} spec @param {Record<string, File>} files */
  addTo(spec, files) {
    const columns = { ...spec[this.setting], ...this.#chosen };
    delete spec[this.setting];
    if (!this.picker.file) return;
    delete spec[this.part];
    files[this.part] = this.picker.file;
    if (Object.keys(columns).length) spec[this.setting] = columns;
  }

  /** @param {AsRead | undefined} read @param {string} measure What the coordinates are. */
  show(read, measure) {
    const focused = this.#lists.contains(document.activeElement) && document.activeElement;
    fill(this.#lists, ...(read && this.picker.file ? this.#describe(read, measure) : []));
    const again = focused && this.#lists.querySelector(`[name="${focused.getAttribute("name")}"]`);
    if (again instanceof HTMLElement) again.focus();
  }

  /** @param {AsRead} read @param {string} measure */
  #describe(read, measure) {
    const isPoints = this.part === "points";
    const amount = isPoints ? "weight" : "capacity";
    /** @type {[string, string][]} */
    const columns = read.header.map((name, j) => [name, `${name} (${read.rows[0]?.[j] || "…"})`]);
    const found =
      read.count === undefined ? "not read yet" : count(read.count, isPoints ? "point" : "site");
    const lists = [
      this.#coordinates(columns, read.coordinates ?? []),
      h(
        "div",
        { class: "pair" },
        this.#list(
          amount,
          isPoints ? "Weight" : "Capacity",
          [["none", "None"], ...columns],
          read[amount],
        ),
        this.#list("name", "Name", columns, read.name),
      ),
      (this.#chosen.missing || read.refusal?.includes(".missing")) &&
        this.#list("missing", "Rows with no position", [["skip", "Leave them out"]], "Refuse them"),
    ];
    return [
      h(
        "p",
        { class: "hint" },
        [read.format, found, !read.refusal && measure].filter(Boolean).join(", "),
      ),
      read.sheets.length > 1 &&
        this.#list(
          "sheet",
          "Sheet",
          read.sheets.map((it) => [it, it]),
          read.sheet,
        ),
      ...(columns.length ? lists : []),
    ];
  }

  /** Each list starts with what the service picks by itself. @param {string} field @param {string} label @param {[string, string][]} choices @param {string} [used] */
  #list(field, label, choices, used) {
    const control = this.#select(field, choices, this.#chosen[field], used);
    control.addEventListener("change", () => {
      // Another sheet has other columns.
      if (field === "sheet") this.#chosen = {};
      this.#choose(field, control.value || undefined);
    });
    return h("label", { class: "field" }, label, control);
  }

  /** One column in both lists holds whole positions. @param {[string, string][]} columns @param {string[]} used */
  #coordinates(columns, used) {
    const chosen = this.#chosen.coordinates?.map(String) ?? [];
    const controls = ["east", "north"].map((name, axis) =>
      this.#select(name, columns, chosen[axis] ?? chosen[0], used[axis] ?? used[0]),
    );
    for (const control of controls) {
      control.addEventListener("change", () => {
        const names = controls.map((it, axis) => it.value || used[axis] || used[0]);
        if (!control.value) this.#choose("coordinates", undefined);
        else if (names.every(Boolean)) this.#choose("coordinates", [...new Set(names)]);
      });
    }
    const fields = ["Longitude or x", "Latitude or y"].map((label, axis) =>
      h("label", { class: "field" }, label, controls[axis]),
    );
    return h("div", { class: "pair" }, ...fields);
  }

  /** @param {string} name @param {[string, string][]} choices @param {unknown} chosen @param {string} [used] */
  #select(name, choices, chosen, used) {
    const control = select([["", chosen || !used ? "Automatic" : used], ...choices]);
    control.name = `${this.setting}.${name}`;
    const known = choices.some(([value]) => value === String(chosen));
    control.value = known ? String(chosen) : known || !chosen ? "" : (used ?? "");
    return control;
  }

  /** @param {string} field @param {unknown} value */
  #choose(field, value) {
    if (value === undefined) delete this.#chosen[field];
    else this.#chosen[field] = value;
    this.#onChange();
  }
}
