/** @import { Spec } from "../types.js" */
import { disclosure, fill, h } from "../dom.js";
import { json, number } from "../format.js";

/** Longer lists, such as a kernel's entries, are only in the JSON. */
const LONGEST_LIST = 4;

/** @type {Record<string, string>} */
const NAMES = { kernel: "free-form", none: "no" };

/** What a job chose: in short, and as the request fields that give the same picture again. */
export class ChosenModel {
  element = h("div", { class: "model" });

  /** @param {Spec | undefined} model */
  show(model) {
    if (!model) return fill(this.element);
    const { perChannel = [], ...shared } = model;
    fill(
      this.element,
      disclosure(
        `Model: ${summary({ ...perChannel[0], ...shared })}`,
        h("p", { class: "hint" }, "To overrule a choice, give its field under More settings."),
        h("pre", { tabindex: 0 }, json(model)),
      ),
    );
  }
}

/** @param {Spec} model */
function summary({ blur, boundary, noise, light, tvWeight, hessianWeight }) {
  const { type, ...sizes } = blur ?? {};
  const shown = Object.entries(sizes).filter(([, it]) => [it].flat(2).length <= LONGEST_LIST);
  const details = shown.map(
    ([name, it]) => ` ${name} ${typeof it === "number" ? number(it, 3) : it}`,
  );
  return [
    type && `${NAMES[type] ?? type} blur${details.join("")}`,
    boundary && `${boundary} boundary`,
    noise && `${noise} noise`,
    light === "linear" && "linear light",
    tvWeight && `TV weight ${number(tvWeight, 3)}`,
    hessianWeight && `Hessian weight ${number(hessianWeight, 3)}`,
  ]
    .filter(Boolean)
    .join(" · ");
}
