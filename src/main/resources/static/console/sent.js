// A job's request as the service keeps it, and how to send one that differs from it a little.
/** @import { Job, Spec, Submission } from "./types.js" */
import { call, Fault, jobPath, read, submit } from "./api.js";
import { isWithin } from "./faults.js";
import { json } from "./format.js";

/** Laying out a longer request takes seconds. */
const LONGEST_LAID_OUT = 200_000;

/** The service keeps no file's name, so its first bytes suggest one. @type {[RegExp, string, string][]} */
const FORMATS = [
  [/^.PNG/, "png", "image/png"],
  [/^\xff\xd8/, "jpg", "image/jpeg"],
  [/^RIFF/, "webp", "image/webp"],
  [/^(II|MM.)[*+]/, "tif", "image/tiff"],
  [/^.NUMPY/, "npy", ""],
  [/^SIMPLE/, "fits", ""],
];

/** Stand-ins for files that are left on the service, with their paths there. @type {WeakMap<File, string>} */
const remote = new WeakMap();

/**
 * @param {string} id @param {AbortSignal} signal
 * @param {boolean} withFiles False leaves them on the service until {@link content} asks.
 * @returns {Promise<Submission>}
 */
export async function recall(id, signal, withFiles) {
  const { kind, spec, files: links } = await read(jobPath(id, "/request"), { signal });
  delete spec.name;
  /** @type {Submission["files"]} */
  const files = {};
  for (const [part, link] of Object.entries(links)) {
    const file = new File([], part);
    remote.set(file, jobPath(id, link.slice(link.lastIndexOf(id) + id.length)));
    files[part] = withFiles ? await content(file, signal) : file;
  }
  const text = JSON.stringify(spec);
  return { kind, json: text.length > LONGEST_LAID_OUT ? text : json(spec), files };
}

/** The file with its bytes. @param {File} file @param {AbortSignal} [signal] */
export async function content(file, signal) {
  const path = remote.get(file);
  if (!path) return file;
  const bytes = await (await call(path, { signal })).blob();
  const start = String.fromCharCode(...new Uint8Array(await bytes.slice(0, 8).arrayBuffer()));
  const [, extension, type] = FORMATS.find(([signature]) => signature.test(start)) ?? [];
  return new File([bytes], extension ? `${file.name}.${extension}` : file.name, { type });
}

/** The name goes on the first line, so that a syntax error's line stays the editor's. @param {Submission} submission @param {string} name */
export function named(submission, name) {
  const spec = parsed(submission.json);
  if (!name || !spec || "name" in spec) return submission;
  const field = `{"name": ${JSON.stringify(name)}${Object.keys(spec).length ? ", " : ""}`;
  return { ...submission, json: submission.json.replace("{", () => field) };
}

/**
 * Runs the last job again if that saves sending its files, and else submits.
 * @param {Submission} submission @param {{id: string, submission: Submission} | undefined} last
 * @param {boolean} warm Whether a change of the terms alone may start from the last job's point.
 * @returns {Promise<Job>}
 */
export async function send(submission, last, warm) {
  const set = last && changes(last.submission, submission);
  if (last && set) {
    const paths = Object.keys(set);
    const body = JSON.stringify({
      set,
      warm:
        warm &&
        paths.some((it) => isWithin(it, "terms")) &&
        !paths.some((it) => isWithin(it, "solver")),
    });
    const headers = { "Content-Type": "application/json" };
    try {
      return await read(jobPath(last.id, "/rerun"), { method: "POST", headers, body });
    } catch (error) {
      if (!(error instanceof Fault && error.status === 404)) throw error;
    }
  }
  const files = { ...submission.files };
  for (const part of Object.keys(files)) files[part] = await content(files[part]);
  return submit({ ...submission, files });
}

/** What rerun must set, or undefined if it would not keep the files. @param {Submission} before @param {Submission} after */
function changes(before, after) {
  const [old, now] = [parsed(before.json), parsed(after.json)];
  const parts = Object.keys({ ...before.files, ...after.files });
  if (!old || !now || !parts.length || parts.some((it) => before.files[it] !== after.files[it]))
    return undefined;
  // Rerun forgets the old job's warmStartFrom, so it counts as new.
  delete old.solver?.warmStartFrom;
  const set = Object.fromEntries(differences(old, now, ""));
  const clash = Object.keys(set).some((path) =>
    parts.some((part) => isWithin(part, path) || isWithin(path, part)),
  );
  return clash ? undefined : set;
}

/** Arrays of numbers, and arrays that change length, are set whole. @param {any} old @param {any} now @param {string} path @returns {[string, unknown][]} */
function differences(old, now, path) {
  if (JSON.stringify(old) === JSON.stringify(now)) return [];
  const isObject = (/** @type {any} */ it) => it?.constructor === Object;
  if (isObject(old) && isObject(now)) {
    const keys = Object.keys({ ...old, ...now });
    return keys.flatMap((key) => differences(old[key], now[key], path ? `${path}.${key}` : key));
  }
  if (
    Array.isArray(old) &&
    Array.isArray(now) &&
    old.length === now.length &&
    now.every(isObject)
  ) {
    return now.flatMap((item, i) => differences(old[i], item, `${path}[${i}]`));
  }
  return [[path, now ?? null]];
}

/** The service explains a text that is no JSON object. @param {string} text @returns {Spec | undefined} */
function parsed(text) {
  try {
    const spec = JSON.parse(text);
    return spec?.constructor === Object ? spec : undefined;
  } catch {
    return undefined;
  }
}
