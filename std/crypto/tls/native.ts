import * as go from "../../../src/runtime/index.js";

type Bytes = go.Slice<go.byte>;

/** Go's `hostOptions`. */
type Options = Record<"isServer" | "asksForCertificate", boolean> &
  Record<"minVersion" | "maxVersion", number> &
  Record<"suites" | "groups" | "signatures" | "protocols", go.Slice<string>> &
  Record<"chain" | "key" | "serverName", string> &
  Record<"session" | "ocspStaple" | "ticketKeys", Bytes> & { authorities: go.Slice<Bytes> };

function granted(): go.tls.Tls | undefined {
  return go.capability<go.tls.Tls>("tls");
}

/** Go code holds a session as a pointer to an empty struct. */
function held(session: object): go.tls.Session {
  return session as go.tls.Session;
}

function toHost(b: Bytes): Uint8Array {
  return b.length === 0 ? new Uint8Array(0) : go.bytesOf(b);
}

/** Node's own kind of array would slow every use of a `[]byte`. */
function fromHost(data: Uint8Array | undefined): Bytes {
  return data?.length ? go.wrapBytes(new Uint8Array(data.buffer, data.byteOffset, data.length)) : go.nilSlice;
}

function attempt<T>(none: T, operation: () => T): [T, string] {
  try {
    return [operation(), ""];
  } catch (thrown) {
    const { reason, message } = thrown as Partial<Error> & { reason?: string };
    // Anything but an error is the end of the program.
    if (typeof message !== "string") throw thrown;
    return [none, go.utf8(reason ?? message)];
  }
}

export function hostHasTLS(): boolean {
  return granted() !== undefined;
}

export function hostSupports(kind: string, name: string): boolean {
  return granted()?.supports(kind as "suite" | "group", name) ?? false;
}

export function openSession(options: Options): [object, string] {
  return attempt<object>(go.nil, () =>
    (granted() as go.tls.Tls).open({
      ...options,
      suites: options.suites.toArray(),
      groups: options.groups.toArray(),
      signatures: options.signatures.toArray(),
      protocols: options.protocols.toArray().map((name) => toHost(go.stringToBytes(name))),
      serverName: go.fromUtf8(options.serverName),
      session: toHost(options.session),
      authorities: options.authorities.toArray().map(toHost),
      ocspStaple: toHost(options.ocspStaple),
      ticketKeys: toHost(options.ticketKeys),
    }),
  );
}

export function receiveRecord(session: object, record: Bytes): Bytes {
  return fromHost(held(session).receive(toHost(record)));
}

export function sendPlain(session: object, plain: Bytes): void {
  held(session).send(toHost(plain));
}

export function sendClosure(session: object): void {
  held(session).closeWrite();
}

export function takeOutput(session: object): Bytes {
  return fromHost(held(session).takeOutput());
}

export function takeKeyLog(session: object): string {
  return held(session).takeKeyLog();
}

export function takeTicket(session: object): Bytes {
  return fromHost(held(session).sessionToResume());
}

export function isEstablished(session: object): boolean {
  return held(session).established;
}

export function peerHasClosed(session: object): boolean {
  return held(session).peerHasClosed;
}

export function failureOf(session: object): [go.int, string] {
  const { failure } = held(session);
  return typeof failure === "number" ? [failure, ""] : [-1, go.utf8(failure ?? "")];
}

export function outcomeOf(session: object): [boolean, Bytes, Bytes] {
  const { resumed, peerLeaf, firstFinished } = held(session).outcome();
  return [resumed, fromHost(peerLeaf), fromHost(firstFinished)];
}

export function exportKeys(session: object, label: string, has: boolean, salt: Bytes, size: go.int): [Bytes, string] {
  const context = has ? toHost(salt) : undefined;
  return attempt<Bytes>(go.nilSlice, () =>
    fromHost(held(session).exportKeyingMaterial(size, go.fromUtf8(label), context)),
  );
}

export function reveal(session: object, suite: number, record: Bytes): Bytes {
  return fromHost(held(session).reveal(suite, toHost(record)));
}

export function refusal(session: object, suite: number, alert: number): Bytes {
  return fromHost(held(session).refusal(suite, alert));
}

export function closeSession(session: object): void {
  held(session).close();
}
