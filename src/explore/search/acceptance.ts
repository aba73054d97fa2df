// Which faults a baseline accepts.
import type { Fault } from "../instrument/fault.js";
import { functionOf } from "../instrument/site.js";
import type { FindingKind } from "../results.js";
import { together } from "./runner.js";

/** A known finding. Without `test` or `function` it stands for any. */
export interface Acceptance {
  readonly kind: FindingKind;
  readonly test?: string;
  readonly function?: string;
}

/** The functions that a fault is known by: those of a race's two accesses, or else the one that its message names. */
export function functionsOf({ kind, sites }: Fault): string[] {
  return [...new Set((kind === "race" ? sites : sites.slice(0, 1)).map(functionOf))].filter(Boolean).sort();
}

/** The indexes of the entries that accept a fault: one for each of its functions, or none at all. `together` is any test. */
export function acceptancesOf(fault: Fault, test: string | undefined, entries: readonly Acceptance[]): number[] {
  if (entries.length === 0) return [];
  const functions = functionsOf(fault);
  const indexes = (functions.length > 0 ? functions : [undefined]).map((name) =>
    entries.findIndex(
      (entry) =>
        entry.kind === fault.kind &&
        (test === together || (entry.test ?? test) === test) &&
        (entry.function ?? name) === name,
    ),
  );
  return indexes.includes(-1) ? [] : indexes;
}
