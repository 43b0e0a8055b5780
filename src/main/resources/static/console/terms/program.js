/** @import { Program } from "../types.js" */
import { h, table } from "../dom.js";
import { count, number } from "../format.js";

const MOST_ROWS = 200;

/** The answer to an MPS file, in its own names. @param {Program} program */
export function programTables({ maximises, objective, columns, rows }) {
  return [
    h("p", {}, `${maximises ? "Maximised" : "Minimised"} objective: ${shown(objective)}`),
    ...named("Column", "Reduced cost", columns),
    ...named("Row", "Shadow price", rows),
  ];
}

/** @param {string} noun @param {string} price @param {Program["rows"]} items */
function named(noun, price, items) {
  const all = Object.entries(items);
  const cells = all
    .slice(0, MOST_ROWS)
    .map(([name, it]) => [name, shown(it.value), shown(it.reducedCost ?? it.shadowPrice)]);
  const rest = `The first ${MOST_ROWS} of ${count(all.length, noun.toLowerCase())}. The JSON download has all.`;
  return [
    all.length > 0 && table([noun, "Value", price], cells),
    all.length > MOST_ROWS && h("p", { class: "hint" }, rest),
  ];
}

/** @param {number | null | undefined} value */
function shown(value) {
  return typeof value === "number" ? number(value) : "unknown";
}
