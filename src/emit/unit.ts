import type { FunctionFacts } from "../analysis/facts.js";
import type { Summary } from "../analysis/summary.js";
import type { Doc } from "./doc.js";

/** One declaration, printed but not yet linked. */
export interface Unit extends Summary {
  /** An index into the package's files; absent for what goes into the file of descriptors. */
  readonly file?: number;
  /** Empty where the declaration has no code in this language. */
  readonly doc: Doc;
  /** It takes one line, so no blank line sets it apart. */
  readonly short?: true;
  readonly exported?: true;
  /** It declares a package-level variable. These and native code hold all of a program's state. */
  readonly variable?: true;
  /** It declares a TypeScript type and no value. */
  readonly typeOnly?: true;
  /** It stands for nothing in the source, so it is never kept for its own sake, and goes last in its file. */
  readonly derived?: true;
  /** It is the comment at the top of its file. */
  readonly header?: true;
  /** It is a method of a type that is not a struct, and so an entry of a table. */
  readonly inTable?: true;
  /** Its place among the functions that initialise its package. */
  readonly initRank?: number;
  /** Names of packages that it refers to and also uses for local variables. */
  readonly shadows?: readonly string[];
  /** The package variables that its TypeScript assigns to and never reads. */
  readonly stores?: readonly string[];
  /** For a function or a method: what the code that calls it must or may know. */
  readonly facts?: FunctionFacts;
}

/** A package after printing and before linking. The bundled library ships in this form. */
export interface CompiledPackage {
  readonly path: string;
  readonly name: string;
  readonly standard: boolean;
  readonly imports: readonly string[];
  /** The names of the Go files, as the file set has them. */
  readonly files: readonly string[];
  readonly units: readonly Unit[];
  /** Set for a package read back from the library or the cache, whose `units` then hold only `name` and `root`. */
  wholeUnit?(name: string): Unit;
}

const unitsByName = new WeakMap<CompiledPackage, ReadonlyMap<string, Unit>>();

/** The facts of a package's function, or of its method `Type.Method`. */
export function factsIn(pkg: CompiledPackage, name: string): FunctionFacts {
  if (pkg.wholeUnit) return pkg.wholeUnit(name)?.facts ?? {};
  if (!unitsByName.has(pkg)) unitsByName.set(pkg, new Map(pkg.units.map((unit) => [unit.name, unit])));
  return unitsByName.get(pkg)!.get(name)?.facts ?? {};
}
