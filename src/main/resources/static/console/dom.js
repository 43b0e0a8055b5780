/** @typedef {Node | string | false | null | undefined} Child */

/**
 * Builds an element. A string child is always text: the console never parses markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | boolean | undefined>} attributes
 * @param {Child[]} children
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false && value !== undefined) {
      element.setAttribute(name, value === true ? "" : String(value));
    }
  }
  fill(element, ...children);
  return element;
}

/** @param {Element} element @param {Child[]} children */
export function fill(element, ...children) {
  element.replaceChildren(...children.flatMap((child) => child || []));
}

/**
 * Leaves equal text alone, so that a screen reader does not repeat it.
 * @param {Element} element @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/** @param {string} label @param {() => unknown} action @param {Parameters<typeof h>[1]} attributes */
export function button(label, action, attributes = {}) {
  const element = h("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", action);
  return element;
}

/** @param {string} title @param {Child[]} children */
export function group(title, ...children) {
  return h("section", { class: "group" }, h("h2", {}, title), ...children);
}

/** @param {string} title @param {Child[]} children */
export function disclosure(title, ...children) {
  return h("details", {}, h("summary", {}, title), h("div", { class: "stack" }, ...children));
}

/** @param {[value: string, label: string][]} choices */
export function select(choices) {
  return h("select", {}, ...choices.map(([value, label]) => h("option", { value }, label)));
}

/** @param {string[]} headings @param {string[][]} rows */
export function table(headings, rows) {
  const head = h("tr", {}, ...headings.map((text) => h("th", { scope: "col" }, text)));
  const body = rows.map((row) => h("tr", {}, ...row.map((text) => h("td", {}, text))));
  return h("table", {}, h("thead", {}, head), h("tbody", {}, ...body));
}

/** @param {Blob} content @param {string} name */
export function save(content, name) {
  const href = URL.createObjectURL(content);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A colour of the current theme, for canvases. @param {string} name */
export function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

/**
 * Calls back when a canvas in the element must be drawn again.
 * @param {Element} element @param {AbortSignal} signal @param {() => void} draw
 */
export function onSizeOrTheme(element, signal, draw) {
  const observer = new ResizeObserver(draw);
  observer.observe(element);
  signal.addEventListener("abort", () => observer.disconnect());
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", draw, { signal });
}

/** Calls back when the focus leaves a set of fields, if one was changed. @param {HTMLElement} fields @param {() => void} action */
export function onEdited(fields, action) {
  let changed = false;
  fields.addEventListener("input", () => (changed = true));
  fields.addEventListener("focusout", ({ relatedTarget }) => {
    if (!changed || (relatedTarget instanceof Node && fields.contains(relatedTarget))) return;
    changed = false;
    action();
  });
}

/** @param {HTMLCanvasElement} canvas */
export function pen(canvas) {
  return /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
}

/** @param {number} milliseconds @returns {Promise<void>} */
export function pause(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
