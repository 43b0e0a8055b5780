/** @import { Bench, Host, Spec, Submission, Watched } from "../types.js" */
import { call, Fault, hasEnded, jobPath } from "../api.js";
import { button, group, h, onEdited } from "../dom.js";
import { isWithin, markFault } from "../faults.js";
import { FilePicker } from "../files.js";
import { number } from "../format.js";
import { DeblurFields } from "./fields.js";
import { KernelPreview } from "./kernel.js";
import { ChosenModel } from "./model.js";
import { bytesOf, preview } from "./picture.js";
import { Viewer } from "./viewer.js";

const NUDGE = 2;

/** After fetching a running job's picture, leave the service to solve for so many times as long. */
const REST = 4;

/** @implements {Bench} */
export class DeblurBench {
  #host;
  #viewer = new Viewer();
  #kernel = new KernelPreview();
  #model = new ChosenModel();
  #pickers = {
    image: new FilePicker(
      "image",
      "Choose or drop an image",
      "JPEG, PNG, TIFF, FITS or NPY",
      () => {
        this.#pixels = undefined;
        this.#imageChanged();
      },
    ),
    psf: new FilePicker("psf", "Choose a kernel", "An image, a stack, NPY or CSV", () =>
      this.#blurChanged(),
    ),
    mask: new FilePicker("mask", "Choose a mask", "Black where a pixel is unknown", () => {}),
    reference: new FilePicker(
      "reference",
      "Choose the true image",
      "To measure ISNR and PSNR",
      () => {},
    ),
  };
  #fields = new DeblurFields([this.#pickers.mask.element, this.#pickers.reference.element]);
  /** An image that came as JSON pixels. @type {Spec | undefined} */
  #pixels;
  #reading = new AbortController();
  /** Settles once the input is on show, or cannot be shown. */
  #read = Promise.resolve();
  #nextFetch = 0;
  /** The ended job on show, which a nudge starts from. @type {Watched | undefined} */
  #ended;
  #knobNote = h("span", { class: "hint" });
  #nudges = [
    button("Sharper", () => this.#nudge(1 / NUDGE), {
      title: "Halve the smoothing and run again from this result",
    }),
    button("Smoother", () => this.#nudge(NUDGE), {
      title: "Double the smoothing and run again from this result",
    }),
  ];

  /** @param {Host} host */
  constructor(host) {
    this.#host = host;
    const { image, psf } = this.#pickers;
    const { stack, blur, strength, more } = this.#fields;
    image.acceptDropsOn(this.#viewer.top.element);
    for (const type of ["input", "change"]) blur.addEventListener(type, () => this.#blurChanged());
    onEdited(more, () => this.#blurChanged());
    onEdited(stack, () => this.#imageChanged());
    this.controls = [
      group("Image", image.element, stack),
      group("Blur", h("div", { class: "blur" }, blur, this.#kernel.element), psf.element),
      strength,
      more,
    ];
    const [sharper, smoother] = this.#nudges;
    this.stage = [
      ...this.#viewer.elements,
      h("div", { class: "row nudges" }, sharper, this.#knobNote, smoother),
      this.#model.element,
    ];
    this.#fields.write({}, false);
    this.#setEnded(undefined);
    this.#showBefore();
  }

  /** @param {Submission} submission */
  load({ json, files }) {
    const { image, ...spec } = JSON.parse(json);
    const before = this.#pickers.image.file;
    for (const [part, picker] of Object.entries(this.#pickers)) picker.set(files[part]);
    if (image?.base64) this.#pickers.image.set(new File([bytesOf(image.base64)], "example.png"));
    this.#pixels = image?.pixels && image;
    delete spec.solver?.warmStartFrom;
    this.#fields.write(spec, Boolean(files.psf));
    this.#setEnded(undefined);
    if (before && before === this.#pickers.image.file) this.#blurChanged();
    else this.#showBefore();
  }

  /** @returns {Submission} */
  submission() {
    const spec = { image: this.#pixels, ...this.#fields.read(false) };
    /** @type {Submission["files"]} */
    const files = {};
    for (const [part, { file, element }] of Object.entries(this.#pickers)) {
      if (file && !element.hidden) files[part] = file;
    }
    if (!files.image && !spec.image)
      throw new Fault("There is no image yet. Choose or drop one.", "image");
    this.#setEnded(undefined);
    return { kind: this.#host.kind, json: JSON.stringify(spec), files };
  }

  /** @param {Watched} watched */
  async show(watched) {
    const { job, signal } = watched;
    if (hasEnded(job) && !job.result) return;
    await this.#read;
    if (!this.#fields.type || job.result?.model?.blur) await this.#kernel.showFound(job.id, signal);
    const start = performance.now();
    if (!hasEnded(job) && start < this.#nextFetch) return;
    const { format = "png", stretched = false } = this.#viewer.layout ?? {};
    const route = `/image?format=${format}${stretched ? "&stretch=true" : ""}`;
    const reply = await call(jobPath(job.id, route), { signal });
    const sheet = await createImageBitmap(await reply.blob());
    signal.throwIfAborted();
    this.#viewer.show("after", sheet);
    this.#nextFetch = performance.now() + REST * (performance.now() - start);
    if (job.result) this.#setEnded(watched);
  }

  /** @param {string} path @param {string} message */
  pointAt(path, message) {
    const part = path === "blur.values" && !this.#fields.read(true).blur?.values ? "psf" : path;
    const picker = Object.entries(this.#pickers).find(([name]) => isWithin(part, name))?.[1];
    if (!picker) return this.#fields.settings.pointAt(path, message);
    markFault(picker.input, message);
    return true;
  }

  #blurChanged() {
    const { type } = this.#fields;
    const { psf } = this.#pickers;
    const { layout } = this.#viewer;
    this.#fields.reveal((layout?.depth ?? 1) > 1);
    psf.element.hidden = type !== "kernel";
    this.#kernel.element.hidden = type === "none";
    if (!type || type === "none") return this.#kernel.clear("Not found yet");
    // The image's sizes stand in for the image, which would be sent again at every key.
    const { blur, voxelSize = layout?.voxelSize } = this.#fields.read(true);
    const { depth = 1, rows = 512, cols = 512, channels = 1 } = layout ?? {};
    /** @type {Submission["files"]} */
    const files = psf.file && type === "kernel" ? { psf: psf.file } : {};
    this.#kernel.showGiven(
      { kind: this.#host.kind, json: JSON.stringify({ blur, voxelSize }), files },
      new URLSearchParams(
        Object.entries({ depth, rows, cols, channels }).map(([name, size]) => [name, String(size)]),
      ),
    );
  }

  #imageChanged() {
    this.#host.detach();
    this.#setEnded(undefined);
    this.#showBefore();
  }

  #showBefore() {
    this.#reading.abort();
    this.#reading = new AbortController();
    const signal = AbortSignal.any([this.#reading.signal, this.#host.signal]);
    const { file } = this.#pickers.image;
    const { axes, voxelSize } = this.#fields.read(true);
    const json = JSON.stringify({ image: this.#pixels, axes, voxelSize });
    this.#viewer.clear(file || this.#pixels ? "Reading the image…" : "Drop a blurred image here.");
    this.#blurChanged();
    if (!file && !this.#pixels) return;
    const shown = preview(
      { kind: this.#host.kind, json, files: file ? { image: file } : {} },
      signal,
    ).then(
      ({ layout, sheet }) => {
        signal.throwIfAborted();
        this.#viewer.setLayout(layout);
        this.#viewer.show("before", sheet);
        this.#blurChanged();
      },
      (error) => {
        signal.throwIfAborted();
        this.#viewer.clear("This image cannot be shown.");
        throw error;
      },
    );
    this.#read = shown.catch(() => {});
    this.#host.attempt(() => shown);
  }

  /** @param {Watched | undefined} ended */
  #setEnded(ended) {
    this.#ended = ended;
    const knob = knobOf(ended);
    this.#knobNote.textContent = knob ? `${knob.label} ${number(knob.value, 3)}` : "Strength";
    // Not `disabled`, which would drop the focus while the nudged job runs.
    for (const nudge of this.#nudges) nudge.ariaDisabled = String(!knob);
    this.#model.show(ended?.job.result?.model);
  }

  /** @param {number} factor */
  #nudge(factor) {
    const knob = knobOf(this.#ended);
    if (!knob || !this.#ended) return;
    const { job, submission } = this.#ended;
    const spec = JSON.parse(submission.json);
    spec[knob.field] = Number((knob.value * factor).toPrecision(6));
    spec.solver = { ...spec.solver, warmStartFrom: job.id };
    const { file } = this.#pickers.image;
    if (file) delete spec.image;
    const files = file ? { ...submission.files, image: file } : submission.files;
    this.#host.run({ ...submission, json: JSON.stringify(spec), files });
  }
}

/** What Sharper and Smoother turn: the weight if the request gave one. @param {Watched | undefined} ended */
function knobOf(ended) {
  if (!ended) return undefined;
  const { tvWeight, strength = 1 } = JSON.parse(ended.submission.json);
  if (tvWeight === undefined) return { field: "strength", label: "Strength", value: strength };
  return tvWeight ? { field: "tvWeight", label: "Weight", value: tvWeight } : undefined;
}
