import type { Summary } from "../analysis/summary.js";

/** One declaration, emitted but not yet linked. */
export interface Unit extends Summary {
  /** An index into the package's files; absent for a type descriptor, which goes into a file of its own. */
  readonly file?: number;
  /** Code with holes: see template.ts. */
  readonly text: string;
  readonly exported?: true;
  /** It declares a package-level variable. These and native code hold all of a program's state. */
  readonly variable?: true;
  /** It declares a TypeScript type and no value. */
  readonly typeOnly?: true;
  /** It stands for nothing in the source, so it is never kept for its own sake. */
  readonly derived?: true;
  /** It is the comment at the top of its file. */
  readonly header?: true;
  /** Its place among the functions that initialise its package. */
  readonly initRank?: number;
  /** Names of packages that it refers to and also uses for local variables. */
  readonly shadows?: readonly string[];
}
