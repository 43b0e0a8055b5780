/** @import { Bench, Host } from "./types.js" */
import { DeblurBench } from "./deblur/bench.js";
import { LocationBench } from "./location/bench.js";
import { TermsBench } from "./terms/bench.js";

/**
 * @typedef {object} Kind
 * @property {string} title
 * @property {string} purpose
 * @property {string} example The one that a first visit runs.
 * @property {[label: string, route: string, format: string][]} downloads
 * @property {boolean} [ofTerms] Its files are not shown, and a changed term may start warm.
 * @property {new (host: Host) => Bench} Bench
 */

/** @type {Kind["downloads"][number]} */
const RESULT = ["JSON", "result", "json"];

/** By the name in their route. @type {Map<string, Kind>} */
export const KINDS = new Map([
  [
    "fermat-weber",
    {
      title: "Location",
      purpose: "Place facilities where the weighted distance to your points is least.",
      example: "three-depots",
      downloads: [
        ["CSV", "result", "csv"],
        ["Excel", "result", "xlsx"],
        ["GeoJSON", "result", "geojson"],
        ["Facilities", "facilities", "csv"],
        ["Lines", "lines", "geojson"],
        RESULT,
      ],
      Bench: LocationBench,
    },
  ],
  [
    "deblur",
    {
      title: "Deblur",
      purpose: "Recover a sharp image from a blurred and noisy one.",
      example: "lighthouse",
      downloads: [
        ["PNG", "image", "png"],
        ["JPEG", "image", "jpeg"],
        ["TIFF", "image", "tiff"],
        ["FITS", "image", "fits"],
        ["NPY", "image", "npy"],
        RESULT,
      ],
      Bench: DeblurBench,
    },
  ],
  [
    "composite",
    {
      title: "Composite",
      purpose: "Minimise a sum of convex terms: fits, penalties and constraints.",
      example: "step-signal",
      downloads: [["NPY", "result", "npy"], RESULT],
      Bench: TermsBench,
      ofTerms: true,
    },
  ],
  [
    "inclusion",
    {
      title: "Inclusion",
      purpose: "Find a zero of a sum of monotone operators: games and equilibria.",
      example: "matrix-game",
      downloads: [["NPY", "result", "npy"], RESULT],
      Bench: TermsBench,
      ofTerms: true,
    },
  ],
]);
