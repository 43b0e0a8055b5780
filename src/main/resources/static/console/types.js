// The parts of openapi.yaml that the console reads, and the contract between its own modules.

/**
 * @typedef {object} Sample
 * @property {number} iteration
 * @property {number} elapsedSeconds
 * @property {number | null} [objective]
 * @property {number | null} [gap]
 * @property {number | null} [primalResidual]
 * @property {number | null} [dualResidual]
 * @property {number[]} [x]
 * @property {number[][]} [locations]
 * @property {number} [tvWeight]
 * @property {number} [fraction]
 */

/**
 * @typedef {object} Result
 * @property {string} status
 * @property {string} algorithm
 * @property {number} iterations
 * @property {number} solveSeconds
 * @property {string[]} warnings
 * @property {"gap" | "residuals"} [certificate]
 * @property {number | null} [objective]
 * @property {number | null} [lowerBound]
 * @property {number | null} [gap]
 * @property {number | null} [primalResidual]
 * @property {number | null} [dualResidual]
 * @property {number | null} [constraintViolation]
 * @property {number[]} [x]
 * @property {number[]} [ray]
 * @property {Record<string, number[]>} [variables]
 * @property {Program} [program]
 * @property {number[][]} [locations]
 * @property {number[]} [assignments]
 * @property {number[]} [loads]
 * @property {string} [metric]
 * @property {number} [tvWeight]
 * @property {Spec} [model]
 * @property {number} [noiseEstimate]
 * @property {number} [isnr]
 * @property {number} [psnr]
 */

/**
 * @typedef {object} Program
 * @property {boolean} maximises
 * @property {number | null} objective
 * @property {Record<string, Priced>} columns
 * @property {Record<string, Priced>} rows
 *
 * @typedef {{value: number | null, reducedCost?: number | null, shadowPrice?: number | null}} Priced
 */

/**
 * @typedef {object} Job
 * @property {string} id
 * @property {string} kind
 * @property {string} state
 * @property {string | null} [name]
 * @property {string | null} [waiting]
 * @property {string} createdAt
 * @property {Sample | null} progress
 * @property {Result | null} result
 * @property {string | null} error
 */

/**
 * @typedef {object} CatalogEntry
 * @property {string} name
 * @property {string} formula
 * @property {{name: string, required: boolean, description: string}[]} parameters
 * @property {string} kind
 * @property {Spec} example
 *
 * @typedef {"functions" | "sets" | "operators" | "monotoneOperators" | "algorithms"} Section
 * @typedef {Record<Section, CatalogEntry[]> & {examples: {kind: string, name: string}[]}} Catalog
 */

/** @typedef {Record<string, any>} Spec A request's fields. Only the service checks them. */

/**
 * @typedef {object} Submission
 * @property {string} kind
 * @property {string} json The fields, as they are sent.
 * @property {Record<string, File>} files By the name of their part.
 */

/**
 * @typedef {object} Bench What one kind of problem puts in the workbench.
 * @property {Node[]} controls
 * @property {Node[]} stage
 * @property {(submission: Submission) => void} load
 * @property {() => Submission} submission
 * @property {(watched: Watched) => Promise<void>} show Called in turn, last with the ended job.
 * @property {(path: string, message: string) => boolean} pointAt False if no field has that path.
 */

/**
 * @typedef {object} Watched
 * @property {Job} job
 * @property {Sample[]} samples
 * @property {Submission} submission
 * @property {AbortSignal} signal Aborted once the workbench has moved on from this job.
 */

/**
 * @typedef {object} Host What the workbench offers a bench.
 * @property {string} kind
 * @property {Catalog} catalog
 * @property {AbortSignal} signal Aborted when the page is left.
 * @property {(submission: Submission) => void} run Loads a request and solves it.
 * @property {boolean} reopened Whether the page was opened by a job's link.
 * @property {() => AbortSignal} detach Says that the input is no longer that of the job on show.
 *   The signal is aborted at the next change or run.
 * @property {(work: () => Promise<void>) => void} attempt Shows the work's failure, if any.
 */

export {};
