import * as go from "../../../src/runtime/index.js";

/** Go's `outcome`, which a failure fills in. */
interface Outcome {
  code: string;
  message: string;
  errno: go.int;
}

type Strings = go.Slice<string>;

const resources = new Map<number, go.network.Resource>();
let lastHandle = 0;

function network(): go.network.Network {
  const granted = go.capability<go.network.Network>("network");
  if (!granted) throw go.systemError("ENETUNREACH");
  return granted;
}

function hold(resource: go.network.Resource | undefined): go.int {
  if (!resource) return 0;
  resources.set(++lastHandle, resource);
  return lastHandle;
}

function held<T extends go.network.Resource>(handle: go.int): T {
  const resource = resources.get(handle);
  if (!resource) throw go.systemError("ECLOSED");
  return resource as T;
}

function fail(outcome: Outcome, thrown: unknown): undefined {
  // Anything but an error is the end of the program.
  if (typeof (thrown as Partial<Error> | undefined)?.message !== "string") throw thrown;
  outcome.code = go.errorCode(thrown) ?? "EIO";
  outcome.message = go.utf8((thrown as Error).message);
  outcome.errno = go.errorNumber(outcome.code);
  return undefined;
}

function attempt<T>(outcome: Outcome, operation: () => T): T | undefined {
  try {
    return operation();
  } catch (thrown) {
    return fail(outcome, thrown);
  }
}

function* complete<T>(outcome: Outcome, operation: () => Promise<T>, holdsClock = true): go.Blocking<T | undefined> {
  const pending = attempt(outcome, operation)?.catch((thrown: unknown) => fail(outcome, thrown));
  return pending && (yield* go.awaitHost(pending, holdsClock));
}

function strings(values: readonly string[] = []): Strings {
  return go.slice(go.string, [...values]);
}

export function release(handle: go.int): void {
  resources.get(handle)?.destroy();
  resources.delete(handle);
}

export function* lookup(name: string, outcome: Outcome): go.Blocking<Strings> {
  return strings(yield* complete(outcome, () => network().lookup(go.fromUtf8(name))));
}

export function* listen(address: string, port: go.int, outcome: Outcome): go.Blocking<[go.int, string, go.int]> {
  const listener = yield* complete(outcome, () => network().listen(address, port));
  return [hold(listener), listener?.local.address ?? "", listener?.local.port ?? 0];
}

export function* accept(listener: go.int, outcome: Outcome): go.Blocking<go.int> {
  return hold(yield* complete(outcome, () => held<go.network.Listener>(listener).accept(), false));
}

export function connect(address: string, port: go.int, outcome: Outcome): go.int {
  return hold(attempt(outcome, () => network().connect(address, port)));
}

export function* connected(socket: go.int, outcome: Outcome): go.Blocking<[string, go.int, string, go.int]> {
  const ends = yield* complete(outcome, () => held<go.network.Socket>(socket).connected());
  return ends ? [ends[0].address, ends[0].port, ends[1].address, ends[1].port] : ["", 0, "", 0];
}

export function* read(stream: go.int, awaited: boolean, outcome: Outcome): go.Blocking<[go.Slice<go.byte>, boolean]> {
  const chunk = yield* complete(outcome, () => held<go.network.ByteStream>(stream).read(), awaited);
  return chunk
    ? [go.wrapBytes(new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length)), true]
    : [go.nilSlice, false];
}

export function* write(stream: go.int, b: go.Slice<go.byte>, outcome: Outcome): go.Blocking<void> {
  yield* complete(outcome, () => held<go.network.ByteStream>(stream).write(go.bytesOf(b).slice()));
}

export function* end(stream: go.int, outcome: Outcome): go.Blocking<void> {
  yield* complete(outcome, () => held<go.network.ByteStream>(stream).end());
}

/** Go's `TLSOptions`. */
type TlsOptions = Record<"Certificate" | "Key" | "ServerName", string> &
  Record<"IsServer" | "Verify", boolean> &
  Record<"MinVersion" | "MaxVersion", go.int>;

export function openTLS(options: TlsOptions, outcome: Outcome): go.int {
  const { Certificate: certificate, Key: key, ServerName: serverName, IsServer: isServer, Verify: verify } = options;
  const { MinVersion: minVersion, MaxVersion: maxVersion } = options;
  return hold(
    attempt(outcome, () => network().tls({ certificate, key, serverName, isServer, verify, minVersion, maxVersion })),
  );
}

export function* established(codec: go.int, outcome: Outcome): go.Blocking<[go.int, go.int, string]> {
  const session = yield* complete(outcome, () => held<go.network.TlsSession>(codec).established());
  return [hold(session?.plain), session?.version ?? 0, session?.serverName ?? ""];
}

export function openHTTP(isServer: boolean, maxHeaderBytes: go.int, outcome: Outcome): go.int {
  const limit = Number(maxHeaderBytes);
  return hold(attempt(outcome, () => (isServer ? network().httpServer(limit) : network().httpClient(limit))));
}

export function* nextRequest(codec: go.int, outcome: Outcome): go.Blocking<go.int> {
  return hold(yield* complete(outcome, () => held<go.network.HttpServer>(codec).next(), false));
}

export function request(codec: go.int, method: string, target: string, fields: Strings, outcome: Outcome): go.int {
  return hold(attempt(outcome, () => held<go.network.HttpClient>(codec).request(method, target, fields.toArray())));
}

const exchangeOf = held<go.network.HttpExchange>;

export function* head(exchange: go.int, outcome: Outcome): go.Blocking<[string, string, string, Strings]> {
  const found = yield* complete(outcome, () => exchangeOf(exchange).head());
  return [found?.first ?? "", found?.second ?? "", found?.version ?? "", strings(found?.fields)];
}

export function respond(exchange: go.int, status: go.int, reason: string, fields: Strings, outcome: Outcome): void {
  attempt(outcome, () => exchangeOf(exchange).respond(status, reason, fields.toArray()));
}

export function setTrailers(exchange: go.int, fields: Strings, outcome: Outcome): void {
  attempt(outcome, () => exchangeOf(exchange).setTrailers(fields.toArray()));
}

export function trailers(exchange: go.int): Strings {
  return strings(resources.has(exchange) ? exchangeOf(exchange).trailers() : []);
}

export function decompress(exchange: go.int): void {
  if (resources.has(exchange)) exchangeOf(exchange).decompress();
}

export function describeInterface(position: go.int, card: object): boolean {
  const found = go.capability<go.network.Network>("network")?.interfaces()[position];
  if (!found) return false;
  Object.assign(card, {
    Index: found.index,
    MTU: found.mtu,
    Name: go.utf8(found.name),
    HardwareAddress: found.hardwareAddress,
    Loopback: found.loopback,
    Prefixes: found.prefixes.join(" "),
  });
  return true;
}
