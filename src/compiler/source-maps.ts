import { addMapping, GenMapping, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
import { basename } from "../loader/paths.js";

/** Ties a place in an emitted file to Go. Lines count from 1, and columns from 0. */
export interface Mapping {
  readonly line: number;
  readonly column: number;
  readonly file: string;
  readonly goLine: number;
  readonly goColumn: number;
  /** Becomes the mapping's name, from which a panic's trace takes the function. */
  readonly func: string;
}

/** How a source map refers to a Go file. */
export interface MapSource {
  readonly url: string;
  readonly text: string | undefined;
}

export function sourceMap(path: string, mappings: readonly Mapping[], describe: (file: string) => MapSource): string {
  const map = new GenMapping({ file: basename(path) });
  const urls = new Map<string, string>();
  for (const { line, column, file, goLine, goColumn, func } of mappings) {
    let source = urls.get(file);
    if (source === undefined) {
      const { url, text } = describe(file);
      urls.set(file, (source = url));
      if (text !== undefined) setSourceContent(map, url, text);
    }
    const generated = { line, column };
    const original = { line: goLine, column: goColumn };
    if (func) addMapping(map, { generated, source, original, name: func });
    else addMapping(map, { generated, source, original });
  }
  return JSON.stringify(toEncodedMap(map));
}

export function sourceMapComment(path: string): string {
  return `//# sourceMappingURL=${encodeURIComponent(basename(path))}.map\n`;
}
