import { button, h } from "./dom.js";

// Services behind one gateway share an origin, but not their keys.
const STORED = `resolvent-key:${new URL(".", document.baseURI).pathname}`;
const keyButton = /** @type {HTMLElement} */ (document.getElementById("key-button"));

/** @type {Promise<boolean> | undefined} */
let asking;

export function currentKey() {
  return sessionStorage.getItem(STORED);
}

/** Whether a key was entered. Calls that overlap share one dialog. @param {string} reason */
export function askForKey(reason) {
  keyButton.hidden = false;
  asking ??= showDialog(reason).finally(() => (asking = undefined));
  return asking;
}

/** @param {() => void} onChange Called when the user changes or forgets the key unasked. */
export function offerKeyButton(onChange) {
  keyButton.hidden = !currentKey();
  keyButton.addEventListener("click", async () => {
    const before = currentKey();
    await askForKey("Jobs belong to the key that made them.");
    if (currentKey() !== before) onChange();
  });
}

/** @param {string} reason @returns {Promise<boolean>} */
function showDialog(reason) {
  const input = h("input", {
    type: "password",
    required: true,
    autocomplete: "off",
    pattern: " *[!-~][ -~]*",
    title: "Letters, digits and punctuation in ASCII",
  });
  const forget = () => {
    sessionStorage.removeItem(STORED);
    dialog.close();
  };
  const form = h(
    "form",
    { method: "dialog", class: "stack" },
    h("h2", { id: "key-title" }, "Enter your key"),
    h("p", {}, reason),
    h("label", { class: "field" }, "API key or token", input),
    h("p", { class: "hint" }, "It is kept in this tab only, until you close it."),
    h(
      "div",
      { class: "row" },
      h("button", { class: "primary", value: "entered" }, "Use this key"),
      button("Not now", () => dialog.close()),
      currentKey() && button("Forget the key", forget, { class: "quiet" }),
    ),
  );
  /** @type {HTMLDialogElement} */
  const dialog = h("dialog", { "aria-labelledby": "key-title" }, form);
  form.addEventListener("submit", () => sessionStorage.setItem(STORED, input.value.trim()));
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue === "entered");
    });
  });
}
