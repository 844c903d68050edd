import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target", "test-results"] },
  js.configs.recommended,
  // Scripts and tests run in Node, and hand some of their functions to a page.
  { ignores: ["assets/*"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["assets/{boot,course,translation}.js"], languageOptions: { globals: globals.browser } },
  { files: ["assets/worker.js"], languageOptions: { globals: { ...globals.worker, wasm_bindgen: "readonly" } } },
  {
    files: ["assets/sw.js"],
    languageOptions: { globals: { ...globals.serviceworker, RELEASE: "readonly", FILES: "readonly" } },
  },
];
