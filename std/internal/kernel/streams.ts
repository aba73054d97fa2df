import * as go from "../../../src/runtime/index.js";

export function WriteStream(fd: go.int, b: go.Slice<go.byte>): void {
  go.host().write(fd as 1 | 2, go.bytesOf(b));
}

export function WriteStreamString(fd: go.int, s: string): void {
  go.host().write(fd as 1 | 2, s);
}

export function streamMode(fd: go.int): go.int64 {
  return go.capability<go.ProcessIdentity>("process")?.streamMode(fd) ?? 0o010600;
}

/** Bytes of standard input that have arrived and are not yet read. */
let unread: Uint8Array | undefined;
/** The host's outstanding read, which every waiting goroutine shares. It gives an error number. */
let arriving: Promise<number> | undefined;
let ended = false;

function accept(chunk: Uint8Array | null): number {
  arriving = undefined;
  if (chunk) unread = chunk;
  else ended = true;
  return 0;
}

function failure(thrown: unknown): number {
  arriving = undefined;
  return go.errorNumber(go.errorCode(thrown));
}

/** Asks the host for more, and gives an error number now or later. */
function request(): number | Promise<number> {
  try {
    const chunk = go.capability<go.StandardInput>("stdin")?.read() ?? null;
    return chunk && "then" in chunk ? (arriving = chunk.then(accept, failure)) : accept(chunk);
  } catch (thrown) {
    return failure(thrown);
  }
}

export function* readInput(b: go.Slice<go.byte>): go.Blocking<[go.int, go.int]> {
  while (!unread?.length) {
    if (ended) return [0, 0];
    const outcome = arriving ?? request();
    const errno = typeof outcome === "number" ? outcome : yield* go.awaitHost(outcome);
    if (errno !== 0) return [0, errno];
  }
  const count = Math.min(b.length, unread.length);
  go.bytesOf(b).set(unread.subarray(0, count));
  unread = unread.subarray(count);
  return [count, 0];
}
