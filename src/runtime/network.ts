/**
 * The host's `"network"` capability: TCP, name lookup, and the host's own HTTP and TLS. Without it, every attempt fails
 * as if the network were unreachable. Promises reject with an error whose `code` names the cause, such as
 * `"ECONNREFUSED"`. Text in HTTP heads holds one byte in each code unit.
 */
export interface Network {
  lookup(name: string): Promise<string[]>;
  interfaces(): NetworkInterface[];
  /** An empty address means every interface, and port 0 any free port. */
  listen(address: string, port: number): Promise<Listener>;
  connect(address: string, port: number): Socket;
  /** Speaks HTTP/1 as the server of one connection. */
  httpServer(maxHeaderBytes: number): HttpServer;
  /** Speaks HTTP/1 as the client of one connection. */
  httpClient(maxHeaderBytes: number): HttpClient;
  tls(options: TlsOptions): TlsSession;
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

/** Something that the program holds open. Destroying it settles all its promises. */
export interface Resource {
  destroy(): void;
}

export interface ByteStream extends Resource {
  /** The next bytes, or `null` at the end. */
  read(): Promise<Uint8Array | null>;
  /** Settles once the bytes are passed on. */
  write(data: Uint8Array): Promise<void>;
  /** Ends the writing side. */
  end(): Promise<void>;
}

export interface Endpoint {
  readonly address: string;
  readonly port: number;
}

export interface Listener extends Resource {
  readonly local: Endpoint;
  accept(): Promise<Socket>;
}

export interface Socket extends ByteStream {
  /** Gives the local and the remote end, once connected. */
  connected(): Promise<[Endpoint, Endpoint]>;
}

/**
 * The host's end of a protocol. It opens no socket: the program carries its bytes over any `net.Conn`, by writing
 * what arrives and sending what it reads.
 */
export type Codec = ByteStream;

export interface HttpServer extends Codec {
  /** The next request. It rejects when there will be none. */
  next(): Promise<HttpExchange>;
}

export interface HttpClient extends Codec {
  request(method: string, target: string, fields: readonly string[]): HttpExchange;
}

/** One request and its response, from either side: reading gives the peer's body, and writing sends this side's. */
export interface HttpExchange extends ByteStream {
  /** The head that the peer sent. */
  head(): Promise<HttpHead>;
  /** The peer's trailers, once its body has ended. */
  trailers(): readonly string[];
  /** Sends a server's head, or an informational one before it. */
  respond(status: number, reason: string, fields: readonly string[]): void;
  /** Sets the trailers that `end` sends. */
  setTrailers(fields: readonly string[]): void;
  /** Makes reading undo gzip. */
  decompress(): void;
}

export interface HttpHead {
  /** A request's method, or a response's status code. */
  readonly first: string;
  /** A request's target, or a response's reason. */
  readonly second: string;
  /** Such as `"1.1"`. */
  readonly version: string;
  /** Names and values in turn. */
  readonly fields: readonly string[];
}

export interface TlsOptions {
  /** A server's certificate chain and key, in PEM; a client may have them too. */
  readonly certificate: string;
  readonly key: string;
  readonly isServer: boolean;
  readonly serverName: string;
  readonly verify: boolean;
  /** The protocol's numbers, such as 0x0303; zero for the default. */
  readonly minVersion: number;
  readonly maxVersion: number;
}

export interface TlsSession extends Codec {
  /** Gives the protocol's version, the server's name and the stream of plain text, once the handshake is over. */
  established(): Promise<{ version: number; serverName: string; plain: ByteStream }>;
}
