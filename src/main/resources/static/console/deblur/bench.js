/** @import { Bench, Host, Spec, Submission, Watched } from "../types.js" */
import { call, convert, Fault, hasEnded, jobPath } from "../api.js";
import { button, disclosure, group, h } from "../dom.js";
import { isWithin, markFault } from "../faults.js";
import { FilePicker } from "../files.js";
import { number } from "../format.js";
import { Settings } from "../settings.js";
import { Comparison } from "./compare.js";
import { KernelPreview } from "./kernel.js";

const NUDGE = 2;
const INVITATION = "Drop a blurred image here.";
/** Each blur's fields, and the values that they start with. @type {Record<string, Spec>} */
const BLURS = {
  gaussian: { sigma: 2, size: "" },
  motion: { length: 9, angle: 30 },
  disk: { radius: 3 },
};

/** @implements {Bench} */
export class DeblurBench {
  #host;
  #comparison;
  #settings = new Settings();
  #kernel = new KernelPreview();
  #pickers = {
    image: new FilePicker("image", "Choose or drop an image", "PNG, JPEG, TIFF or NPY", () =>
      this.#imageChosen(),
    ),
    psf: new FilePicker("psf", "Choose a kernel", "An image, NPY or CSV", () =>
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
  /** An image that came as JSON pixels. @type {Spec | undefined} */
  #pixels;
  #beforeShown = new AbortController();
  /** The ended job on show, which a nudge starts from. @type {Watched | undefined} */
  #ended;
  #weightNote = h("span", { class: "hint" });
  #nudges = [
    button("Sharper", () => this.#nudge(1 / NUDGE), {
      title: "Halve the weight and run again from this result",
    }),
    button("Smoother", () => this.#nudge(NUDGE), {
      title: "Double the weight and run again from this result",
    }),
  ];

  /** @param {Host} host */
  constructor(host) {
    this.#host = host;
    this.#comparison = new Comparison(host.signal);
    const settings = this.#settings;
    const { image, psf, mask, reference } = this.#pickers;
    image.acceptDropsOn(this.#comparison.element);
    const shape = h(
      "div",
      { class: "stack" },
      settings.choice("blur.type", "Kind", [
        ["gaussian", "Gaussian"],
        ["motion", "Motion"],
        ["disk", "Out of focus"],
        ["kernel", "My own kernel"],
        ["none", "None: denoise"],
      ]),
      h(
        "div",
        { class: "pair" },
        settings.number("blur.sigma", "Sigma, px"),
        settings.number("blur.size", "Size, px", "Auto"),
        settings.number("blur.length", "Length, px"),
        settings.number("blur.angle", "Angle, °"),
        settings.number("blur.radius", "Radius, px"),
      ),
    );
    const more = disclosure(
      "More settings",
      settings.choice("boundary", "Past the frame", [
        ["", "A mirror image"],
        ["unknown", "More of the scene (photographs)"],
        ["periodic", "The opposite edge"],
      ]),
      settings.choice("noise", "Noise", [
        ["", "Gaussian"],
        ["poisson", "Poisson (photon counts)"],
      ]),
      settings.number("solver.tolerance", "Tolerance", "0.001"),
      mask.element,
      reference.element,
      settings.otherFields('{"tv": "anisotropic"}'),
    );
    for (const part of [shape, more]) {
      for (const type of ["input", "change"])
        part.addEventListener(type, () => this.#blurChanged());
    }
    this.controls = [
      group("Image", image.element),
      group("Blur", h("div", { class: "blur" }, shape, this.#kernel.element), psf.element),
      settings.number("tvWeight", "Smoothing weight", "Chosen from the image"),
      more,
    ];
    const [sharper, smoother] = this.#nudges;
    this.stage = [
      this.#comparison.element,
      h("div", { class: "row nudges" }, sharper, this.#weightNote, smoother),
    ];
    this.#write({});
    this.#offerNudges(undefined);
    this.#showBefore();
  }

  /** @param {Submission} submission */
  load({ json, files }) {
    const { image, ...spec } = JSON.parse(json);
    const before = this.#pickers.image.file;
    for (const [part, picker] of Object.entries(this.#pickers)) picker.set(files[part]);
    if (image?.base64) this.#pickers.image.set(fileOf(image.base64));
    this.#pixels = image?.pixels && image;
    delete spec.solver?.warmStartFrom;
    this.#write(spec);
    this.#offerNudges(undefined);
    if (!before || before !== this.#pickers.image.file) this.#showBefore();
  }

  /** @returns {Submission} */
  submission() {
    const spec = { image: this.#pixels, ...this.#settings.read() };
    /** @type {Submission["files"]} */
    const files = {};
    for (const [part, { file, element }] of Object.entries(this.#pickers)) {
      if (file && !element.hidden) files[part] = file;
    }
    if (!files.image && !spec.image)
      throw new Fault("There is no image yet. Choose or drop one.", "image");
    this.#offerNudges(undefined);
    return { kind: this.#host.kind, json: JSON.stringify(spec), files };
  }

  /** @param {Watched} watched */
  async show(watched) {
    const { job, signal, submission } = watched;
    if (!submission)
      this.#weightNote.textContent = "Its input is only in the browser that sent it.";
    if (hasEnded(job) && !job.result) return;
    const reply = await call(jobPath(job.id, "/image"), { signal });
    await this.#comparison.show("after", await reply.blob(), signal);
    if (job.result && submission) this.#offerNudges(watched);
  }

  /** @param {string} path @param {string} message */
  pointAt(path, message) {
    const part = path === "blur.values" && !this.#settings.peek().blur.values ? "psf" : path;
    const picker = Object.entries(this.#pickers).find(([name]) => isWithin(part, name))?.[1];
    if (!picker) return this.#settings.pointAt(path, message);
    markFault(picker.input, message);
    return true;
  }

  /** @param {Spec} spec */
  #write(spec) {
    const defaults = Object.assign({}, ...Object.values(BLURS));
    this.#settings.write({ ...spec, blur: { ...defaults, ...spec.blur } });
    this.#blurChanged();
  }

  #blurChanged() {
    const type = this.#settings.control("blur.type").value;
    for (const [name, fields] of Object.entries(BLURS)) {
      for (const field of Object.keys(fields)) {
        this.#settings
          .control(`blur.${field}`)
          .closest("label")
          ?.toggleAttribute("hidden", name !== type);
      }
    }
    const { psf } = this.#pickers;
    psf.element.hidden = type !== "kernel";
    this.#kernel.show(this.#settings.peek().blur, psf.element.hidden ? undefined : psf.file);
  }

  #imageChosen() {
    this.#pixels = undefined;
    this.#host.detach();
    this.#offerNudges(undefined);
    this.#showBefore();
  }

  /** What the browser cannot decode, the service turns into a PNG. */
  #showBefore() {
    this.#beforeShown.abort();
    this.#beforeShown = new AbortController();
    const signal = AbortSignal.any([this.#beforeShown.signal, this.#host.signal]);
    const { file } = this.#pickers.image;
    const image = this.#pixels;
    this.#comparison.clear(file || image ? "Reading the image…" : INVITATION);
    if (!file && !image) return;
    this.#host.attempt(async () => {
      if (file && (await this.#comparison.show("before", file, signal))) return;
      const json = JSON.stringify({ image, blur: { type: "none" }, tvWeight: 0 });
      try {
        const { content } = await convert(
          { kind: this.#host.kind, json, files: file ? { image: file } : {} },
          "/image",
          signal,
        );
        await this.#comparison.show("before", content, signal);
      } catch (error) {
        signal.throwIfAborted();
        this.#comparison.clear("This image cannot be shown.");
        throw error;
      }
    });
  }

  /** @param {Watched | undefined} ended */
  #offerNudges(ended) {
    const weight = ended?.job.result?.tvWeight;
    this.#ended = weight ? ended : undefined;
    this.#weightNote.textContent = weight ? `Weight ${number(weight, 3)}` : "Weight";
    // Not `disabled`, which would drop the focus while the nudged job runs.
    for (const nudge of this.#nudges) nudge.ariaDisabled = String(!weight);
  }

  /** @param {number} factor */
  #nudge(factor) {
    if (!this.#ended?.submission) return;
    const { job, submission } = this.#ended;
    const spec = JSON.parse(submission.json);
    spec.tvWeight = Number(((job.result?.tvWeight ?? 0) * factor).toPrecision(3));
    spec.solver = { ...spec.solver, warmStartFrom: job.id };
    const { file } = this.#pickers.image;
    if (file) delete spec.image;
    const files = file ? { ...submission.files, image: file } : submission.files;
    this.#host.run({ ...submission, json: JSON.stringify(spec), files });
  }
}

/** @param {string} base64 */
function fileOf(base64) {
  return new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], "example.png");
}
