/** @import { Bench, Host, Submission, Watched } from "../types.js" */
import { jobPath, read } from "../api.js";
import { button, fill, group, h } from "../dom.js";
import { markFault } from "../faults.js";
import { FilePicker } from "../files.js";
import { json } from "../format.js";
import { catalogue } from "./catalogue.js";
import { Editor } from "./editor.js";
import { SolutionPlot } from "./solution.js";

/** Composite problems and inclusions, which are written as JSON or come as a file. @implements {Bench} */
export class TermsBench {
  #kind;
  #editor = new Editor();
  #solution;
  #model;
  /** The arrays that a reopened job was sent as files. @type {Submission["files"]} */
  #arrays = {};
  #arrayList = h("div", { class: "stack" });

  /** @param {Host} host */
  constructor(host) {
    this.#kind = host.kind;
    this.#solution = new SolutionPlot(host.signal);
    this.#model = new FilePicker(
      "model",
      "Choose or drop a file",
      "MPS or QPS, plain or gzipped",
      (model) =>
        model ? host.run({ kind: host.kind, json: "{}", files: { model } }) : host.detach(),
    );
    const takesModel = host.kind === "composite";
    if (takesModel) this.#model.acceptDropsOn(this.#editor.element);
    this.controls = [
      ...(takesModel ? [group("Linear or quadratic program", this.#model.element)] : []),
      catalogue(host, (text) => this.#editor.insert(text)),
    ];
    this.#editor.element.append(this.#arrayList);
    this.stage = [this.#editor.element, this.#solution.element];
    const { functions, monotoneOperators } = host.catalog;
    const starter = [...functions, ...monotoneOperators].find((it) => it.kind === host.kind);
    if (starter && !host.reopened) this.#editor.write(json(starter.example));
  }

  /** @param {Submission} submission */
  load(submission) {
    const { model, ...arrays } = submission.files;
    this.#model.set(model);
    this.#listArrays(arrays);
    this.#editor.write(submission.json);
    this.#solution.clear();
  }

  /** @param {Submission["files"]} arrays */
  #listArrays(arrays) {
    this.#arrays = arrays;
    const rows = Object.keys(arrays).map((part) => {
      const others = Object.fromEntries(Object.entries(arrays).filter(([name]) => name !== part));
      const remove = button("×", () => this.#listArrays(others), {
        class: "quiet",
        "aria-label": `Remove the ${part} file`,
      });
      return h("div", { class: "row hint" }, h("code", {}, part), "comes from a file", remove);
    });
    fill(this.#arrayList, ...rows);
  }

  /** The text goes as it is, so that a syntax error's line is the editor's. */
  submission() {
    this.#solution.clear();
    const model = this.#model.file;
    const files = model ? { ...this.#arrays, model } : this.#arrays;
    return { kind: this.#kind, json: this.#editor.read(), files };
  }

  /** @param {Watched} watched */
  async show({ job, submission, signal }) {
    if (!job.result) return;
    const result = await read(jobPath(job.id, "/result"), { signal });
    this.#solution.show(result, JSON.parse(submission.json));
  }

  /** @param {string} path @param {string} message */
  pointAt(path, message) {
    if (path === "model") markFault(this.#model.input, message);
    else this.#editor.pointAt(path, message);
    return true;
  }
}
