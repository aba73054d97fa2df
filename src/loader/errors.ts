import { stackTooSmall, tooDeepToCheck } from "../parser/limits.js";
import type { Diagnostic, FileSet, Pos, SourceFile } from "../parser/source.js";

/** A request that cannot be met and that has no place in a source file, such as a missing file. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}

/** Faults in the source being compiled. */
export class CompileError extends Error {
  override readonly name = "CompileError";

  constructor(
    readonly fileSet: FileSet,
    readonly diagnostics: readonly Diagnostic[],
  ) {
    super(diagnostics[0]?.message);
  }
}

/** The position at which a line of a file starts, for a fault in a file that is read line by line. */
export function lineStart(source: SourceFile, line: number): Pos {
  let offset = 0;
  for (let passed = 1; passed < line; passed++) offset = source.text.indexOf("\n", offset) + 1;
  return source.base + offset;
}

export function isStackOverflow(error: unknown): boolean {
  if (error instanceof CompileError)
    return error.diagnostics.some(({ message }) => message === stackTooSmall || message === tooDeepToCheck);
  const { message, cause } = error instanceof Error ? error : { message: "", cause: undefined };
  return message.includes("Maximum call stack size exceeded") || (cause !== undefined && isStackOverflow(cause));
}
