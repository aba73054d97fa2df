// Share links. docs/playground.md gives the format; a version, once released, must open for ever.
import { fromProgram, type Program, toProgram } from "./program.js";

const maxBytes = 4 << 20;

/** Gives the fragment, with its `#`, that carries a program. */
export async function toFragment(program: Program): Promise<string> {
  const json = new Blob([JSON.stringify(fromProgram(program))]);
  if (json.size > maxBytes) throw new Error("This program is too large for a link.");
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  return `#v1=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

async function unpack(payload: string): Promise<unknown> {
  const packed = Uint8Array.from(atob(payload.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller): void {
      if ((size += chunk.length) > maxBytes) throw new RangeError("too large");
      controller.enqueue(chunk);
    },
  });
  return new Response(
    new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit),
  ).json();
}

/** Gives the program in a fragment, if it is a link's. Throws a message for the reader if it cannot be opened. */
export async function fromFragment(fragment: string): Promise<Program | undefined> {
  const [, version, payload] = /^#v(\d+)=(.*)$/.exec(fragment) ?? [];
  if (version === undefined) return undefined;
  if (version !== "1") throw new Error(`This link has version ${version}, which needs a newer playground.`);
  try {
    return toProgram(await unpack(payload));
  } catch {
    throw new Error("This link is damaged or cut short, so it was not opened.");
  }
}
