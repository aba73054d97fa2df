import type { CompileError } from "../loader/errors.js";

/** A fault in Go source. The line and the column count from 1, the column in bytes. */
export interface Problem {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

/** `rename` says how to show a file's absolute name. */
export function problemsOf({ fileSet, diagnostics }: CompileError, rename: (file: string) => string): Problem[] {
  return diagnostics.map(({ pos, message }) => {
    const { file, line, column } = fileSet.position(pos);
    return { file: rename(file), line, column, message };
  });
}

export function formatProblem({ file, line, column, message }: Problem): string {
  return `${file}:${line}:${column}: ${message}`;
}
