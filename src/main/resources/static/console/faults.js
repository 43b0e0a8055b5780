import { h } from "./dom.js";

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/**
 * Puts a message under the field that holds a control, and moves the focus there.
 * @param {HTMLElement} control @param {string} message
 */
export function markFault(control, message) {
  const note = h("p", { id: "fault", class: "fault", role: "alert" }, message);
  (control.closest(".picker") ?? control.closest("label") ?? control).after(note);
  control.closest("details")?.setAttribute("open", "");
  control.setAttribute("aria-invalid", "true");
  control.setAttribute("aria-describedby", note.id);
  control.focus();
  note.scrollIntoView({ block: "nearest" });
}

/** @param {Element} root */
export function clearFault(root) {
  root.querySelector("#fault")?.remove();
  const control = root.querySelector("[aria-invalid]");
  control?.removeAttribute("aria-invalid");
  control?.removeAttribute("aria-describedby");
}

/** Whether a path such as blur.values[2] is a field, or lies in it. @param {string} path @param {string} field */
export function isWithin(path, field) {
  return path === field || path.startsWith(`${field}.`) || path.startsWith(`${field}[`);
}
