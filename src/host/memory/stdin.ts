import type { StandardInput } from "../../runtime/input.js";

/** Standard input from text, bytes, or a stream of either. */
export function memoryStdin(source: string | Uint8Array | AsyncIterable<string | Uint8Array>): StandardInput {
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
