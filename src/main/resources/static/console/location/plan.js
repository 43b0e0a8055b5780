// What stands under the map: the distances, the facilities with their loads, and the curve of cost.
/** @import { Result } from "../types.js" */
import { h, table } from "../dom.js";
import { count, number, place } from "../format.js";

/**
 * @typedef {object} PlanFields
 * @property {string} [unit]
 * @property {number | null} [meanDistance]
 * @property {number} [longestDistance]
 * @property {number} [facilities]
 * @property {number[]} [chosen]
 * @property {string[]} [facilityNames]
 * @property {number[]} [demandsServed]
 * @property {(number | null)[]} [capacities]
 * @property {{facilities: number, objective: number | null, lowerBound: number | null}[]} [curve]
 * @property {{points: number[]}} [obstacle]
 *
 * @typedef {Result & PlanFields} PlanResult
 */

const MOST_ROWS = 50;
const CURVE = { width: 300, height: 170, left: 48, right: 12, top: 22, bottom: 34 };

/** @param {{locations?: number[][], x?: number[]}} moment */
export function facilitiesOf({ locations, x }) {
  return locations ?? (x ? [x] : []);
}

/** How many of a result's facilities, at the front, were there before. @param {PlanResult} result */
export function existingIn({ loads = [], facilities = loads.length }) {
  return loads.length - facilities;
}

/** @param {PlanResult} result */
export function describePlan(result) {
  const { loads, unit, meanDistance, longestDistance } = result;
  const curve = result.curve && costCurve(result);
  if (!loads) return [curve];
  /** @param {number} distance */
  const length = (distance) => `${number(distance, 4)} ${unit ?? ""}`.trim();
  const figures = [
    ["Mean distance", typeof meanDistance === "number" && length(meanDistance)],
    ["Longest", longestDistance !== undefined && length(longestDistance)],
    ["New facilities", result.facilities !== undefined && number(result.facilities)],
  ].filter(([, value]) => value);
  const more =
    loads.length > MOST_ROWS &&
    h("p", { class: "hint" }, `The downloads hold all ${number(loads.length)}.`);
  return [
    h(
      "p",
      { class: "distances" },
      ...figures.map(([name, value]) => h("span", {}, `${name} `, h("strong", {}, value))),
    ),
    h(
      "div",
      { class: "plan-parts" },
      h("div", { class: "scroll" }, facilityTable(result), more),
      curve,
    ),
  ];
}

/** @param {PlanResult} result */
function facilityTable(result) {
  const { loads = [], capacities, demandsServed = loads } = result;
  const places = facilitiesOf(result);
  const held = existingIn(result);
  const rows = loads
    .slice(0, MOST_ROWS)
    .map((load, i) => [
      (result.facilityNames?.[i] || String(i)) + (i < held ? " (existing)" : ""),
      places[i] ? place(places[i]) : i < held ? "" : `Candidate ${result.chosen?.[i - held]}`,
      capacities
        ? number(demandsServed[i]) + (capacities[i] === null ? "" : ` of ${number(capacities[i])}`)
        : number(load),
    ]);
  const heading = result.metric === "great-circle" ? "Longitude, latitude" : "Place";
  const element = table(["Facility", heading, capacities ? "Load" : "Weight served"], rows);
  for (const [i, row] of [...element.tBodies[0].rows].entries()) {
    const max = capacities?.[i];
    if (max)
      row.cells[2].prepend(h("meter", { value: demandsServed[i], max, "aria-hidden": "true" }));
  }
  return element;
}

/** The mean distance for each number of new facilities, or the cost if the last has no plan. @param {PlanResult} result */
function costCurve({ curve = [], objective, meanDistance, unit }) {
  const scale = objective && meanDistance ? meanDistance / objective : 1;
  const plans = curve.flatMap((it) =>
    it.objective === null ? [] : [{ at: it.facilities, value: scale * it.objective }],
  );
  if (!plans.length) return null;
  const { width, height, left, right, top, bottom } = CURVE;
  const x = d3.scaleLinear(
    [curve[0].facilities, curve[curve.length - 1].facilities],
    [left + 8, width - right],
  );
  const y = d3
    .scaleLinear([0, d3.max(plans, (it) => it.value) || 1], [height - bottom, top])
    .nice(4);
  const title = scale === 1 ? "Cost" : `Mean distance${unit ? ` (${unit})` : ""}`;
  /** @param {{at: number, value: number}} plan */
  const words = ({ at, value }) => `${count(at, "new site")}: ${number(value, 4)}`;
  const svg = d3
    .create("svg")
    .attr("class", "curve")
    .attr("viewBox", [0, 0, width, height])
    .attr("role", "img")
    .attr("aria-label", `${title}. ${plans.map(words).join("; ")}`);
  const ticks = x.ticks(6).filter(Number.isInteger);
  svg
    .append("g")
    .attr("transform", `translate(0,${height - bottom})`)
    .call(d3.axisBottom(x).tickValues(ticks).tickFormat(String));
  svg.append("g").attr("transform", `translate(${left},0)`).call(d3.axisLeft(y).ticks(4, "~s"));
  svg.append("text").attr("x", 0).attr("y", 11).text(title);
  svg
    .append("text")
    .attr("x", width - right)
    .attr("y", height - 3)
    .attr("text-anchor", "end")
    .text("New facilities");
  svg
    .append("path")
    .attr("class", "line")
    .attr("d", d3.line()(plans.map((it) => [x(it.at), y(it.value)])));
  svg
    .selectAll("circle")
    .data(plans)
    .join("circle")
    .attr("cx", (it) => x(it.at))
    .attr("cy", (it) => y(it.value))
    .attr("r", plans.length > 40 ? 1.5 : 3.5)
    .append("title")
    .text(words);
  return svg.node();
}
