import { builtinModules } from "node:module";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";
import { oneWayImports } from "./scripts/lint/one-way-imports.js";

const node = {
  regex: `^(node:|(${builtinModules.join("|")})$)`,
  message: "This code must also run in a browser. What needs Node goes in a `node` folder.",
};

/** The parts of `src` that may use Node. */
const forNode = [
  "src/*/node/**",
  "src/host/{context.ts,copied/**}",
  "src/launch/disk/**",
  "src/commands/**",
  "src/*.ts",
];

/** Code that must also run in a browser. */
function portable(files, ...patterns) {
  return {
    files,
    ignores: ["**/*.test.ts", ...forNode],
    rules: {
      "no-restricted-imports": ["error", { patterns: [node, ...patterns] }],
      "no-restricted-globals": ["error", "process", "Buffer", "require", "setImmediate"],
    },
  };
}

export default defineConfig(
  { ignores: ["**/dist", "testdata"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ["**/*.ts"],
    ignores: ["**/*.test.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "max-lines": ["error", 600],
    },
  },
  { rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }] } },
  // Coefficients are written as they were published, with more digits than a float64 holds.
  { files: ["std/math/**"], rules: { "no-loss-of-precision": "off" } },
  {
    files: ["{grammar,src,std}/**/*.ts"],
    ignores: ["**/*.test.ts"],
    plugins: { layout: { rules: { "one-way-imports": oneWayImports } } },
    rules: { "layout/one-way-imports": "error" },
  },
  portable(["{grammar,src,std}/**/*.ts"]),
  portable(["playground/src/**"], {
    regex: "^(\\.\\./)+(src|std|grammar|dist)/",
    message: "The playground uses only the public API.",
  }),
);
