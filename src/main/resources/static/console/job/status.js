/** @import { Job, Result } from "../types.js" */
import { number, sentenceCase } from "../format.js";

/**
 * @typedef {object} Status
 * @property {string} label
 * @property {"good" | "busy" | "caution" | "bad"} tone
 * @property {string} sentence
 */

/** Smaller gaps read as a row of zeros, and claiming this one instead is still true. */
const SMALLEST_GAP_SHOWN = 1e-9;

/** Rounded up, so that it never claims more than was proven. */
const PERCENT = new Intl.NumberFormat("en", {
  style: "percent",
  maximumSignificantDigits: 2,
  roundingMode: "ceil",
});

/** @type {Record<string, [label: string, tone: Status["tone"], sentence: string]>} */
const ENDINGS = {
  heuristic: ["Best found", "caution", "The best answer found. A better one may exist."],
  infeasible: ["Infeasible", "bad", "Proven impossible: no point meets all the constraints."],
  unbounded: ["Unbounded", "bad", "Proven to have no minimum: the objective can fall for ever."],
};

/** @type {Record<string, string>} */
const STOPS = {
  cancelled: "Cancelled.",
  "iteration-limit": "Stopped at the iteration limit.",
  "time-limit": "Stopped at the time limit.",
  breakdown: "This algorithm cannot go on; try auto.",
};

/** A job's state and what its result proves, in plain words. @param {Job} job @returns {Status} */
export function statusOf({ kind, state, progress, result, error, waiting }) {
  const label = sentenceCase(state);
  if (state === "queued")
    return { label, tone: "busy", sentence: waiting ?? "Waiting for a free worker." };
  if (state === "running") {
    const preparing = kind === "deblur" && progress?.objective === null;
    return { label, tone: "busy", sentence: preparing ? "Studying the picture…" : "Solving…" };
  }
  if (state === "failed") return { label, tone: "bad", sentence: error ?? "The job failed." };
  if (!result) return { label, tone: "caution", sentence: "Cancelled before it had an answer." };
  if (result.status === "optimal")
    return { label: "Optimal", tone: "good", sentence: proof(result) };
  if (result.status === "heuristic" && result.loads && result.gap && result.gap < 1) {
    const sentence = `The best answer found, proven ${within(result.gap)}.`;
    return { label: "Best found", tone: "caution", sentence };
  }
  if (result.status in ENDINGS) {
    const [ending, tone, sentence] = ENDINGS[result.status];
    return { label: ending, tone, sentence };
  }
  // A gap says nothing of a point that breaks a constraint.
  const known =
    typeof result.gap === "number" && result.gap < 1 && !result.constraintViolation
      ? `Its answer is proven ${within(result.gap)}.`
      : "Its answer is not proven.";
  return {
    label: sentenceCase(result.status),
    tone: "caution",
    sentence: `${STOPS[result.status] ?? ""} ${known}`,
  };
}

/** @param {Result} result */
function proof({ certificate, gap, primalResidual, dualResidual }) {
  if (certificate === "gap" && typeof gap === "number") return `Proven ${within(gap)}.`;
  const residual = Math.max(primalResidual ?? 0, dualResidual ?? 0, Number.EPSILON);
  return `The conditions for a solution hold to within ${number(10 ** Math.ceil(Math.log10(residual)))}.`;
}

/** @param {number} gap */
function within(gap) {
  return `within ${PERCENT.format(Math.max(Math.abs(gap), SMALLEST_GAP_SHOWN))} of the best possible`;
}
