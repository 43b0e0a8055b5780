// Every call to the service. Paths are relative, so a gateway's prefix is kept.
/** @import { Catalog, Job, Submission } from "./types.js" */
import { pause } from "./dom.js";
import { askForKey, currentKey } from "./key.js";

/** A failure with a sentence for the user, and the path of the field at fault. */
export class Fault extends Error {
  /** @param {string} message @param {number} status 0 if the service gave none. */
  constructor(message, path = "", status = 0) {
    super(message);
    this.path = path;
    this.status = status;
  }
}

/** @param {{detail: string, status: number, errors?: {path: string}[]}} problem */
function faultOf(problem) {
  return new Fault(problem.detail, problem.errors?.[0]?.path, problem.status);
}

/**
 * Asks for the key when the service does, and then tries again.
 * @param {string} path @param {RequestInit} options @returns {Promise<Response>}
 */
export async function call(path, options = {}) {
  const key = currentKey();
  const headers = new Headers(options.headers);
  if (key) headers.set("Authorization", `Bearer ${key}`);
  const reply = await fetch(path, { ...options, headers }).catch(() => {
    options.signal?.throwIfAborted();
    throw new Fault("The service cannot be reached. Check that it is running, and try again.");
  });
  if (reply.ok) return reply;
  if (reply.status === 401) {
    const reason = key ? "The service did not accept that key." : "This service asks for a key.";
    if (currentKey() !== key || (await askForKey(reason))) return call(path, options);
    throw new Fault("This service needs a key. Enter it with the Key button.", "", 401);
  }
  const problem = await reply.json().catch(() => null);
  throw problem?.detail
    ? faultOf(problem)
    : new Fault(`The service answered ${reply.status}. Try again.`, "", reply.status);
}

/** @param {string} path @param {RequestInit} [options] */
export async function read(path, options) {
  return (await call(path, options)).json();
}

/** @param {string} id */
export function jobPath(id, route = "") {
  return `v1/jobs/${encodeURIComponent(id)}${route}`;
}

/** @param {Job} job */
export function hasEnded(job) {
  return job.state !== "queued" && job.state !== "running";
}

/** @param {string} id @returns {Promise<Job>} */
export function cancel(id) {
  return read(jobPath(id, "/cancel"), { method: "POST" });
}

/** @type {Catalog | undefined} */
let knownCatalog;

/** @returns {Promise<Catalog>} */
export async function catalog() {
  return (knownCatalog ??= await read("v1/catalog"));
}

/** @param {string} kind @param {string} name @returns {Promise<Submission>} */
export async function example(kind, name) {
  const reply = await call(`examples/${kind}/${encodeURIComponent(name)}.json`);
  return { kind, json: await reply.text(), files: {} };
}

/** @param {Submission} submission @returns {Promise<Job>} */
export function submit(submission) {
  return read(`v1/${submission.kind}`, post(submission));
}

/**
 * Has the service read a request without solving it.
 * @param {Submission} submission @param {string} route @param {AbortSignal} signal
 */
export function inspect(submission, route, signal) {
  return read(`v1/${submission.kind}/${route}`, { ...post(submission), signal });
}

/** @param {Submission} submission @returns {RequestInit} */
function post({ json, files }) {
  if (Object.keys(files).length === 0) {
    const headers = { "Content-Type": "application/json" };
    return { method: "POST", headers, body: json };
  }
  const body = new FormData();
  body.set("spec", json);
  for (const [part, file] of Object.entries(files)) body.set(part, file);
  return { method: "POST", body };
}

/**
 * Reports a job until it ends, and reconnects if the stream breaks or the instance stops.
 * @param {string} id @param {AbortSignal} signal
 * @param {(job: Job) => void} onJob @param {() => void} [onBreak]
 */
export async function follow(id, signal, onJob, onBreak) {
  for (;;) {
    try {
      for await (const { name, data } of events(await call(jobPath(id, "/events"), { signal }))) {
        signal.throwIfAborted();
        if (name === "problem") throw faultOf(data);
        onJob(data);
        if (name === "job") return;
      }
    } catch (error) {
      signal.throwIfAborted();
      if (error instanceof Fault && error.status >= 400 && error.status < 429) throw error;
    }
    onBreak?.();
    await pause(2000);
  }
}

/** Server-sent events from a fetch, since an EventSource cannot send a key. @param {Response} reply */
async function* events(reply) {
  const reader = reply.body?.pipeThrough(new TextDecoderStream()).getReader();
  let unread = "";
  for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
    const blocks = (unread + part.value).split("\n\n");
    unread = blocks.pop() ?? "";
    for (const block of blocks) {
      const name = /(?:^|\n)event: ?(\w+)/.exec(block)?.[1];
      const data = /(?:^|\n)data:([^\n]*)/.exec(block)?.[1];
      if (name && data) yield { name, data: JSON.parse(data) };
    }
  }
}
