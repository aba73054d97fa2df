import type { Plugin } from "esbuild";

/** Modules that take milliseconds to load, and the one function of each that the command line seldom calls. */
const seldomCalled: Record<string, string> = {
  "node:tty": "isatty",
  "node:child_process": "spawn",
  "node:crypto": "createHash",
};
const importers: Record<string, RegExp> = {
  "node:tty": /src[\\/]commands/,
  "node:child_process": /commander|launch[\\/]node[\\/]start/,
  "node:crypto": /source-files|disk-cache/,
};

/** Puts off loading them until that call. Our other uses of child processes are behind dynamic imports already. */
export const lazyBuiltins: Plugin = {
  name: "lazy-builtins",
  setup(build) {
    build.onResolve({ filter: /^node:(?:tty|child_process|crypto)$/ }, ({ path, importer }) =>
      importers[path].test(importer) ? { path, namespace: "lazy" } : undefined,
    );
    build.onLoad({ filter: /./, namespace: "lazy" }, ({ path }) => ({
      contents: `export const ${seldomCalled[path]} = (...args) => require("${path}").${seldomCalled[path]}(...args);`,
    }));
  },
};
