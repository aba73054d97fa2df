/** In UTF-16 code units. */
export const maxFileLength = 32 * 1024 * 1024;

/** Levels of brackets, blocks, types, unary operators and suffixes, counted together. */
export const maxNesting = 1000;
