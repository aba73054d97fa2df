import type { StandardInput } from "../../runtime/input.js";

/** Standard input from text or bytes. */
export function memoryStdin(source: string | Uint8Array): StandardInput {
  const chunks = [typeof source === "string" ? new TextEncoder().encode(source) : source];
  return { read: () => chunks.pop() ?? null };
}
