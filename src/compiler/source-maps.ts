import { addMapping, GenMapping, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
import type { ModuleMapping } from "../link/index.js";
import { basename } from "../loader/paths.js";

/** How a source map refers to a Go file. */
export interface MapSource {
  readonly url: string;
  readonly text: string | undefined;
}

/** A mapping's name is that of its Go function, which a panic's trace takes from there. */
export function sourceMap(
  path: string,
  mappings: readonly ModuleMapping[],
  describe: (file: string) => MapSource,
): string {
  const map = new GenMapping({ file: basename(path) });
  const urls = new Map<string, string>();
  for (const { line, column, origin } of mappings) {
    const generated = { line, column };
    if (!origin) {
      addMapping(map, { generated });
      continue;
    }
    const { file, func } = origin;
    let source = urls.get(file);
    if (source === undefined) {
      const { url, text } = describe(file);
      urls.set(file, (source = url));
      if (text !== undefined) setSourceContent(map, url, text);
    }
    const original = { line: origin.line, column: origin.column };
    if (func) addMapping(map, { generated, source, original, name: func });
    else addMapping(map, { generated, source, original });
  }
  return JSON.stringify(toEncodedMap(map));
}

export function sourceMapComment(path: string): string {
  return `//# sourceMappingURL=${encodeURIComponent(basename(path))}.map\n`;
}
