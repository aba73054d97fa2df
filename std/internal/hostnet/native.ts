import * as go from "../../../src/runtime/index.js";
import { closed, Descriptor, statusOf, wouldBlock } from "./descriptor.js";

/** Go's `Endpoint`. */
interface Endpoint {
  Address: string;
  Port: go.int;
}

type Bytes = go.Slice<go.byte>;

const descriptors = new Map<number, Descriptor>();
let lastHandle = 0;

function granted(): go.network.Network | undefined {
  return go.capability<go.network.Network>("network");
}

function hold(resource: go.network.Resource, readsAreAwaited: boolean): go.int {
  descriptors.set(++lastHandle, new Descriptor(resource, readsAreAwaited));
  return lastHandle;
}

function held<R extends go.network.Resource>(handle: go.int): Descriptor<R> | undefined {
  return descriptors.get(handle) as Descriptor<R> | undefined;
}

function open(readsAreAwaited: boolean, create: (network: go.network.Network) => go.network.Resource): go.int {
  try {
    const network = granted();
    if (!network) throw go.systemError("ENETUNREACH");
    return hold(create(network), readsAreAwaited);
  } catch (thrown) {
    return statusOf(thrown);
  }
}

/** Does something that never waits. */
function use<R extends go.network.Resource>(handle: go.int, action: (it: Descriptor<R>) => number | void): go.int {
  const descriptor = held<R>(handle);
  try {
    return descriptor ? (action(descriptor) ?? 0) : closed;
  } catch (thrown) {
    return statusOf(thrown);
  }
}

function toHost({ Address, Port }: Endpoint): go.network.Endpoint {
  return { address: go.fromUtf8(Address), port: Port };
}

function fromHost(end: go.network.Endpoint | undefined, out: Endpoint): void {
  out.Address = go.utf8(end?.address ?? "");
  out.Port = end?.port ?? 0;
}

export function lookup(name: string): go.int {
  return open(true, (network) => network.lookup(go.fromUtf8(name)));
}

export function found(handle: go.int): go.Slice<string> {
  return go.slice(go.string, [...(held<go.network.Lookup>(handle)?.resource.addresses ?? [])]);
}

export function NameServers(): go.Slice<string> {
  return go.slice(go.string, granted()?.nameServers() ?? []);
}

export function listen(family: string, local: Endpoint): go.Blocking<go.int> {
  return go.completed(open(false, (network) => network.listen(family as go.network.Family, toHost(local))));
}

export function connect(family: string, remote: Endpoint, local: Endpoint): go.Blocking<go.int> {
  return go.completed(
    open(true, (network) => network.connect(family as go.network.Family, toHost(remote), toHost(local))),
  );
}

export function bind(family: string, local: Endpoint, remote: Endpoint): go.Blocking<go.int> {
  const peer = remote.Address === "" ? undefined : toHost(remote);
  return go.completed(open(!!peer, (network) => network.bind(family as go.network.Family, toHost(local), peer)));
}

export function Handle_External(handle: go.int): boolean {
  return held(handle)?.resource.external ?? false;
}

export function opened(handle: go.int): go.Blocking<go.int> {
  return held(handle)?.transmit(() => true) ?? go.completed(closed);
}

export function ends(handle: go.int, local: Endpoint, remote: Endpoint): void {
  const resource = held<go.network.Bound>(handle)?.resource;
  fromHost(resource?.local, local);
  fromHost(resource?.remote, remote);
}

export function accept(handle: go.int): go.Blocking<go.int> {
  const attempt = (listener: go.network.Listener): number => {
    const socket = listener.accept();
    return socket ? hold(socket, true) : wouldBlock;
  };
  return held<go.network.Listener>(handle)?.receive(attempt) ?? go.completed(closed);
}

function take({ resource, readsEnded }: Descriptor<go.network.Socket>, into: Uint8Array, peek: boolean): number {
  const count = resource.read(into, peek);
  return count >= 0 ? count : readsEnded ? 0 : wouldBlock;
}

export function read(handle: go.int, b: Bytes): go.Blocking<go.int> {
  const descriptor = held<go.network.Socket>(handle);
  if (!descriptor || b.length === 0) return go.completed(descriptor ? 0 : closed);
  const into = go.bytesOf(b);
  return descriptor.receive(() => take(descriptor, into, false));
}

export function* write(handle: go.int, b: Bytes): go.Blocking<[go.int, go.int]> {
  const descriptor = held<go.network.Socket>(handle);
  if (!descriptor) return [0, closed];
  const data = go.bytesOf(b);
  let sent = 0;
  const status = yield* descriptor.transmit(
    (socket) => (sent += socket.write(sent === 0 ? data : data.subarray(sent))) === data.length,
  );
  return [sent, status];
}

export function receive(handle: go.int, b: Bytes, from: Endpoint): go.Blocking<go.int> {
  const attempt = (socket: go.network.PacketSocket): number => {
    const packet = socket.receive();
    if (!packet) return wouldBlock;
    fromHost(packet.from, from);
    go.bytesOf(b).set(packet.data.subarray(0, b.length));
    return packet.data.length;
  };
  return held<go.network.PacketSocket>(handle)?.receive(attempt) ?? go.completed(closed);
}

export function send(handle: go.int, b: Bytes, to: Endpoint): go.Blocking<go.int> {
  const attempt = (socket: go.network.PacketSocket): boolean => {
    socket.send(go.bytesOf(b), to.Address === "" ? undefined : toHost(to));
    return true;
  };
  return held<go.network.PacketSocket>(handle)?.transmit(attempt) ?? go.completed(closed);
}

export function join(handle: go.int, group: string, interfaceAddress: string): go.int {
  return use<go.network.PacketSocket>(handle, ({ resource }) => resource.join(group, interfaceAddress));
}

export function configure(handle: go.int, option: string, value: go.int): go.int {
  return use<go.network.Bound>(handle, ({ resource }) => {
    resource.configure?.(option as go.network.Option, Math.min(Number(value), 2 ** 31 - 1));
  });
}

export function setDeadline(
  handle: go.int,
  reads: boolean,
  writes: boolean,
  limited: boolean,
  delay: go.int64,
): go.int {
  const descriptor = held(handle);
  if (!descriptor) return closed;
  if (reads) descriptor.readers.setDeadline(limited, delay);
  if (writes) descriptor.writers.setDeadline(limited, delay);
  return 0;
}

export function setIdle(handle: go.int, idle: boolean): void {
  held(handle)?.readers.setHoldsClock(!idle);
}

export function closeRead(handle: go.int): go.int {
  return use(handle, (descriptor) => {
    descriptor.readsEnded = true;
    descriptor.readers.open();
  });
}

export function closeWrite(handle: go.int): go.Blocking<go.int> {
  return go.completed(use<go.network.Socket>(handle, ({ resource }) => resource.closeWrite()));
}

export function close(handle: go.int): go.Blocking<go.int> {
  return go.completed(close_hosted(handle));
}

export function close_hosted(handle: go.int): go.int {
  const descriptor = held(handle);
  descriptors.delete(handle);
  descriptor?.close();
  return descriptor ? 0 : closed;
}

export function describeInterface(position: go.int, card: object): boolean {
  const found = granted()?.interfaces()[position];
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

// What a program does with the descriptor of a `syscall.RawConn`.

function checkIsStream(resource: go.network.Resource): void {
  if (!("closeWrite" in resource)) throw go.systemError("ENOTSUP");
}

export function readNow(handle: go.int, b: Bytes, peek: boolean): go.int {
  return use<go.network.Socket>(handle, (descriptor) => {
    checkIsStream(descriptor.resource);
    descriptor.resource.refresh?.();
    return take(descriptor, go.bytesOf(b), peek);
  });
}

export function writeNow(handle: go.int, b: Bytes): go.int {
  return use<go.network.Socket>(handle, ({ resource, writer }) => {
    checkIsStream(resource);
    const count = writer === null && resource.settled() ? resource.write(go.bytesOf(b)) : 0;
    return count > 0 || b.length === 0 ? count : wouldBlock;
  });
}

export function* awaitChange(handle: go.int, writes: boolean): go.Blocking<go.int> {
  const descriptor = held(handle);
  if (!descriptor) return closed;
  let attempts = 0;
  if (writes) return yield* descriptor.transmit(({ external }) => external || attempts++ > 0);
  return yield* descriptor.receive(() => (attempts++ > 0 ? 0 : wouldBlock));
}
