/**
 * The host's `"network"` capability: sockets and name lookup, and nothing above bytes. Without it, every attempt fails
 * as if the network were unreachable. No method waits. One that cannot go on says so, and the program tries again
 * after the host has called `onReadable` or `onWritable`. Failures are thrown, with a `code` such as `"ECONNREFUSED"`.
 */
export interface Network {
  lookup(name: string): Lookup;
  /** The DNS servers, each an address with or without a port. */
  nameServers(): string[];
  interfaces(): NetworkInterface[];
  listen(family: Family, local: Endpoint): Listener;
  connect(family: Family, remote: Endpoint, local: Endpoint): Socket;
  /** Opens a UDP socket. With a `remote`, it talks to no other. */
  bind(family: Family, local: Endpoint, remote: Endpoint | undefined): PacketSocket;
}

/** `"ip"` is both versions at once. */
export type Family = "ip" | "ip4" | "ip6" | "unix";

export interface Endpoint {
  /** An IP address, or an absolute path, or `@` and an abstract name. Empty for any. */
  readonly address: string;
  /** 0 for any. */
  readonly port: number;
}

export interface NetworkInterface {
  readonly index: number;
  readonly name: string;
  /** 0 if it is not known. */
  readonly mtu: number;
  readonly hardwareAddress: string;
  readonly loopback: boolean;
  /** Its addresses, in CIDR notation. */
  readonly prefixes: readonly string[];
}

/** Something that the program holds open. */
export interface Resource {
  /** Whether anything but the program's own goroutines can make it ready. If so, waiting for it is no deadlock. */
  readonly external: boolean;
  onReadable(): void;
  onWritable(): void;
  /** Whether its opening, or later its last write, is over. It throws if that failed. `onWritable` tells of a change. */
  settled(): boolean;
  close(): void;
}

export interface Lookup extends Resource {
  readonly addresses: readonly string[];
}

/** A resource with addresses, which are known once it is open. */
export interface Bound extends Resource {
  readonly local: Endpoint;
  readonly remote?: Endpoint;
  /** A host ignores the options that only tune what it does not have. */
  configure?(option: Option, value: number): void;
}

/** `keepAlive` is in seconds, and 0 for none. With `linger` at 0, closing resets the connection. */
export type Option = "noDelay" | "keepAlive" | "linger" | "readBuffer" | "writeBuffer";

export interface Listener extends Bound {
  accept(): Socket | undefined;
}

export interface Socket extends Bound {
  /** Moves what has arrived, or with `peek` copies it. Gives 0 at the end, and -1 if there is nothing yet. */
  read(into: Uint8Array, peek: boolean): number;
  /** Looks for what has arrived since the event loop's last turn. */
  refresh?(): void;
  /** Takes as many bytes as there is room for, which are then sure to be sent. `data` is only borrowed. */
  write(data: Uint8Array): number;
  closeWrite(): void;
}

export interface PacketSocket extends Bound {
  receive(): Packet | undefined;
  /** `data` is only borrowed. */
  send(data: Uint8Array, to: Endpoint | undefined): void;
  /** Joins a multicast group on the interface with this address, or on any. */
  join(group: string, interfaceAddress: string): void;
}

export interface Packet {
  readonly data: Uint8Array;
  readonly from: Endpoint;
}
