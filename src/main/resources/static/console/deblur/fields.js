/** @import { Spec } from "../types.js" */
import { disclosure, h } from "../dom.js";
import { Settings } from "../settings.js";

const OPTICS = { numericalAperture: 1.4, immersionIndex: 1.515, wavelength: 520 };

/** Each blur's fields, and the values that they start with. @type {Record<string, Spec>} */
const BLURS = {
  gaussian: { sigma: 2, sigmaZ: "", size: "" },
  motion: { length: 9, angle: 30 },
  disk: { radius: 3 },
  widefield: OPTICS,
  confocal: { ...OPTICS, excitation: 488, pinhole: 1 },
};
const STARTS = Object.assign({}, ...Object.values(BLURS));

/** The controls for a deblur request's fields. */
export class DeblurFields {
  settings = new Settings();
  stack = disclosure(
    "Axes and voxel size",
    this.settings.words("axes", "Axes, such as ZYX or TCZYX", "From the file", "text"),
    this.settings.number("voxelSize", "Voxel size z, y, x, µm", "From the file"),
  );
  blur = h(
    "div",
    { class: "stack" },
    this.settings.choice("blur.type", "Kind", [
      ["", "Unknown"],
      ["gaussian", "Gaussian"],
      ["motion", "Motion"],
      ["disk", "Out of focus"],
      ["widefield", "Wide-field lens"],
      ["confocal", "Confocal lens"],
      ["kernel", "My own kernel"],
      ["none", "None: denoise"],
    ]),
    h(
      "div",
      { class: "sizes" },
      this.settings.number("blur.sigma", "Sigma, px"),
      this.settings.number("blur.sigmaZ", "Sigma in z", "Slices"),
      this.settings.number("blur.size", "Size, px", "Auto"),
      this.settings.number("blur.length", "Length, px"),
      this.settings.number("blur.angle", "Angle, °"),
      this.settings.number("blur.radius", "Radius, px"),
      this.settings.number("blur.numericalAperture", "Aperture"),
      this.settings.number("blur.immersionIndex", "Index"),
      this.settings.number("blur.wavelength", "Light, nm"),
      this.settings.number("blur.excitation", "Laser, nm"),
      this.settings.number("blur.pinhole", "Pinhole, AU"),
    ),
  );
  strength = this.settings.number("strength", "Strength of the smoothing", "1");

  /** @param {Node[]} pickers The files that belong under More settings. */
  constructor(pickers) {
    const settings = this.settings;
    this.more = disclosure(
      "More settings",
      settings.choice("boundary", "Past the frame", [
        ["", "Chosen from the image"],
        ["unknown", "More of the scene"],
        ["symmetric", "A mirror image"],
        ["periodic", "The opposite edge"],
      ]),
      settings.choice("noise", "Noise", [
        ["", "Chosen from the image"],
        ["gaussian", "Gaussian"],
        ["poisson", "Poisson (photon counts)"],
      ]),
      settings.number("tvWeight", "Smoothing weight; if given, nothing is chosen", "Chosen"),
      settings.number("solver.tolerance", "Tolerance", "0.001"),
      ...pickers,
      settings.otherFields('{"tv": "anisotropic"}'),
    );
  }

  get type() {
    return this.settings.control("blur.type").value;
  }

  /** Shows the fields of the chosen kind of blur. @param {boolean} hasDepth */
  reveal(hasDepth) {
    for (const field of Object.keys(STARTS)) {
      const control = this.settings.control(`blur.${field}`);
      const needless = field === "sigmaZ" && !hasDepth && !control.value;
      control
        .closest("label")
        ?.toggleAttribute("hidden", needless || !(field in (BLURS[this.type] ?? {})));
    }
  }

  /** @param {Spec} spec @param {boolean} hasPsf */
  write(spec, hasPsf) {
    const blur = hasPsf ? { type: "kernel" } : spec.blur;
    // A blur that has no controls stays whole among the other fields.
    const known = !blur?.type || blur.type in BLURS || ["kernel", "none"].includes(blur.type);
    this.settings.write({ ...spec, blur: { ...STARTS, ...(known && blur) } });
    const other = /** @type {HTMLTextAreaElement} */ (this.more.querySelector("textarea"));
    if (!known) other.value = JSON.stringify({ ...JSON.parse(other.value || "{}"), blur });
  }

  /** @param {boolean} lenient Whether half-typed JSON is left out, and not a fault. */
  read(lenient) {
    const spec = lenient ? this.settings.peek() : this.settings.read();
    splitNumbers(spec, "voxelSize");
    for (const name of ["wavelength", "excitation"]) splitNumbers(spec.blur ?? {}, name);
    return spec;
  }
}

/** "0.3, 0.1" becomes a list of numbers. @param {Spec} holder @param {string} name */
function splitNumbers(holder, name) {
  if (typeof holder[name] !== "string") return;
  const numbers = holder[name].split(/[,;\s]+/).map(Number);
  if (numbers.every(Number.isFinite)) holder[name] = numbers;
}
