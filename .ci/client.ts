// Submits, polls and reads each kind of job through the client that .ci/clients generates.
import {
  type AnyFunction,
  CatalogApi,
  Configuration,
  type Job,
  JobsApi,
  ProblemDocumentFromJSON,
  ProblemsApi,
  ResponseError,
  type Result,
} from "./generated";

declare const process: { argv: string[] };

const configuration = new Configuration({ basePath: process.argv[2] });
const problems = new ProblemsApi(configuration);
const jobs = new JobsApi(configuration);

function check(holds: boolean, what: string, found: unknown): void {
  if (!holds) {
    throw new Error(`Expected ${what}, but found ${JSON.stringify(found)}`);
  }
}

function checkNear(found: number[] | undefined, expected: number[]): void {
  const near = expected.every((entry, i) => Math.abs((found?.[i] ?? NaN) - entry) < 1e-4);
  check(near, `x near ${expected}`, found);
}

async function optimum(submitted: Job): Promise<Result> {
  let job = submitted;
  while (job.state === "queued" || job.state === "running") {
    job = await jobs.getJob({ id: job.id, wait: 10 });
  }
  const result = await jobs.getResult({ id: job.id });
  check(job.result?.status === "optimal" && result.status === "optimal", "an optimum", job);
  return result;
}

async function locate(): Promise<void> {
  const points = [[59, 0], [20, 0], [-20, 48], [-20, -48]];
  const job = await problems.submitFermatWeber({
    fermatWeberRequest: { points, weights: [5, 5, 13, 13] },
  });
  checkNear((await optimum(job)).x, [0, 0]);
  const history = await jobs.getHistory({ id: job.id });
  check(history.samples.length > 0, "a history", history);
  const page = await jobs.listJobs({ kind: "fermat-weber", limit: 1 });
  check(page.jobs[0].id === job.id, "the job first in its list", page);
  await jobs.cancelJob({ id: job.id });
  await jobs.deleteJob({ id: job.id });
}

async function deblur(): Promise<void> {
  const pixels = Array.from({ length: 8 }, () => [0, 0, 0.1, 0.3, 0.7, 0.9, 1, 1]);
  const job = await problems.submitDeblur({
    deblurRequest: { image: { pixels }, blur: { type: "gaussian", sigma: 1 }, tvWeight: 0.01 },
  });
  await optimum(job);
  const image = await jobs.getImage({ id: job.id, format: "png" });
  check((await image.slice(1, 4).text()) === "PNG", "a PNG", image.type);
}

async function composite(): Promise<void> {
  const box: AnyFunction = { type: "box", lower: 0, upper: [9, 1] };
  const job = await problems.submitComposite({
    compositeRequest: {
      shape: [2],
      terms: [
        {
          _function: { type: "squared-l2", center: [2, 8] },
          operator: {
            type: "chain",
            operators: [{ type: "dense", rows: [[1, 0], [0, 2]] }, { type: "identity" }],
          },
        },
        { _function: { type: "l1", weight: 1 } },
        { _function: box },
      ],
      solver: { tolerance: 1e-11 },
    },
  });
  checkNear((await optimum(job)).x, [1.5, 1]);
}

async function inclusion(): Promise<void> {
  const rows = [[0, 1], [-1, 0]];
  const job = await problems.submitInclusion({
    inclusionRequest: {
      shape: [2],
      terms: [
        { monotone: { type: "affine", matrix: { type: "dense", rows }, offset: [-2, 1] } },
        { monotone: { type: "subdifferential", _function: { type: "l2-ball", radius: 10 } } },
      ],
    },
  });
  checkNear((await optimum(job)).x, [1, 2]);
}

async function refusal(): Promise<void> {
  const reply = await problems
    .submitFermatWeber({ fermatWeberRequest: { points: [[0], [1]], weights: [1, -1] } })
    .catch((error: ResponseError) => error.response.json());
  check(ProblemDocumentFromJSON(reply).errors[0].path === "weights[1]", "a refusal", reply);
}

async function main(): Promise<void> {
  for (const step of [locate, deblur, composite, inclusion, refusal]) {
    await step();
  }
  const catalog = await new CatalogApi(configuration).getCatalog();
  check(catalog.functions.some((entry) => entry.name === "l1"), "l1 in the catalogue", catalog);
}

void main();
