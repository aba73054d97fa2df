/** The host's `"stdin"` capability. Without it, standard input is empty. */
export interface StandardInput {
  /** What standard input is connected to; a pipe by default. Programs see it in `os.Stdin.Stat`. */
  readonly kind?: "pipe" | "file" | "terminal";
  /** The next bytes, which the program keeps, or `null` at the end. One call is outstanding at a time. */
  read(): Uint8Array | null | Promise<Uint8Array | null>;
}

/** Standard input from text, bytes, or a stream of either. */
export function inputFrom(source: string | Uint8Array | AsyncIterable<string | Uint8Array>): StandardInput {
  const bytesOf = (data: string | Uint8Array): Uint8Array =>
    typeof data === "string" ? new TextEncoder().encode(data) : data;
  if (typeof source === "string" || ArrayBuffer.isView(source)) {
    const chunks = [bytesOf(source)];
    return { read: () => chunks.pop() ?? null };
  }
  let iterator: AsyncIterator<string | Uint8Array> | undefined;
  return {
    async read(): Promise<Uint8Array | null> {
      iterator ??= source[Symbol.asyncIterator]();
      const step = await iterator.next();
      return step.done ? null : bytesOf(step.value);
    },
  };
}
