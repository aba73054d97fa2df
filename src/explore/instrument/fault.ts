import type { Site } from "./site.js";
import type { FindingKind } from "../results.js";

/** Something that went wrong in one run. */
export interface Fault {
  readonly kind: FindingKind;
  /** One line. */
  readonly message: string;
  /** The whole account, as JavaScript text. */
  readonly report: string;
  readonly sites: readonly Site[];
  /** Two faults of a kind have one cause if they share one of these. */
  readonly marks: readonly string[];
  /** For goroutines that are stuck: the ids of those that have a part in it, the chief one first. */
  readonly goroutines?: readonly number[];
}

/** Whether two faults have one cause. */
export function sameCause(a: Pick<Fault, "kind" | "marks">, b: Pick<Fault, "kind" | "marks">): boolean {
  return a.kind === b.kind && a.marks.some((mark) => b.marks.includes(mark));
}
