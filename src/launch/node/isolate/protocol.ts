import type { Job } from "../../compile.js";
import type { Event, RunJob } from "../../jobs.js";

/** From the API to an isolate, over the IPC channel. */
export type Order =
  { readonly run: RunJob; readonly directory: string } | { readonly compile: Job } | { readonly stop: true };

/** From an isolate to the API. A compilation ends with its outcome. With `last`, the isolate wants no more orders. */
export type Answer = Event & { readonly last?: boolean };

// An isolate answers on its standard output, in frames: a kind, a length, then output for descriptor 1 or 2, or an
// event as JSON. One pipe keeps them all in order, and makes a program wait when its caller cannot keep up.
export const eventKind = 0;
const headerSize = 5;

export function frame(kind: number, payload: Uint8Array): Buffer {
  const framed = Buffer.allocUnsafe(headerSize + payload.length);
  framed.writeUInt8(kind, 0);
  framed.writeUInt32LE(payload.length, 1);
  framed.set(payload, headerSize);
  return framed;
}

export function eventFrame(event: Answer): Buffer {
  return frame(eventKind, Buffer.from(JSON.stringify(event)));
}

/** Gives a function that takes a stream's chunks, and calls `receive` with each whole frame. */
export function frameReader(receive: (kind: number, payload: Buffer) => void): (chunk: Buffer) => void {
  let chunks: Buffer[] = [];
  let [size, wanted] = [0, headerSize];
  return (chunk) => {
    chunks.push(chunk);
    if ((size += chunk.length) < wanted) return;
    let data = Buffer.concat(chunks);
    for (;;) {
      wanted = headerSize + (data.length < headerSize ? 0 : data.readUInt32LE(1));
      if (data.length < wanted) break;
      receive(data[0], data.subarray(headerSize, wanted));
      data = data.subarray(wanted);
    }
    [chunks, size] = [[data], data.length];
  };
}
