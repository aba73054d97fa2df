import * as go from "../../../src/runtime/index.js";

type Bytes = go.Slice<go.byte>;
type Session = go.tls.Session;

/** Go's `hostOptions`. */
type Options = Record<"isServer" | "asksForCertificate", boolean> &
  Record<"minVersion" | "maxVersion", number> &
  Record<"suites" | "groups" | "signatures" | "protocols", go.Slice<string>> &
  Record<"chain" | "key" | "serverName", string> &
  Record<"session" | "ocspStaple" | "ticketKeys", Bytes> & { authorities: go.Slice<Bytes> };

function granted(): go.tls.Tls | undefined {
  return go.capability<go.tls.Tls>("tls");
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

export function openSession(options: Options): [Session, string] {
  return attempt(go.nil as Session, () =>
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

export function receiveRecord(session: Session, record: Bytes): Bytes {
  return fromHost(session.receive(toHost(record)));
}

export function sendPlain(session: Session, plain: Bytes): void {
  session.send(toHost(plain));
}

export function sendClosure(session: Session): void {
  session.closeWrite();
}

export function takeOutput(session: Session): Bytes {
  return fromHost(session.takeOutput());
}

export function takeKeyLog(session: Session): string {
  return session.takeKeyLog();
}

export function takeTicket(session: Session): Bytes {
  return fromHost(session.sessionToResume());
}

export function isEstablished(session: Session): boolean {
  return session.established;
}

export function peerHasClosed(session: Session): boolean {
  return session.peerHasClosed;
}

export function failureOf({ failure }: Session): [go.int, string] {
  return typeof failure === "number" ? [failure, ""] : [-1, go.utf8(failure ?? "")];
}

export function outcomeOf(session: Session): [boolean, Bytes, Bytes] {
  const { resumed, peerLeaf, firstFinished } = session.outcome();
  return [resumed, fromHost(peerLeaf), fromHost(firstFinished)];
}

export function exportKeys(session: Session, label: string, has: boolean, salt: Bytes, size: go.int): [Bytes, string] {
  const context = has ? toHost(salt) : undefined;
  return attempt<Bytes>(go.nilSlice, () => fromHost(session.exportKeyingMaterial(size, go.fromUtf8(label), context)));
}

export function reveal(session: Session, suite: number, record: Bytes): Bytes {
  return fromHost(session.reveal(suite, toHost(record)));
}

export function refusal(session: Session, suite: number, alert: number): Bytes {
  return fromHost(session.refusal(suite, alert));
}

export function closeSession(session: Session): void {
  session.close();
}
