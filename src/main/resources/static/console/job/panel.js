/** @import { Host, Job, Result, Sample, Submission } from "../types.js" */
/** @import { Kind } from "../kinds.js" */
import { call, cancel, hasEnded, jobPath } from "../api.js";
import { Chart } from "../chart.js";
import { button, disclosure, fill, group, h, save, setText } from "../dom.js";
import { duration, number } from "../format.js";
import { content } from "../sent.js";
import { curlCommand } from "./curl.js";
import { statusOf } from "./status.js";

/** @type {["gap" | "primalResidual" | "dualResidual", string][]} */
const MEASURES = [
  ["gap", "Gap"],
  ["primalResidual", "Primal residual"],
  ["dualResidual", "Dual residual"],
];

/** @type {[keyof Result, label: string, digits: number][]} */
const FIGURES = [
  ["objective", "Objective", 8],
  ["lowerBound", "Lower bound", 8],
  ["gap", "Gap", 2],
  ["constraintViolation", "Constraint violation", 2],
  ["tvWeight", "Smoothing weight", 3],
  ["noiseEstimate", "Noise estimate", 2],
  ["isnr", "ISNR, dB", 3],
  ["psnr", "PSNR, dB", 3],
  ["iterations", "Iterations", 12],
];

/** What every job shows, whatever its kind. */
export class JobPanel {
  #badge = h("span", { class: "badge" });
  #sentence = h("p", { class: "verdict", role: "status" });
  #progress = h("progress", { "aria-label": "Progress" });
  #cancel = button("Cancel", () => this.#attempt(async () => void (await cancel(this.#id))));
  #warnings = h("ul", { class: "warnings" });
  #figures = h("dl", { class: "figures" });
  #sharing = h("div", { class: "stack" });
  #id = "";
  #attempt;
  #chart;
  #convergence;
  #downloads;

  /** @param {Kind} kind @param {AbortSignal} signal @param {Host["attempt"]} attempt */
  constructor(kind, signal, attempt) {
    this.#attempt = attempt;
    this.#chart = new Chart(170, signal);
    this.#convergence = group("Convergence", this.#chart.element);
    const downloads = kind.downloads.map(([label, route, format]) =>
      button(label, () => attempt(() => this.#download(route, format))),
    );
    this.#downloads = group("Download", h("div", { class: "row" }, ...downloads));
    this.element = h(
      "aside",
      { class: "job", "aria-label": "Job" },
      h(
        "div",
        { class: "stack" },
        h("div", { class: "row spread" }, this.#badge, this.#cancel),
        this.#sentence,
        this.#progress,
        this.#warnings,
      ),
      this.#convergence,
      this.#figures,
      this.#downloads,
      this.#sharing,
    );
    this.clear();
  }

  clear() {
    this.#say("idle", "No job yet", "", "Run an example, or set up your problem and press Solve.");
    for (const part of [this.#progress, this.#cancel, this.#convergence, this.#downloads])
      part.hidden = true;
    for (const part of [this.#warnings, this.#figures, this.#sharing]) fill(part);
    this.#chart.clear();
  }

  showSending() {
    this.#say("sending", "Sending", "busy", "Checking the request…");
    this.#progress.hidden = false;
    this.#progress.removeAttribute("value");
  }

  isSending() {
    return this.element.dataset.state === "sending";
  }

  showBreak() {
    this.#say("running", "Reconnecting", "caution", "The connection was lost. The job is kept.");
  }

  /** @param {Job} job @param {Submission} submission */
  open(job, submission) {
    this.#id = job.id;
    const link = h("a", { href: `#/jobs/${job.id}`, class: "job-link" }, job.id);
    fill(
      this.#sharing,
      group(
        "Link to this job",
        h("div", { class: "row spread" }, link, copyButton("Copy link", link.href)),
      ),
      disclosure("The same request in curl", ...curlParts(submission, this.#attempt)),
    );
    this.update(job);
  }

  /** @param {Job} job */
  update(job) {
    const { label, tone, sentence } = statusOf(job);
    this.#say(job.state, label, tone, sentence);
    const ended = hasEnded(job);
    if (ended && document.activeElement === this.#cancel) this.#sharing.querySelector("a")?.focus();
    this.#cancel.hidden = ended;
    this.#downloads.hidden = !job.result;
    this.#progress.hidden = false;
    const fraction = job.state === "succeeded" ? 1 : (job.progress?.fraction ?? 0);
    if (fraction || ended) this.#progress.value = fraction;
    fill(this.#warnings, ...(job.result?.warnings ?? []).map((text) => h("li", {}, text)));
    fill(
      this.#figures,
      ...figures(job).flatMap(([name, text]) => [h("dt", {}, name), h("dd", {}, text)]),
    );
  }

  /** A search that proves nothing has only its objective to show. @param {Sample[]} samples */
  plot(samples) {
    const measures = MEASURES.map(([key, label]) => ({
      label,
      values: samples.map((it) => it[key] ?? null),
    })).filter(({ values }) => values.some((value) => value !== null && value > 0));
    const objective = { label: "Objective", values: samples.map((it) => it.objective ?? null) };
    this.#convergence.hidden =
      !measures.length && objective.values.every((value) => value === null);
    if (this.#convergence.hidden) return;
    this.#chart.draw({
      across: "Iteration",
      positions: samples.map((it) => it.iteration),
      series: measures.length ? measures : [objective],
      style: measures.length ? "log" : "line",
    });
  }

  /** @param {string} state @param {string} label @param {string} tone @param {string} sentence */
  #say(state, label, tone, sentence) {
    Object.assign(this.element.dataset, { state, tone });
    setText(this.#badge, label);
    setText(this.#sentence, sentence);
  }

  /** @param {string} route @param {string} format */
  async #download(route, format) {
    const part = route === "result" || route === "image" ? "" : `-${route}`;
    const name = `${this.#id}${part}.${format}`;
    const reply = await call(jobPath(this.#id, `/${route}?format=${format}`));
    save(await reply.blob(), name);
  }
}

/** @param {Job} job */
function figures({ result, progress }) {
  /** @type {Partial<Result>} */
  const known = result ?? {
    ...progress,
    iterations: progress?.iteration,
    solveSeconds: progress?.elapsedSeconds,
  };
  const rows = FIGURES.flatMap(([key, label, digits]) => {
    const value = known[key];
    const shown = typeof value === "number" && (value !== 0 || key !== "constraintViolation");
    return shown ? [[label, number(value, digits)]] : [];
  });
  if (known.solveSeconds !== undefined) rows.push(["Time", duration(known.solveSeconds)]);
  if (known.algorithm) rows.push(["Algorithm", known.algorithm]);
  return rows;
}

/** @param {Submission} submission @param {Host["attempt"]} attempt */
function curlParts(submission, attempt) {
  const { command, needs } = curlCommand(submission);
  const savers = needs.map((file) =>
    button(`Save ${file.name}`, () => attempt(async () => save(await content(file), file.name))),
  );
  return [
    h("pre", { class: "curl", tabindex: 0 }, command),
    h("div", { class: "row" }, copyButton("Copy command", command), ...savers),
  ];
}

/** The clipboard is closed to pages on plain HTTP, which offer the text instead. @param {string} label @param {string} text */
function copyButton(label, text) {
  const element = button(label, async () => {
    try {
      await navigator.clipboard.writeText(text);
      element.textContent = "Copied";
      setTimeout(() => (element.textContent = label), 1500);
    } catch {
      prompt("Copy this:", text.replaceAll("\\\n", "").replaceAll("\n", " "));
    }
  });
  return element;
}
