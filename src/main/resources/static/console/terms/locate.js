import { isWithin } from "../faults.js";

const TOKEN = /"(?:[^"\\]|\\.)*"|[{}[\]:,]|[^\s{}[\]:,"]+/g;

/**
 * Where in a JSON text a refusal points: the line in its message, or else the field at
 * its path, or the nearest field around a missing one.
 * @param {string} text @param {string} path Such as terms[1].operator.rows[3]. @param {string} message
 * @returns {[start: number, end: number] | undefined}
 */
export function locate(text, path, message) {
  const line = Number(/not valid JSON at line (\d+)/.exec(message)?.[1]);
  if (!line) return spanOf(text, path);
  const lines = text.split("\n", line);
  const end = lines.join("\n").length;
  return [end - lines[lines.length - 1].trimStart().length, end];
}

/** @param {string} text @param {string} wanted @returns {[number, number] | undefined} */
function spanOf(text, wanted) {
  const tokens = text.matchAll(TOKEN);
  const next = () => tokens.next().value;
  /** @type {[number, number] | undefined} */
  let found;

  /** Inner values end first, so the first match is the nearest. @param {RegExpExecArray} first @param {string} path @param {number} start */
  function value(first, path, start) {
    let last = first;
    const closer = { "{": "}", "[": "]" }[first[0]];
    for (let index = 0, token; closer && (token = next());) {
      last = token;
      if (token[0] === closer) break;
      if (token[0] === ",") continue;
      const item = closer === "]" ? token : next() && next();
      const step = closer === "]" ? `[${index++}]` : (path && ".") + token[0].slice(1, -1);
      if (item) value(item, path + step, token.index);
    }
    if (path && isWithin(wanted, path)) found ??= [start, last.index + last[0].length];
  }

  const first = next();
  if (first) value(first, "", 0);
  return found;
}
