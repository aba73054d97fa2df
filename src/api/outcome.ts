import type { Failure } from "../launch/compile.js";
import { CompileError } from "./errors.js";
import type { Diagnostic } from "./types.js";

export function withoutDetails({ file, line, column, message }: Diagnostic): Diagnostic {
  return { file, line, column, message };
}

/** What a compilation made. If it failed, throws the error that the API promises. */
export function productOf<T>(outcome: { readonly product: T } | Failure): T {
  if ("product" in outcome) return outcome.product;
  throw "refusal" in outcome ? new Error(outcome.refusal) : new CompileError(outcome.diagnostics.map(withoutDetails));
}
