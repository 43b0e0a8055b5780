/** @import { Submission } from "../types.js" */
import { currentKey } from "../key.js";

const LONGEST_INLINE = 4000;

/** @param {string} text */
function quoted(text) {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/**
 * A request as a command for a POSIX shell, and the files that it reads. It never holds the key.
 * @param {Submission} submission
 */
export function curlCommand({ kind, json, files }) {
  const needs = Object.values(files);
  const multipart = needs.length > 0;
  const lines = [`curl ${quoted(new URL(`v1/${kind}?wait=60`, document.baseURI).href)}`];
  if (currentKey()) lines.push('-H "Authorization: Bearer $RESOLVENT_KEY"');
  if (!multipart) lines.push("-H 'Content-Type: application/json'");
  for (const [part, { name }] of Object.entries(files)) {
    // Unless it is in double quotes, curl splits a file's name at commas and semicolons.
    const file = /^\w[\w.-]*$/.test(name) ? name : `"./${name.replace(/["\\]/g, "\\$&")}"`;
    lines.push(`-F ${quoted(`${part}=@${file}`)}`);
  }
  if (json.length > LONGEST_INLINE) {
    needs.push(new File([json], "request.json"));
    lines.push(multipart ? "-F 'spec=<request.json'" : "--data-binary @request.json");
  } else {
    lines.push(
      multipart ? `--form-string ${quoted(`spec=${json}`)}` : `--data-raw ${quoted(json.trim())}`,
    );
  }
  return { command: lines.join(" \\\n  "), needs };
}
