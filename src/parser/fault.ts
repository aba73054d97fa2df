import { noPos, type FileSet, type Pos } from "./source.js";

/** A fault in goferry itself, with the place in the Go source that it was working on. */
export class CompilerFault extends Error {
  override readonly name = "CompilerFault";
}

/** What to throw in place of an exception that a stage caught while at `pos`. The innermost place is kept. */
export function faultAt(fileSet: FileSet, pos: Pos, thrown: unknown): unknown {
  // Our own errors have names of their own, and are meant for the user as they are.
  const unexpected = thrown instanceof Error && /^(?:Type|Range|Reference|Syntax|Internal)?Error$/.test(thrown.name);
  if (!unexpected || pos === noPos) return thrown;
  const { file, line, column } = fileSet.position(pos);
  return new CompilerFault(`${file}:${line}:${column}: ${thrown.message}`, { cause: thrown });
}
