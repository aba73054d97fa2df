import { readFileSync } from "node:fs";
import { SourceMap, type SourceMapping, type SourceMapPayload } from "node:module";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Frame, Symbolize } from "../../runtime/host.js";

function readMap(file: string): SourceMap | undefined {
  try {
    return new SourceMap(JSON.parse(readFileSync(`${file}.map`, "utf8")) as SourceMapPayload);
  } catch {
    return undefined;
  }
}

/** Finds Go positions through the source maps beside a built project's files, and beside the TypeScript they lead to. */
export function create(): Symbolize {
  const maps = new Map<string, SourceMap | undefined>();
  const locate = (file: string, line: number, column: number): Frame | undefined => {
    if (!maps.has(file)) maps.set(file, readMap(file));
    const entry: Partial<SourceMapping & { name: string }> | undefined = maps.get(file)?.findEntry(line, column);
    if (!entry?.originalSource) return undefined;
    const { originalLine = 0, originalColumn = 0, name } = entry;
    const source = resolve(dirname(file), entry.originalSource);
    if (source.endsWith(".ts") && source !== file) return locate(source, originalLine, originalColumn);
    return name ? { func: name, file: source, line: originalLine + 1 } : undefined;
  };
  return (file, line, column) => locate(file.startsWith("file:") ? fileURLToPath(file) : file, line - 1, column - 1);
}
