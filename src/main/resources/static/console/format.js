/** @param {number} value */
export function number(value, digits = 6) {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e12)) {
    return value.toExponential(Math.min(digits, 4) - 1).replace(/\.?0*e/, "e");
  }
  const whole = size >= 10 ** digits;
  const rounding = whole ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits };
  return (value + 0).toLocaleString("en", rounding);
}

/** A point's first coordinates. @param {number[]} point */
export function place(point) {
  const shown = point.slice(0, 8).map((value) => number(value, 7).replaceAll(",", ""));
  return shown.join(", ") + (point.length > shown.length ? ", …" : "");
}

/** @param {number} amount @param {string} noun */
export function count(amount, noun) {
  return `${number(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds < 1) return `${number(seconds * 1000, 2)} ms`;
  return seconds < 120 ? `${number(seconds, 3)} s` : `${number(seconds / 60, 3)} min`;
}

/** "step-signal" becomes "Step signal", and "svm", with no vowel, "SVM". @param {string} name */
export function sentenceCase(name) {
  if (!/[aeiouy]/.test(name)) return name.toUpperCase();
  return name.charAt(0).toUpperCase() + name.slice(1).replaceAll("-", " ");
}

/** Indented JSON, in which what fits on a line stays on one. @param {unknown} value @returns {string} */
export function json(value, indent = "") {
  const flat = JSON.stringify(value, null, 1).replace(/(,?)\n */g, (_, comma) => comma && ", ");
  if (typeof value !== "object" || value === null || indent.length + flat.length < 72) return flat;
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const lines = Object.entries(value).map(
    ([name, item]) => inner + (isList ? "" : `${JSON.stringify(name)}: `) + json(item, inner),
  );
  return `${isList ? "[" : "{"}\n${lines.join(",\n")}\n${indent}${isList ? "]" : "}"}`;
}
