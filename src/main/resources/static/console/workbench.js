/** @import { Catalog, Job, Sample, Submission } from "./types.js" */
/** @import { Kind } from "./kinds.js" */
import { example, Fault, follow, hasEnded, jobPath, read } from "./api.js";
import { button, group, h, pause } from "./dom.js";
import { clearFault, markFault, messageOf } from "./faults.js";
import { sentenceCase } from "./format.js";
import { JobPanel } from "./job/panel.js";
import { named, send } from "./sent.js";

const REDRAW_MILLISECONDS = 250;

/** The page of one kind: its controls, its stage and its job, from submission to result. */
export class Workbench {
  #name;
  #bench;
  #panel;
  #page;
  #watching = new AbortController();
  #heading;
  #ofTerms;
  #label = h("input", {
    name: "name",
    placeholder: "Name",
    "aria-label": "Job name",
    maxlength: 200,
    autocomplete: "off",
  });
  /** The last job shown, whose files the service holds. @type {Parameters<typeof send>[1]} */
  #last;

  /** @param {string} name @param {Kind} kind @param {Catalog} catalog @param {AbortSignal} signal @param {boolean} reopened */
  constructor(name, kind, catalog, signal, reopened) {
    this.#name = name;
    this.#page = signal;
    this.#ofTerms = Boolean(kind.ofTerms);
    const attempt = this.#attempt.bind(this);
    this.#panel = new JobPanel(kind, signal, attempt);
    this.#bench = new kind.Bench({
      kind: name,
      catalog,
      signal,
      attempt,
      run: (submission) => this.#solve(() => submission, true),
      reopened,
      detach: () => this.#detach(),
    });
    const examples = catalog.examples
      .filter((it) => it.kind === name)
      .map((it) =>
        button(sentenceCase(it.name), () => this.runExample(it.name), { class: "chip" }),
      );
    const solve = h("button", { class: "primary solve", title: "Ctrl+Enter" }, "Solve");
    this.#heading = h(
      "header",
      { tabindex: -1 },
      h("h1", {}, kind.title),
      h("p", {}, kind.purpose),
    );
    const form = h(
      "form",
      { novalidate: true },
      h(
        "div",
        { class: "controls" },
        this.#heading,
        group("Examples", h("div", { class: "chips" }, ...examples)),
        ...this.#bench.controls,
        h("div", { class: "action" }, this.#label, solve),
      ),
      h("div", { class: "stage" }, ...this.#bench.stage),
    );
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#solve(() => this.#bench.submission(), false);
    });
    form.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      form.requestSubmit();
    });
    this.element = h("div", { class: "workbench" }, form, this.#panel.element);
    signal.addEventListener("abort", () => this.#watching.abort());
  }

  /** @param {string} name */
  runExample(name) {
    this.#solve(() => example(this.#name, name), true);
  }

  /** @param {Job} job @param {Submission} submission */
  reopen(job, submission) {
    this.#attempt(async () => {
      this.#label.value = job.name ?? "";
      this.#bench.load(submission);
      await this.#watch(job, named(submission, this.#label.value), this.#watching.signal);
    });
  }

  /** @param {() => Submission | Promise<Submission>} source @param {boolean} load */
  #solve(source, load) {
    // A double click must not queue the job twice.
    if (this.#panel.isSending()) return;
    const signal = this.#detach();
    this.#panel.showSending();
    this.#attempt(async () => {
      try {
        const submission = await source();
        signal.throwIfAborted();
        if (load) this.#bench.load(submission);
        const sent = named(submission, this.#label.value.trim());
        const job = await send(sent, this.#last, this.#ofTerms);
        signal.throwIfAborted();
        history.replaceState(null, "", `#/jobs/${job.id}`);
        this.#revealOnPhone();
        await this.#watch(job, sent, signal);
      } finally {
        if (!signal.aborted && this.#panel.isSending()) this.#panel.clear();
      }
    });
  }

  /** Stops showing the job, which runs on. Gives the signal for the next. */
  #detach() {
    this.#watching.abort();
    this.#watching = new AbortController();
    this.#panel.clear();
    clearFault(this.element);
    history.replaceState(null, "", `#/${this.#name}`);
    return this.#watching.signal;
  }

  #revealOnPhone() {
    if (this.#panel.element.getBoundingClientRect().left < innerWidth / 4) {
      this.element.querySelector(".stage > .view")?.scrollIntoView({ behavior: "smooth" });
    }
  }

  /**
   * Each event reaches the panel at once. The plot and the stage each keep up at their own pace.
   * @param {Job} job @param {Submission} submission @param {AbortSignal} signal
   */
  async #watch(job, submission, signal) {
    /** @type {Sample[]} */
    let samples = [];
    const plot = async () => {
      ({ samples } = await read(jobPath(job.id, "/history"), { signal }));
      // The stored history can be behind the events.
      if (job.progress && job.progress.iteration > (samples.at(-1)?.iteration ?? -1)) {
        samples.push(job.progress);
      }
      this.#panel.plot(samples);
    };
    const stage = () => this.#bench.show({ job, samples, submission, signal });
    this.#last = { id: job.id, submission };
    this.#panel.open(job, submission);
    let following = !hasEnded(job);
    const redrawing = [plot, stage].map(async (draw) => {
      while (following) {
        // A frame that fails is skipped: the stream reports a lasting fault.
        if (job.state === "running") await draw().catch(() => {});
        if (following) await pause(REDRAW_MILLISECONDS);
      }
    });
    try {
      if (following)
        await follow(
          job.id,
          signal,
          (now) => this.#panel.update((job = now)),
          () => this.#panel.showBreak(),
        );
    } catch (error) {
      if (!signal.aborted) this.#panel.clear();
      throw error;
    } finally {
      following = false;
    }
    await Promise.all(redrawing);
    await plot();
    await stage();
  }

  /** @param {() => Promise<void>} work */
  async #attempt(work) {
    try {
      await work();
    } catch (error) {
      if (this.#page.aborted || (error instanceof Error && error.name === "AbortError")) return;
      clearFault(this.element);
      const aboutInput = error instanceof Fault && [0, 400, 413, 415].includes(error.status);
      if (!aboutInput || !this.#bench.pointAt(error.path, error.message)) {
        markFault(this.#heading, messageOf(error));
      }
    }
  }
}
