import { dirname } from "node:path";
import { CompileError } from "./api/errors.js";
import { importGo, writeDeclarations } from "./api/node/import-go.js";
import type { ImportOptions } from "./api/types.js";
import { bindingsOf, levelOf } from "./launch/request.js";

export interface PluginOptions extends ImportOptions {
  /** Writes `NAME.go.d.ts` beside each imported file, so that editors and `tsc` know its types. */
  readonly declarations?: boolean;
}

interface Watcher {
  on(event: "add" | "unlink", listener: (path: string) => void): unknown;
  emit(event: "change", path: string): unknown;
}

/** The little of Vite's plugin interface that this one uses, so that its types need no Vite. */
export interface Plugin {
  readonly name: string;
  readonly enforce: "pre";
  configureServer(server: { readonly watcher: Watcher }): void;
  transform(
    this: { addWatchFile(file: string): void },
    text: string,
    id: string,
  ): Promise<{ code: string; map: string; moduleType: "js" } | undefined>;
}

/** Lets Vite and Vitest import `.go` files. Each gives the exports of the whole package in its directory. */
export default function goferry(options: PluginOptions = {}): Plugin {
  const settings = { ...options, optimize: levelOf(options.optimize), bindings: bindingsOf(options.bindings) };
  const imported = new Set<string>();
  return {
    name: "goferry",
    enforce: "pre",
    configureServer({ watcher }) {
      // A file that joins or leaves a package changes it, though no file that was read has changed.
      const touch = (path: string): void => {
        if (path.endsWith(".go")) for (const file of imported) watcher.emit("change", file);
      };
      watcher.on("add", touch);
      watcher.on("unlink", touch);
    },
    async transform(_text, id) {
      // A query such as `?raw` asks for something else than a module.
      const file = /^([^\0?]*\.go)(?:\?(?:import|[tv]=\w+|&)+)?$/.exec(id)?.[1];
      if (file === undefined) return undefined;
      imported.add(file);
      try {
        const compiled = await importGo(file, settings);
        for (const watched of compiled.watched) this.addWatchFile(watched);
        if (options.declarations) writeDeclarations(file, compiled);
        return { code: compiled.code, map: compiled.map, moduleType: "js" };
      } catch (error) {
        if (!(error instanceof CompileError)) throw error;
        for (const { file: faulty } of error.diagnostics) this.addWatchFile(faulty || dirname(file));
        const [{ file: first, line, column }] = error.diagnostics;
        throw Object.assign(error, { id: first, loc: { file: first, line, column: column - 1 }, stack: error.message });
      }
    },
  };
}
