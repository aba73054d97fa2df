/** The host's `"stdin"` capability. Without it, standard input is empty. */
export interface StandardInput {
  /** The next bytes, which the program keeps, or `null` at the end. One call is outstanding at a time. */
  read(): Uint8Array | null | Promise<Uint8Array | null>;
}
