/** What an importer's emission must know of a package beyond its types. Methods are named `Type.Method`. */
export interface PackageFacts {
  /** Pointer methods of struct types that can run with a nil receiver, and so cannot use `this`. */
  readonly nilSafe: readonly string[];
  /** Functions and methods that call `recover` themselves. */
  readonly recovers: readonly string[];
}
