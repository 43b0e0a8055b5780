/** @import { Bench, Host, Result, Sample, Submission, Watched } from "../types.js" */
/** @import { Scene } from "./paint.js" */
/** @import { Sites } from "./sites.js" */
import { convert, Fault, jobPath, read } from "../api.js";
import { button, disclosure, fill, group, h, onEdited, setText, table } from "../dom.js";
import { isWithin, markFault } from "../faults.js";
import { FilePicker } from "../files.js";
import { count, number, place } from "../format.js";
import { Settings } from "../settings.js";
import { SiteMap } from "./map.js";
import {
  noSites,
  sitesOfGeoJson,
  sitesOfSpec,
  specOfSites,
  withoutLast,
  withPoint,
} from "./sites.js";

const AS_GEOJSON = "/result?format=geojson";
const MOST_GEOJSON_COORDINATES = 3;
const MOST_ROWS = 50;
const INVITATION = "Click the map to add points, or drop a file on it.";
const UNSOLVED = { facilities: [], assignments: undefined, path: [] };
const LEGEND = {
  point: "Point, sized by weight",
  facility: "Facility",
  spoke: "Assignment",
  trail: "Solver’s path",
};

/** @implements {Bench} */
export class LocationBench {
  #host;
  #map;
  #settings = new Settings();
  #picker = new FilePicker(
    "points",
    "Choose or drop a file",
    "CSV, TSV, XLSX, GeoJSON or TSPLIB",
    () => this.#startOver(),
  );
  #weight = h("input", { inputmode: "decimal", value: 1, autocomplete: "off" });
  #columns = h(
    "div",
    { class: "pair" },
    this.#settings.words("columns.coordinates", "Coordinate columns", "Automatic", "list"),
    this.#settings.words("columns.weight", "Weight column", "Automatic", "text"),
  );
  #count = h("span", { class: "hint count", role: "status" });
  #facilities = h("div", { class: "scroll" });
  /** @type {Scene} */
  #scene = { sites: noSites(), ...UNSOLVED };
  /** Whether the settings came with other points, which a new file replaces. */
  #inherited = false;

  /** @param {Host} host */
  constructor(host) {
    this.#host = host;
    this.#map = new SiteMap(host.signal, (at) => this.#add(at));
    this.#picker.acceptDropsOn(this.#map.element);
    onEdited(this.#columns, () => this.#startOver());
    const settings = this.#settings;
    const edits = h(
      "div",
      { class: "row" },
      button("Remove last", () => this.#edit(withoutLast(this.#scene.sites))),
      button("Clear", () => this.#picker.choose(undefined)),
    );
    this.controls = [
      group(
        "Points",
        this.#picker.element,
        this.#columns,
        h("label", { class: "field" }, "Weight of the next point you click", this.#weight),
        edits,
      ),
      group(
        "Problem",
        h(
          "div",
          { class: "pair" },
          settings.number("facilities", "Facilities", "1"),
          settings.choice("metric", "Distance", [
            ["", "Automatic"],
            ["euclidean", "Straight line"],
            ["manhattan", "City blocks"],
            ["great-circle", "Great circle"],
          ]),
        ),
      ),
      disclosure(
        "More settings",
        settings.choice(
          "solver.algorithm",
          "Algorithm",
          host.catalog.algorithms.map(({ name }) => [name === "auto" ? "" : name, name]),
        ),
        settings.number("solver.tolerance", "Tolerance", "1e-9"),
        settings.otherFields('{"region": {"type": "l2-ball", "center": [0, 0], "radius": 5}}'),
      ),
    ];
    const keys = Object.entries(LEGEND).map(([name, text]) =>
      h("span", { class: `key ${name}` }, text),
    );
    this.stage = [
      this.#map.element,
      h("div", { class: "row spread" }, h("div", { class: "legend" }, ...keys), this.#count),
      this.#facilities,
    ];
    this.#draw({});
  }

  /** @param {Submission} submission */
  load({ json, files }) {
    const { points, weights, names, ...rest } = JSON.parse(json);
    this.#picker.set(files.points);
    this.#settings.write(files.points ? JSON.parse(json) : rest);
    this.#inherited = !files.points;
    this.#replace(files.points ? noSites() : sitesOfSpec({ points, weights, names }), rest.metric);
  }

  /** @returns {Submission} */
  submission() {
    const { file } = this.#picker;
    const { sites } = this.#scene;
    if (!file && !sites.points.length)
      throw new Fault(`There are no points yet. ${INVITATION}`, "points");
    const spec = { ...(file ? {} : specOfSites(sites)), ...this.#settings.read() };
    this.#draw(UNSOLVED);
    return {
      kind: this.#host.kind,
      json: JSON.stringify(spec),
      files: file ? { points: file } : {},
    };
  }

  /** @param {Watched} watched */
  async show({ job, samples, submission, signal }) {
    const result =
      job.result && /** @type {Result} */ (await read(jobPath(job.id, "/result"), { signal }));
    const path = samples.map(facilitiesOf).filter((it) => it.length);
    const facilities = result ? facilitiesOf(result) : (path.at(-1) ?? []);
    const solved = result && facilities.length > 0;
    const spec = JSON.parse(submission?.json ?? "{}");
    const before = this.#scene;
    let sites = solved && spec.points ? sitesOfSpec(spec) : before.sites;
    if (solved && !spec.points) {
      const dimension = facilities[0].length;
      sites =
        dimension > MOST_GEOJSON_COORDINATES
          ? noSites()
          : sitesOfGeoJson(await read(jobPath(job.id, AS_GEOJSON), { signal }), dimension);
      if (!submission)
        this.#settings.write({ facilities: facilities.length, metric: result.metric });
    }
    const assignments = solved ? (result.assignments ?? sites.points.map(() => 0)) : undefined;
    const metric = result?.metric ?? spec.metric ?? before.metric;
    this.#draw(
      { sites, facilities, assignments, path, metric, region: spec.region },
      "The points appear with the result.",
    );
    if (
      !before.sites.points.length ||
      (metric === "great-circle") !== (before.metric === "great-circle")
    )
      this.#map.fit();
    if (solved) fill(this.#facilities, ...facilityTable(result));
  }

  /** @param {string} path @param {string} message */
  pointAt(path, message) {
    if (!isWithin(path, "points") && !isWithin(path, "weights"))
      return this.#settings.pointAt(path, message);
    markFault(this.#picker.input, message);
    return true;
  }

  /** With the picker's file, or with no points. */
  #startOver() {
    if (this.#inherited) this.#settings.write({});
    this.#inherited = false;
    const signal = this.#host.detach();
    this.#replace(noSites());
    const { file } = this.#picker;
    if (!file) return;
    this.#host.attempt(async () => {
      const { columns, metric } = this.#settings.read();
      const submission = {
        kind: this.#host.kind,
        json: JSON.stringify({ columns, metric }),
        files: { points: file },
      };
      this.#draw({}, "Reading the file…");
      try {
        const { job, content } = await convert(submission, AS_GEOJSON, signal);
        const sites = sitesOfGeoJson(JSON.parse(await content.text()), job.result?.x?.length ?? 2);
        if (!signal.aborted) this.#replace(sites, job.result?.metric);
      } catch (error) {
        signal.throwIfAborted();
        this.#draw({}, "These points cannot be drawn.");
        if (!(error instanceof Fault && error.path === "format")) throw error;
      }
    });
  }

  /** @param {number[]} at */
  #add(at) {
    const weight = Number(this.#weight.value);
    if (this.#picker.file && !this.#scene.sites.points.length) return;
    if (weight > 0 && weight < Infinity) {
      this.#edit(withPoint(this.#scene.sites, at, weight));
      return;
    }
    this.#host.detach();
    markFault(this.#weight, `The weight is "${this.#weight.value}". Give a number above 0.`);
  }

  /** Edited points are sent as they stand, in place of their file. @param {Sites} sites */
  #edit(sites) {
    this.#host.detach();
    if (this.#picker.file) {
      this.#picker.set(undefined);
      this.#settings.write({ metric: this.#scene.metric, ...this.#settings.peek(), columns: {} });
      this.#inherited = true;
    }
    this.#draw({ sites, ...UNSOLVED });
  }

  /** @param {Sites} sites @param {string} [metric] */
  #replace(sites, metric) {
    this.#draw({ sites, ...UNSOLVED, metric, region: undefined });
    this.#map.fit();
  }

  /** @param {Partial<Scene>} changes */
  #draw(changes, prompt = INVITATION) {
    this.#scene = { ...this.#scene, ...changes };
    const { points } = this.#scene.sites;
    const dimension = points[0]?.length;
    setText(
      this.#count,
      count(points.length, "point") +
        (dimension > 2 ? `; 2 of ${dimension} coordinates shown` : ""),
    );
    this.#columns.hidden = !this.#picker.file;
    if (!this.#scene.assignments) fill(this.#facilities);
    this.#map.show(this.#scene, prompt);
  }
}

/** @param {Sample | Result} moment */
function facilitiesOf({ locations, x }) {
  return locations ?? (x ? [x] : []);
}

/** @param {Result} result */
function facilityTable(result) {
  const all = facilitiesOf(result);
  const rows = all
    .slice(0, MOST_ROWS)
    .map((at, i) => [String(i), place(at), number(result.loads?.[i] ?? 0)]);
  const heading = result.metric === "great-circle" ? "Longitude, latitude" : "Place";
  const more =
    all.length > MOST_ROWS &&
    h("p", { class: "hint" }, `The downloads hold all ${number(all.length)}.`);
  return [table(["Facility", heading, "Weight served"], rows), more];
}
