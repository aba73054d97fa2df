import type { PackageFacts } from "../analysis/facts.js";
import type { Unit } from "./unit.js";

/** A package after emission and before linking. The bundled library ships in this form. */
export interface CompiledPackage {
  readonly path: string;
  readonly name: string;
  readonly standard: boolean;
  readonly imports: readonly string[];
  /** The names of the Go files, as the file set has them. */
  readonly files: readonly string[];
  /** What an importer's emission needs to know beyond the types. */
  readonly facts: PackageFacts;
  readonly units: readonly Unit[];
  /** Set for a package read back from the library, whose `units` then hold only `name` and `root`. */
  wholeUnit?(name: string): Unit;
}
