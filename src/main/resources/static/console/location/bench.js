/** @import { Bench, Host, Spec, Submission, Watched } from "../types.js" */
/** @import { Scene } from "./paint.js" */
/** @import { PlanResult } from "./plan.js" */
/** @import { Sites } from "./sites.js" */
/** @import { AsRead } from "./source.js" */
import { Fault, inspect, jobPath, read } from "../api.js";
import { button, disclosure, fill, group, h, onEdited, setText } from "../dom.js";
import { isWithin, markFault } from "../faults.js";
import { FilePicker } from "../files.js";
import { count } from "../format.js";
import { Settings } from "../settings.js";
import { SiteMap } from "./map.js";
import { describePlan, existingIn, facilitiesOf } from "./plan.js";
import { noSites, sitesOfRead, sitesOfSpec, specOfSites, withoutLast, withPoint } from "./sites.js";
import { Source } from "./source.js";

/**
 * @typedef {object} Reading The reply of the route `read`.
 * @property {AsRead} points
 * @property {AsRead} [existing]
 * @property {AsRead} [candidates]
 * @property {string} [metric]
 * @property {string} [crs]
 * @property {string[]} warnings
 */

const READ = "read?limit=200000";
/** The fields that bear on how files are read. */
const READING = /^(points|weights|names|existing|candidates|distances|metric|crs|\w*[cC]olumns)$/;
const INVITATION = "Click the map to add points, or drop a file on it.";
const UNSOLVED = { facilities: [], held: 0, assignments: undefined, path: [], unserved: [] };
const NO_SITES = { existing: noSites(), candidates: noSites() };
const LEGEND = {
  point: "Point, sized by weight",
  facility: "New facility",
  existing: "Existing site",
  candidate: "Candidate",
  unserved: "Cannot be served",
  spoke: "Assignment",
  trail: "Solver’s path",
};

/** @implements {Bench} */
export class LocationBench {
  #host;
  #map;
  #settings = new Settings();
  #points = new Source(
    "points",
    "columns",
    "Choose or drop a file",
    "CSV, Excel, GeoJSON, KML, a zipped shapefile…",
    () => this.#startOver(),
  );
  #sources = [
    this.#points,
    new Source("existing", "existingColumns", "Existing sites", "They stay open", () =>
      this.#reread(),
    ),
    new Source(
      "candidates",
      "candidateColumns",
      "Candidates",
      "Without them, facilities go anywhere",
      () => this.#reread(),
    ),
  ];
  #distances = new FilePicker(
    "distances",
    "Your own distances",
    "A row for each point, a column for each site",
    () => this.#reread(),
  );
  #curve = h("input", { type: "checkbox", name: "curve" });
  #weight = h("input", { inputmode: "decimal", value: 1, autocomplete: "off" });
  #warnings = h("ul", { class: "warnings" });
  #count = h("span", { class: "hint count", role: "status" });
  #legend = h("div", { class: "legend" });
  #plan = h("div", { class: "stack plan" });
  /** @type {Scene} */
  #scene = { sites: noSites(), ...NO_SITES, ...UNSOLVED };
  /** Whether the settings came with other points, which a new file replaces. */
  #inherited = false;
  /** A list of capacities, which its one control cannot hold. @type {Spec} */
  #listed = {};
  /** @type {{sent: Submission, reading: Reading} | undefined} */
  #lastRead;

  /** @param {Host} host */
  constructor(host) {
    this.#host = host;
    this.#map = new SiteMap(host.signal, (at) => this.#add(at));
    this.#points.picker.acceptDropsOn(this.#map.element);
    const settings = this.#settings;
    const metric = settings.choice("metric", "Distance", [
      ["", "Automatic"],
      ["euclidean", "Straight line"],
      ["manhattan", "City blocks"],
      ["great-circle", "Great circle"],
    ]);
    const crs = settings.words("crs", "Coordinate system", "From the file, or EPSG:25832", "text");
    const reread = () => this.#points.picker.file && this.#reread();
    metric.addEventListener("change", reread);
    onEdited(crs, reread);
    const facilities = settings.number("facilities", "New facilities", "1");
    const reach = settings.number("maxDistance", "Farthest allowed", "Any");
    reach.addEventListener("input", () => {
      const fewest = settings.control("maxDistance").value.trim();
      settings.control("facilities").setAttribute("placeholder", fewest ? "Fewest" : "1");
    });
    this.controls = [
      group(
        "Question",
        h("div", { class: "pair" }, facilities, metric),
        h("div", { class: "pair" }, settings.number("capacity", "Capacity of each", "Any"), reach),
        h("label", { class: "tick" }, this.#curve, "Also the cost with fewer"),
      ),
      group("Points", this.#points.element, this.#warnings),
      group("Sites", ...this.#sources.slice(1).map((it) => it.element)),
      disclosure(
        "Edit the points",
        h("label", { class: "field" }, "Weight of the next point you click", this.#weight),
        h(
          "div",
          { class: "row" },
          button("Remove last", () => this.#edit(withoutLast(this.#scene.sites))),
          button("Clear", () => this.#points.picker.choose(undefined)),
        ),
      ),
      disclosure(
        "More settings",
        this.#distances.element,
        crs,
        settings.choice(
          "solver.algorithm",
          "Algorithm",
          host.catalog.algorithms.map(({ name }) => [name === "auto" ? "" : name, name]),
        ),
        settings.number("solver.tolerance", "Tolerance", "1e-9"),
        settings.otherFields('{"region": {"type": "l2-ball", "center": [0, 0], "radius": 5}}'),
      ),
    ];
    this.stage = [
      this.#map.element,
      h("div", { class: "row spread" }, this.#legend, this.#count),
      this.#plan,
    ];
    this.#draw({});
  }

  /** @param {Submission} submission */
  load({ json, files }) {
    const spec = JSON.parse(json);
    const sites = sitesOfSpec(spec);
    const drawn = spec.points ? ["points", "weights", "names"] : [];
    this.#listed = Array.isArray(spec.capacity) ? { capacity: spec.capacity } : {};
    this.#curve.checked = spec.curve === true;
    for (const field of [...drawn, "curve", ...Object.keys(this.#listed)]) delete spec[field];
    for (const source of this.#sources) source.load(files[source.part], spec);
    this.#distances.set(files.distances);
    this.#settings.write(spec);
    this.#inherited = !files.points;
    fill(this.#warnings);
    this.#replace({ sites, ...NO_SITES, metric: spec.metric });
  }

  /** @returns {Submission} */
  submission() {
    const submission = this.#gather(this.#settings.read());
    const given = { ...JSON.parse(submission.json), ...submission.files };
    if (!given.points && !given.distances)
      throw new Fault(`There are no points yet. ${INVITATION}`, "points");
    this.#draw(UNSOLVED);
    return submission;
  }

  /** @param {Spec} settings @returns {Submission} */
  #gather(settings) {
    const { sites } = this.#scene;
    const clicked = !this.#points.picker.file && sites.points.length ? specOfSites(sites) : {};
    /** @type {Spec} */
    const spec = {
      ...clicked,
      ...this.#listed,
      ...settings,
      ...(this.#curve.checked && { curve: true }),
    };
    /** @type {Record<string, File>} */
    const files = this.#distances.file ? { distances: this.#distances.file } : {};
    for (const source of this.#sources) source.addTo(spec, files);
    return { kind: this.#host.kind, json: JSON.stringify(spec), files };
  }

  /** @param {Watched} watched */
  async show({ job, samples, submission, signal }) {
    const result =
      job.result && /** @type {PlanResult} */ (await read(jobPath(job.id, "/result"), { signal }));
    const before = this.#scene;
    const inputs = await this.#read(submission, signal);
    const path = samples.map(facilitiesOf).filter((it) => it.length);
    const facilities = result ? facilitiesOf(result) : (path.at(-1) ?? []);
    const { points, stride } = inputs.sites;
    const solved = result && facilities.length > 0;
    const assignments = solved
      ? points.map((_, i) => result.assignments?.[i * stride] ?? 0)
      : undefined;
    const unserved = (result?.obstacle?.points ?? [])
      .filter((i) => i % stride === 0)
      .map((i) => i / stride);
    const metric = result?.metric ?? inputs.metric ?? before.metric;
    const held = result ? existingIn(result) : 0;
    const { region } = JSON.parse(submission.json);
    this.#draw(
      { ...inputs, facilities, held, assignments, unserved, path, metric, region },
      "These points have no coordinates to draw.",
    );
    if (result) fill(this.#plan, ...describePlan(result));
    const turned = (metric === "great-circle") !== (before.metric === "great-circle");
    if (!before.sites.points.length || turned || sitesIn(before) !== sitesIn(inputs))
      this.#map.fit();
    // The job's own panel lists them from now on.
    fill(this.#warnings);
  }

  /** @param {string} path @param {string} message */
  pointAt(path, message) {
    const source = this.#sources.find(
      (it) =>
        (it === this.#points || it.picker.file) &&
        (isWithin(path, it.part) || isWithin(path, it.setting)),
    );
    const ofDistances = isWithin(path, "distances") && this.#distances.file && this.#distances;
    const picker = ofDistances || (isWithin(path, "weights") ? this.#points : source)?.picker;
    if (!picker) return this.#settings.pointAt(path, message);
    markFault(picker.input, message);
    return true;
  }

  /** The points and sites of a request. The service reads its files, once. @param {Submission} submission @param {AbortSignal} signal */
  async #read({ kind, json, files }, signal) {
    const spec = Object.fromEntries(
      Object.entries(JSON.parse(json)).filter(([name]) => READING.test(name)),
    );
    if (!Object.keys(files).length || !(files.points || spec.points)) {
      const [existing, candidates] = [spec.existing, spec.candidates].map((it) =>
        sitesOfSpec({ points: Array.isArray(it) ? it : [] }),
      );
      return { sites: sitesOfSpec(spec), existing, candidates, metric: spec.metric };
    }
    const sent = { kind, json: JSON.stringify(spec), files };
    const last = this.#lastRead;
    const same =
      last?.sent.json === sent.json &&
      Object.keys({ ...files, ...last.sent.files }).every(
        (it) => files[it] === last.sent.files[it],
      );
    /** @type {Reading} */
    const reading = same ? last.reading : await inspect(sent, READ, signal);
    const flat = reading.metric === "great-circle" ? "degrees" : "a flat map";
    for (const source of same && this.#scene.sites.points.length ? [] : this.#sources) {
      const part = /** @type {"points" | "existing" | "candidates"} */ (source.part);
      source.show(reading[part], part === "points" ? (reading.crs ?? flat) : "");
    }
    this.#lastRead = { sent, reading };
    fill(this.#warnings, ...reading.warnings.map((text) => h("li", {}, text)));
    for (const part of /** @type {const} */ (["points", "existing", "candidates"])) {
      const refusal = reading[part]?.refusal;
      if (refusal) throw new Fault(refusal, part);
    }
    const [existing, candidates] = [reading.existing, reading.candidates].map(sitesOfRead);
    const sites = files.points ? sitesOfRead(reading.points) : sitesOfSpec(spec);
    return { sites, existing, candidates, metric: reading.metric };
  }

  /** With another file of points, other columns of it, or no points. */
  #startOver() {
    if (this.#inherited) {
      this.#settings.write({});
      this.#listed = {};
      this.#curve.checked = false;
    }
    this.#inherited = false;
    this.#replace({ sites: noSites(), ...NO_SITES, metric: undefined });
    this.#reread();
  }

  #reread() {
    const signal = this.#host.detach();
    fill(this.#warnings);
    this.#draw(UNSOLVED, this.#points.picker.file ? "Reading the file…" : INVITATION);
    this.#host.attempt(async () => {
      try {
        this.#replace(await this.#read(this.#gather(this.#settings.read()), signal));
      } catch (error) {
        signal.throwIfAborted();
        this.#draw({}, "These points cannot be drawn.");
        throw error;
      }
    });
  }

  /** @param {number[]} at */
  #add(at) {
    const weight = Number(this.#weight.value);
    if (weight > 0 && weight < Infinity) {
      this.#edit(withPoint(this.#scene.sites, at, weight));
      return;
    }
    this.#host.detach();
    markFault(this.#weight, `The weight is "${this.#weight.value}". Give a number above 0.`);
  }

  /** Edited points are sent as they stand, in place of their file, if the map has all of it. @param {Sites} sites */
  #edit(sites) {
    const { file } = this.#points.picker;
    const { points, stride } = this.#scene.sites;
    const axes = this.#lastRead?.reading.points.coordinates?.length ?? 0;
    if (file && (!points.length || stride > 1 || axes > points[0].length)) return;
    this.#host.detach();
    if (file) {
      this.#points.load(undefined, {});
      this.#settings.write({ metric: this.#scene.metric, ...this.#settings.peek(), columns: {} });
      this.#inherited = true;
    }
    this.#draw({ sites, ...UNSOLVED });
  }

  /** @param {Partial<Scene>} inputs */
  #replace(inputs) {
    this.#draw({ ...inputs, ...UNSOLVED, region: undefined });
    this.#map.fit();
  }

  /** @param {Partial<Scene>} changes */
  #draw(changes, prompt = INVITATION) {
    const scene = (this.#scene = { ...this.#scene, ...changes });
    const { points, stride } = scene.sites;
    const dimension = points[0]?.length;
    setText(
      this.#count,
      count(points.length, "point") +
        (stride > 1 ? ` shown, one in ${stride}` : "") +
        (dimension > 2 ? "; 2 coordinates shown" : ""),
    );
    /** @type {Record<string, number>} */
    const amounts = {
      existing: scene.existing.points.length,
      candidate: scene.candidates.points.length,
      unserved: scene.unserved.length,
      trail: scene.path.length,
    };
    const keys = Object.entries(LEGEND).filter(([name]) => amounts[name] !== 0);
    fill(this.#legend, ...keys.map(([name, text]) => h("span", { class: `key ${name}` }, text)));
    if (!scene.assignments) fill(this.#plan);
    this.#map.show(scene, prompt);
  }
}

/** @param {{existing: Sites, candidates: Sites}} scene */
function sitesIn({ existing, candidates }) {
  return existing.points.length + candidates.points.length;
}
