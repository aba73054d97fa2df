import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { CompileError } from "./api/errors.js";
import { hitLogger, moduleOf } from "./api/node/coverage-log.js";
import { GoCoverage } from "./api/node/go-coverage.js";
import { importGo, writeDeclarations } from "./api/node/import-go.js";
import type { ImportOptions } from "./api/types.js";
import { bindingsOf, levelOf } from "./launch/request.js";

export interface PluginOptions extends ImportOptions {
  /** Writes `NAME.go.d.ts` beside each imported file, so that editors and `tsc` know its types. */
  readonly declarations?: boolean;
}

interface Watcher {
  on(event: "add" | "change" | "unlink", listener: (path: string) => void): unknown;
  add(path: string): unknown;
  emit(event: "change", path: string): unknown;
}

/** The part of Vite's configuration that the plugin reads. */
interface VitestConfig {
  root?: string;
  test?: object;
}

/** The little of Vite's plugin interface that this one uses, so that its types need no Vite. */
export interface Plugin {
  readonly name: string;
  readonly enforce: "pre";
  config(config: VitestConfig): void;
  configureVitest(context: { readonly vitest: { readonly config: { readonly reporters: unknown[] } } }): void;
  configureServer(server: { readonly watcher: Watcher }): void;
  transform(
    this: { addWatchFile(file: string): void },
    text: string,
    id: string,
  ): Promise<{ code: string; map: string; moduleType: "js" } | undefined>;
}

const goTestInput = /(?:\.go|[\\/]go\.(?:mod|sum|work))$|[\\/]testdata[\\/]/;

/** The Go modules that a file passes to `goTests` as literals. They may lie outside the project, where nothing watches. */
function testedModules(text: string, id: string): string[] {
  return [...text.matchAll(/\bgoTests\(\s*(new URL\(\s*)?["'`]([^"'`]+)/g)].flatMap(
    ([, url, path]) => moduleOf(resolve(url ? dirname(id) : ".", path))?.directory ?? [],
  );
}

/** Lets Vite and Vitest import `.go` files. Each gives the exports of the whole package in its directory. */
export default function goferry(options: PluginOptions = {}): Plugin {
  const settings = { ...options, optimize: levelOf(options.optimize), bindings: bindingsOf(options.bindings) };
  const imported = new Set<string>();
  /** The modules that call `goTests`, which import nothing of what they test. */
  const testers = new Set<string>();
  const coverage = new GoCoverage();
  let watcher: Watcher | undefined;
  return {
    name: "goferry",
    enforce: "pre",
    config: (config) => coverage.joinOlderVitest(config),
    configureVitest: ({ vitest }) => void vitest.config.reporters.push(coverage),
    configureServer(server) {
      watcher = server.watcher;
      const touch = (files: Iterable<string>): void => [...files].forEach((file) => watcher?.emit("change", file));
      // A file that joins or leaves a package changes it, though no file that was read has changed.
      for (const event of ["add", "unlink"] as const)
        watcher.on(event, (path) => path.endsWith(".go") && touch(imported));
      for (const event of ["add", "change", "unlink"] as const)
        watcher.on(event, (path) => goTestInput.test(path) && !testers.has(path) && touch(testers));
    },
    async transform(text, id) {
      if (/["']goferry\/vitest["']/.test(text)) {
        testers.add(id.split("?")[0]);
        for (const folder of testedModules(text, id)) watcher?.add(folder);
      }
      // Vitest asks for a file that no test has imported, only to learn what it holds.
      if (/\.go\?.*vitest-uncovered-coverage/.test(id) || (coverage.enabled && /_test\.go(?:\?|$)/.test(id))) {
        coverage.untested.add(id.split("?")[0]);
        return { code: "export {};", map: '{"version":3,"sources":[],"names":[],"mappings":""}', moduleType: "js" };
      }
      // A query such as `?raw` asks for something else than a module.
      const file = /^([^\0?]*\.go)(?:\?(?:import|[tv]=\w+|&)+)?$/.exec(id)?.[1];
      if (file === undefined) return undefined;
      imported.add(file);
      try {
        const compiled = await importGo(file, settings, { cover: coverage.enabled, debug: watcher !== undefined });
        // Vite resolves each as an import, and some are not on disk: the loader's own files, or a vendored go.mod.
        for (const watched of compiled.watched) if (existsSync(watched)) this.addWatchFile(watched);
        if (options.declarations) writeDeclarations(file, compiled);
        return { code: (coverage.enabled ? hitLogger : "") + compiled.code, map: compiled.map, moduleType: "js" };
      } catch (error) {
        if (!(error instanceof CompileError)) throw error;
        for (const { file: faulty } of error.diagnostics) this.addWatchFile(faulty || dirname(file));
        const [{ file: first, line, column }] = error.diagnostics;
        throw Object.assign(error, { id: first, loc: { file: first, line, column: column - 1 }, stack: error.message });
      }
    },
  };
}
