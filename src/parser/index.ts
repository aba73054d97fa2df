import { parse, type Parsed } from "./parse.js";
import type { SourceFile } from "./source.js";

export type { Parsed };

export function parseFile(source: SourceFile): Parsed {
  const { file, diagnostics } = parse(source, false);
  return { file, diagnostics };
}
