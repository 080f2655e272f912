import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/target/"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.browser } }, // WebDriver runs these as the bodies of functions.
  { files: ["**/src/test/**"], languageOptions: { sourceType: "commonjs" } },
];
