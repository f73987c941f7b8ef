import js from "@eslint/js";
import { createTypeScriptImportResolver } from "eslint-import-resolver-typescript";
import { importX } from "eslint-plugin-import-x";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

const OUTSIDE_SDKS = [
  "@slack/*",
  "botbuilder*",
  "botframework-*",
  "mattermost-redux*",
  "@mattermost/*",
  "imapflow",
  "nodemailer",
  "@azure/*",
  "google-auth-library",
  "express",
];

export default defineConfig(
  { ignores: ["dist", "data", "demo-data", "coverage", "src/store/generated", "test/fixtures"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { rules: { eqeqeq: "error", "no-undef": "off" } },
  {
    files: ["{app,adapters,src,scripts}/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/parsers": { "@typescript-eslint/parser": [".ts"] },
      "import-x/resolver-next": [createTypeScriptImportResolver()],
      "import-x/ignore": ["node_modules", "src/store/generated"],
    },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-non-null-assertion": "error",
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      "import-x/no-restricted-paths": [
        "error",
        {
          zones: [
            { target: "src", from: ["app", "adapters"], message: "Imports run one way: app, adapters, src." },
            { target: "adapters", from: "app", message: "Imports run one way: app, adapters, src." },
            { target: "src/parser", from: "src", except: ["./parser"], message: "The parser stands alone." },
          ],
        },
      ],
    },
  },
  {
    files: ["src/**/*.ts"],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ group: OUTSIDE_SDKS, message: "An outside system's SDK belongs in its adapter." }] },
      ],
    },
  },
);
