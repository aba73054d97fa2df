/** In UTF-16 code units. */
export const maxFileLength = 32 * 1024 * 1024;

/** Levels of brackets, blocks, types, unary operators and suffixes, counted together. */
export const maxNesting = 2000;

/** Binary operators in one expression, or branches of one `if`. Later stages recurse along such a chain. */
export const maxChain = 25_000;

/** The message for nesting within the limit that the current thread's stack cannot hold. A larger stack may. */
export const stackTooSmall = "syntax error: nesting is too deep for this host's stack";

/** The same from a later stage. */
export const tooDeepToCheck = "declarations or expressions are nested too deeply for goferry";
