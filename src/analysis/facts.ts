/** What a caller must or may know of a function beyond its type. */
export interface FunctionFacts {
  /**
   * For a pointer method of a struct type: `static` if it takes its receiver as a parameter, and `lenient` if it is a
   * JavaScript method that may do something before it dereferences nil.
   */
  receiver?: "static" | "lenient";
  /** It calls `recover` itself. */
  recovers?: true;
  /** All that it can do besides returning. Absent where that is not known. */
  effects?: { readonly writes: readonly string[]; readonly panics: boolean };
  /** No pointer to its receiver, or into it, outlives the call. */
  releasesReceiver?: true;
}
