import { formatProblem } from "../compiler/problems.js";
import type { Diagnostic } from "./types.js";

/** Go source that does not compile. */
export class CompileError extends Error {
  override readonly name = "CompileError";
  /** What `check` gives for the same source. */
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    const more = diagnostics.length > 10 ? [`and ${diagnostics.length - 10} more errors`] : [];
    super([...diagnostics.slice(0, 10).map(formatProblem), ...more].join("\n"));
    this.diagnostics = diagnostics;
  }
}
