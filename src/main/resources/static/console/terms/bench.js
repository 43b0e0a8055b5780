/** @import { Bench, Host, Submission, Watched } from "../types.js" */
import { jobPath, read } from "../api.js";
import { json } from "../format.js";
import { catalogue } from "./catalogue.js";
import { Editor } from "./editor.js";
import { SolutionPlot } from "./solution.js";

/** Composite problems and inclusions, which are written as JSON. @implements {Bench} */
export class TermsBench {
  #kind;
  #editor = new Editor();
  #solution;

  /** @param {Host} host */
  constructor(host) {
    this.#kind = host.kind;
    this.#solution = new SolutionPlot(host.signal);
    this.controls = [catalogue(host, (text) => this.#editor.insert(text))];
    this.stage = [this.#editor.element, this.#solution.element];
    const { functions, monotoneOperators } = host.catalog;
    const starter = [...functions, ...monotoneOperators].find((it) => it.kind === host.kind);
    if (starter && !host.reopened) this.#editor.write(json(starter.example));
  }

  /** @param {Submission} submission */
  load(submission) {
    this.#editor.write(submission.json);
    this.#solution.clear();
  }

  /** The text goes as it is, so that a syntax error's line is the editor's. */
  submission() {
    this.#solution.clear();
    return { kind: this.#kind, json: this.#editor.read(), files: {} };
  }

  /** @param {Watched} watched */
  async show({ job, submission, signal }) {
    if (!job.result) return;
    const result = await read(jobPath(job.id, "/result"), { signal });
    this.#solution.show(result, submission ? JSON.parse(submission.json).shape : []);
  }

  /** @param {string} path @param {string} message */
  pointAt(path, message) {
    this.#editor.pointAt(path, message);
    return true;
  }
}
