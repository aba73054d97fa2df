import * as go from "../../../src/runtime/index.js";

export function WriteStream(fd: go.int, b: go.Slice<go.byte>): go.int {
  return write(fd, go.bytesOf(b));
}

export function WriteStreamString(fd: go.int, s: string): go.int {
  return write(fd, s);
}

function write(fd: go.int, data: string | Uint8Array): go.int {
  const host = go.host();
  host.write(fd as 1 | 2, data);
  const failure = host.writeFailure?.();
  return failure ? go.errorNumber(failure.code) : 0;
}

export function Written(): go.int {
  return go.host().writeFailure?.()?.written ?? 0;
}

export function streamMode(fd: go.int): go.int64 {
  return go.capability<go.ProcessIdentity>("process")?.streamMode(fd) ?? 0o010600;
}

/** Bytes of standard input that have arrived, and how many of them have been read. */
let arrived: Uint8Array = new Uint8Array();
let taken = 0;
/** The host's outstanding read, which every waiting goroutine shares. */
let arriving: Promise<number> | undefined;

/** What a request gives at the end of the input. Otherwise it gives an error number, or 0. */
const ended = -1;

function accept(chunk: Uint8Array | null): number {
  arriving = undefined;
  if (!chunk) return ended;
  arrived = chunk;
  taken = 0;
  return 0;
}

function failure(thrown: unknown): number {
  arriving = undefined;
  return go.errorNumber(go.errorCode(thrown));
}

function request(limit: number, canWait: boolean): number | Promise<number> {
  const input = go.capability<go.StandardInput>("stdin");
  try {
    const chunk = (canWait || !input?.readNow ? input?.read(limit) : input.readNow(limit)) ?? null;
    return chunk && "then" in chunk ? (arriving = chunk.then(accept, failure)) : accept(chunk);
  } catch (thrown) {
    return failure(thrown);
  }
}

function take(b: go.Slice<go.byte>): [go.int, go.int] {
  const count = Math.min(b.length, arrived.length - taken);
  go.bytesOf(b).set(arrived.subarray(taken, (taken += count)));
  return [count, 0];
}

export function* readInput(b: go.Slice<go.byte>): go.Blocking<[go.int, go.int]> {
  while (taken === arrived.length && b.length > 0) {
    const outcome = arriving ?? request(b.length, true);
    const errno = typeof outcome === "number" ? outcome : yield* go.awaitHost(outcome);
    if (errno !== 0) return [0, Math.max(errno, 0)];
  }
  return take(b);
}

export function readInputNow(b: go.Slice<go.byte>): [go.int, go.int] {
  while (taken === arrived.length && b.length > 0) {
    const errno = request(b.length, false);
    if (typeof errno !== "number") return [0, go.errorNumber("EAGAIN")];
    if (errno !== 0) return [0, Math.max(errno, 0)];
  }
  return take(b);
}

export function shareInput(): void {
  go.capability<go.StandardInput>("stdin")?.share?.();
}
