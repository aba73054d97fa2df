/**
 * What the whole-program analyses read of a declaration. A summary names types and functions by strings alone, so the
 * bundled library's summaries are computed once, when the package is built.
 */
export interface Summary {
  /** Unique in its package. */
  readonly name: string;
  /** The symbols that its code needs. */
  readonly refs: readonly string[];
  /** The symbols that only its TypeScript form needs. */
  readonly typeRefs?: readonly string[];
  /** The declaration's own function first, then its function literals. */
  readonly functions?: readonly FunctionSummary[];
  /** The functions that it turns into values or enters into a method table. */
  readonly provides?: readonly Provision[];
  /** The declaration that encloses it: a method's type, or an initialiser's function. */
  readonly parent?: string;
  /** For the marker of a type that reaches an interface: the methods that its table can have. */
  readonly methods?: readonly string[];
  /** For a method table's entry: the symbols that calling it by reflection needs. */
  readonly reflectRefs?: readonly string[];
  /** The function that `//go:linkname` binds it to. That one may lie in any package, even in an importer. */
  readonly linksTo?: string;
  /** It runs for its effects, whether or not anything refers to it. */
  readonly root?: true;
}

export interface SummarizedPackage<S extends Summary = Summary> {
  readonly path: string;
  readonly standard: boolean;
  readonly imports: readonly string[];
  readonly units: readonly S[];
  /** Present if `units` are only stubs. */
  wholeUnit?(name: string): S;
}

export interface FunctionSummary {
  /** As a Go trace prints it. */
  readonly name: string;
  readonly calls: CallSite[];
  blocks?: true;
  /** It blocks only for a lock, which only another goroutine can free. */
  locks?: true;
  /** It sends, receives or selects, and so may wait for another goroutine or for a timer. */
  communicates?: true;
  /** It observes other goroutines or the clock without waiting. */
  polls?: true;
  spawns?: true;
  /** It has a loop that only another goroutine can end. */
  spins?: true;
  loops?: true;
  /** The fatal errors that stand in it for what goferry cannot run. */
  unsupported?: readonly string[];
}

/** A declared function, a function of the same declaration, or whatever has this signature and method name. */
export type Callee = { symbol: string } | { local: number } | { signature: string; method?: string };

export interface CallSite {
  readonly callee: Callee;
  readonly mode?: "go" | "defer";
  /** It stands in a loop with no evident bound, or in one that counts but may be left early. */
  readonly looping?: "open" | "counted";
  /** For a known callee held in a variable: the variable's signature. */
  readonly through?: string;
}

export interface Provision {
  readonly callee: Callee;
  readonly signature: string;
  readonly method?: string;
  /** Only direct calls reach it, but the TypeScript type of its variable must admit it. */
  readonly direct?: true;
}

/** Matches every signature and, as a method name, every method. */
export const anything = "?";

/** The reference that makes every exported method reachable. */
export const allMethods = "#?";

export const symbolOf = (path: string, name: string): string => `${path}:${name}`;

/** The reference that keeps the methods of this name in every method table. */
export const selectorOf = (method: string): string => `#${method}`;

/** The name of the marker that is reachable when values of the type can reach an interface. */
export const boxedName = (type: string): string => `${type}!`;

export function splitSymbol(symbol: string): [path: string, name: string] {
  const colon = symbol.lastIndexOf(":");
  return [symbol.slice(0, colon), symbol.slice(colon + 1)];
}

export const isExportedName = (name: string): boolean => /^\p{Lu}/u.test(name);
