import { h } from "./dom.js";
import { KINDS } from "./kinds.js";

export function homePage() {
  const cards = [...KINDS].map(([name, { title, purpose, example }]) =>
    h(
      "article",
      { class: "card" },
      h("img", { src: `console/pictures/${name}.svg`, alt: "", width: 280, height: 170 }),
      h("h2", {}, title),
      h("p", {}, purpose),
      h(
        "div",
        { class: "row" },
        h(
          "a",
          {
            class: "button primary",
            href: `#/${name}/${example}`,
            "aria-label": `Run an example: ${title}`,
          },
          "Run an example",
        ),
        h(
          "a",
          { class: "button quiet", href: `#/${name}`, "aria-label": `Use my own: ${title}` },
          "Use my own",
        ),
      ),
    ),
  );
  return h(
    "div",
    { class: "page home" },
    h("h1", {}, "An answer, with its proof."),
    h(
      "p",
      { class: "lede" },
      "Resolvent solves nonsmooth convex problems with nothing to tune, and tells you how close to the best possible each answer is.",
    ),
    h("div", { class: "cards" }, ...cards),
  );
}
