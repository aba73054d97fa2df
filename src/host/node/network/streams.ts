// Opens stream sockets, by listening and by connecting.
import { randomBytes } from "node:crypto";
import { existsSync, linkSync, renameSync } from "node:fs";
import * as net from "node:net";
import { dirname, join, relative } from "node:path";
import { errorCode, systemError } from "../../../runtime/files.js";
import type { Endpoint, Family, Listener, Socket } from "../../../runtime/network.js";
import { NodeResource } from "./resource.js";
import { StreamSocket } from "./socket.js";

/** Linux's usual limit on the connections that wait to be accepted. */
const backlog = 4096;
const longestPath = 107;

/** The name by which Node knows a Unix socket. It would cut a path that is too long. */
function socketPath(address: string): string {
  if (address.startsWith("@")) return `\0${address.slice(1)}`;
  const fits = (path: string): boolean => Buffer.byteLength(path) <= longestPath;
  const path = fits(address) ? address : `./${relative(".", address)}`;
  if (!fits(path)) throw systemError("ENAMETOOLONG");
  return path;
}

export function connect(family: Family, remote: Endpoint, local: Endpoint): Socket {
  const ends =
    family === "unix"
      ? { path: socketPath(remote.address) }
      : { host: remote.address, port: remote.port, localAddress: local.address, localPort: local.port, noDelay: true };
  return new StreamSocket(net.connect({ ...ends, allowHalfOpen: true }), family !== "unix", false);
}

export class StreamListener extends NodeResource implements Listener {
  private readonly server: net.Server;
  private readonly arrivals: Socket[] = [];
  private readonly file: string | undefined;
  private failure: unknown = undefined;

  constructor(family: Family, { address, port }: Endpoint) {
    super();
    const isTcp = family !== "unix";
    this.local = { address: address || `@${randomBytes(3).toString("hex").slice(1)}`, port };
    this.file = isTcp || this.local.address.startsWith("@") ? undefined : address;
    this.server = net.createServer({ allowHalfOpen: true, noDelay: true }, (socket) => {
      const arrival = new StreamSocket(socket, isTcp, true);
      // A peer that has reset the connection already has no address.
      if (this.arrivals.length >= backlog || (isTcp && !arrival.remote?.address)) return arrival.close();
      this.arrivals.push(arrival);
      this.onReadable();
    });
    this.server.on("error", (error) => this.failed(error));
    const place = isTcp
      ? { host: address || undefined, port, ipv6Only: family === "ip6" }
      : { path: socketPath(this.local.address) };
    this.server.listen({ ...place, backlog, exclusive: true }, () => {
      if (isTcp) this.local = this.server.address() as net.AddressInfo;
      this.settle();
    });
  }

  private failed(error: Error): void {
    // Node reports a missing folder as a lack of permission.
    const isMissing = this.file !== undefined && errorCode(error) === "EACCES" && !existsSync(dirname(this.file));
    if (this.busy) return this.settle(isMissing ? systemError("ENOENT") : error);
    this.failure = error;
    this.onReadable();
  }

  accept(): Socket | undefined {
    const { failure } = this;
    this.failure = undefined;
    if (failure) throw failure;
    return this.arrivals.shift();
  }

  close(): void {
    for (const socket of this.arrivals.splice(0)) {
      socket.configure?.("linger", 0);
      socket.close();
    }
    const { file, server } = this;
    if (file !== undefined && server.listening) keeping(file, () => server.close());
    else server.close();
  }
}

/** Node removes whatever is at a socket's path when it closes the socket. That is for the program to decide. */
function keeping(file: string, close: () => void): void {
  const spare = join(dirname(file), `.${randomBytes(8).toString("hex")}`);
  try {
    linkSync(file, spare);
  } catch {
    return close();
  }
  close();
  renameSync(spare, file);
}
