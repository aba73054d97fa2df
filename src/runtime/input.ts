/** The host's `"stdin"` capability. Without it, standard input is empty. */
export interface StandardInput {
  /**
   * The next bytes, or `null` at the end. They are borrowed until the next call, and one call is outstanding at a time.
   * A host that shares its input with other processes takes no more than `limit`.
   */
  read(limit: number): Uint8Array | null | Promise<Uint8Array | null>;
  /** The same for a caller that cannot yield: it holds up the thread. Needless if `read` never gives a promise. */
  readNow?(limit: number): Uint8Array | null;
  /** Says that a child is about to get the same input. */
  share?(): void;
}
