import { createRequire } from "node:module";

// .ci/console installs the tools there.
const require = createRequire(new URL("../target/console/", import.meta.url));
const globals = require("globals");
const MARKUP = "Users' names must stay text: build elements with h() from dom.js.";

export default [
  { ignores: ["target/", "data/"] },
  require("@eslint/js").configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "max-lines": ["error", 400],
      "max-lines-per-function": ["error", 80],
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-var": "error",
      "prefer-const": "error",
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML", "html"].map((property) => ({
          property,
          message: MARKUP,
        })),
      ],
    },
  },
  { files: ["config/**"], languageOptions: { globals: globals.node } },
  {
    files: ["src/main/resources/static/**"],
    languageOptions: { globals: { ...globals.browser, d3: "readonly", uPlot: "readonly" } },
  },
];
