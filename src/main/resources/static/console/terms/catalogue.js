/** @import { CatalogEntry, Host, Section, Spec } from "../types.js" */
import { button, disclosure, group, h } from "../dom.js";
import { json } from "../format.js";

/** Each section, and where an entry stands in its own example. @type {[Section, string, (example: Spec) => Spec][]} */
const SECTIONS = [
  ["monotoneOperators", "Monotone operators", (example) => example.terms[0].monotone],
  ["functions", "Functions", (example) => example.terms[0].function],
  ["sets", "Sets", (example) => example.terms[0].function],
  ["operators", "Linear operators", (example) => example.terms[0].operator],
  ["algorithms", "Algorithms", (example) => example.solver],
];

/** What requests are built from, to search and to insert. @param {Host} host @param {(text: string) => void} insert */
export function catalogue(host, insert) {
  const sections = SECTIONS.filter(
    ([key]) => key !== "monotoneOperators" || host.kind === "inclusion",
  ).map(([key, title, part]) => {
    const entries = host.catalog[key].map((entry) =>
      entryView(entry, json(part(entry.example)), host, insert),
    );
    return { entries, element: h("div", {}, h("h3", {}, title), ...entries) };
  });
  const search = h("input", {
    type: "search",
    placeholder: "Search names and formulas",
    "aria-label": "Search the catalogue",
  });
  const nothing = h("p", { class: "hint", role: "status" });
  search.addEventListener("input", () => {
    const word = search.value.trim().toLowerCase();
    for (const { entries, element } of sections) {
      for (const entry of entries) entry.hidden = !entry.dataset.words?.includes(word);
      element.hidden = entries.every((entry) => entry.hidden);
    }
    nothing.textContent = sections.every((it) => it.element.hidden) ? "Nothing matches." : "";
  });
  search.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
  const list = h("div", { class: "catalogue" }, ...sections.map((it) => it.element), nothing);
  roam(list, search);
  return group("Catalogue", search, list);
}

/** The list is no run of tab stops: arrow keys lead into it from the search, and along it. @param {HTMLElement} list @param {HTMLElement} search */
function roam(list, search) {
  const names = [...list.querySelectorAll("summary")];
  list.tabIndex = -1;
  names.forEach((name, i) => (name.tabIndex = i ? -1 : 0));
  /** @param {KeyboardEvent} event */
  const step = (event) => {
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!by) return;
    event.preventDefault();
    const stops = [search, ...names.filter((name) => !name.closest("[hidden]"))];
    stops[stops.findIndex((it) => it === event.target) + by]?.focus();
  };
  for (const stop of [search, ...names]) stop.addEventListener("keydown", step);
}

/** @param {CatalogEntry} entry @param {string} snippet @param {Host} host @param {(text: string) => void} insert */
function entryView({ name, formula, parameters, kind, example }, snippet, host, insert) {
  const fields = parameters.map((it) =>
    h(
      "p",
      { class: "hint" },
      h("code", {}, it.name),
      it.required ? " (required) " : " ",
      it.description,
    ),
  );
  const view = disclosure(
    name,
    h("p", {}, formula),
    ...fields,
    h("pre", {}, snippet),
    h(
      "div",
      { class: "row" },
      button("Insert", () => insert(snippet), { title: "At the cursor" }),
      kind === host.kind &&
        button("Run its example", () => host.run({ kind, json: json(example), files: {} })),
    ),
  );
  view.dataset.words = `${name} ${formula}`.toLowerCase();
  return view;
}
