import { dirname, relative, resolve, sep } from "node:path";

/** Every folder of `src`. Each may import only those before it. */
const order = [
  "runtime",
  "parser",
  "diagnostics",
  "loader",
  "checker",
  "analysis",
  "ir",
  "emit",
  "link",
  "bindings",
  "compiler",
  "host",
  "explore",
  "testing",
  "repl",
  "launch",
  "api",
  "commands",
];

/** These end up in users' programs, so they know nothing of the compiler. */
const runtimeOnly = ["host", "std"];

const entryPoint = "an entry point";

function folderOf(root, file) {
  const [top, name, ...rest] = relative(root, file).split(sep);
  if (top === "grammar") return "parser";
  if (top !== "src") return top;
  return rest.length > 0 ? name : entryPoint;
}

function mayImport(from, to) {
  if (from === to) return true;
  if (runtimeOnly.includes(from)) return to === "runtime";
  return order.includes(to) && (from === entryPoint || order.indexOf(to) < order.indexOf(from));
}

/** An ESLint rule: imports of every kind, types and `import()` included, run one way between folders. */
export const oneWayImports = {
  create(context) {
    const from = folderOf(context.cwd, context.filename);
    const check = (node) => {
      const specifier = (node.source ?? node.argument?.literal)?.value;
      if (typeof specifier !== "string" || !specifier.startsWith(".")) return;
      const to = folderOf(context.cwd, resolve(dirname(context.filename), specifier));
      if (!mayImport(from, to))
        context.report({ node, message: `Folders import one way: ${from} may not import ${to}.` });
    };
    return {
      Program(node) {
        if (![...order, ...runtimeOnly, entryPoint].includes(from))
          context.report({ node, message: `Give ${from} a place in the order of scripts/lint/one-way-imports.js.` });
      },
      "ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration, ImportExpression, TSImportType": check,
    };
  },
};
