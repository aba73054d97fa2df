import { builtinModules } from "node:module";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

/** A stage may import only those before it. */
const stages = [
  "parser",
  "diagnostics",
  "loader",
  "checker",
  "analysis",
  "emit",
  "link",
  "compiler",
  "explore",
  "testing",
  "repl",
  "api",
  "commands",
];

const node = {
  regex: `^(node:|(${builtinModules.join("|")})$)`,
  message: "Only the host, the commands and the entry points may use Node.",
};

function folders(names, message) {
  return { regex: `^(\\.\\./)+(src/)?(${names.join("|")})/`, message };
}

/** Code that must also run in a browser. */
function portable(files, ...patterns) {
  return {
    files,
    ignores: ["**/*.test.ts"],
    rules: {
      "no-restricted-imports": ["error", { patterns: [node, ...patterns] }],
      "no-restricted-globals": ["error", "process", "Buffer", "require", "setImmediate"],
    },
  };
}

function stage(name, ...files) {
  const later = stages.slice(stages.indexOf(name) + 1);
  const host = ["explore", "api"].includes(name) ? [] : ["host"];
  return portable([`src/${name}/**`, ...files], folders([...later, ...host], "Stages import one way."));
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
  stage("parser", "grammar/**"),
  ...stages.slice(1, -1).map((name) => stage(name)),
  portable(
    ["src/runtime/**", "std/**/*.ts"],
    folders([...stages, "host"], "The runtime knows nothing of the compiler."),
  ),
  portable(["src/host/memory/**"]),
  portable(["playground/src/**"], {
    regex: "^(\\.\\./)+(src|std|grammar|dist)/",
    message: "The playground uses only the public API.",
  }),
);
