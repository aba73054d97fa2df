import { systemError } from "../../../runtime/files.js";
import type { Endpoint, Family, Listener, Lookup, Network, Socket } from "../../../runtime/network.js";
import type { NetworkInterface, PacketSocket } from "../../../runtime/network.js";
import { MemoryPacketSocket } from "./packets.js";
import { destination, type Holder, isOutside, Ports, source } from "./ports.js";
import { MemoryResource } from "./resource.js";
import { MemoryListener, MemorySocket } from "./streams.js";

/**
 * The `"network"` capability in memory: a machine with only a loopback interface, on which one program runs. It has no
 * time of its own and calls nothing outside, so the scheduler decides all that happens on it.
 */
export class MemoryNetwork implements Network {
  private readonly tcp = new Ports<Holder>();
  private readonly udp = new Ports<MemoryPacketSocket>();
  /** The newest first, since a path can be removed and used again while its socket lives. */
  private unix: MemoryListener[] = [];
  private unnamed = 0;

  /** `onOutside` hears of each name or address that only a real network could reach. */
  constructor(private readonly onOutside: (host: string) => void = () => {}) {}

  lookup(name: string): Lookup {
    if (!/(^|\.)localhost\.?$/i.test(name)) {
      this.onOutside(name);
      throw systemError("ENETUNREACH");
    }
    return Object.assign(new MemoryResource(), { addresses: ["127.0.0.1", "::1"] });
  }

  nameServers(): string[] {
    return [];
  }

  interfaces(): NetworkInterface[] {
    const prefixes = ["127.0.0.1/8", "::1/128"];
    return [{ index: 1, name: "lo", mtu: 65536, hardwareAddress: "", loopback: true, prefixes }];
  }

  listen(family: Family, local: Endpoint): Listener {
    if (family === "unix") return this.listenAtName(local.address || `@${String(++this.unnamed).padStart(5, "0")}`);
    const listener = new MemoryListener(family, this.tcp.choose(family, local));
    listener.release = this.tcp.hold(listener);
    return listener;
  }

  /** Whether a path is taken is a matter of the file system, which package net asks. */
  private listenAtName(address: string): Listener {
    if (address.startsWith("@") && this.named(address)) throw systemError("EADDRINUSE");
    const listener = new MemoryListener("unix", { address, port: 0 });
    this.unix.unshift(listener);
    listener.release = () => (this.unix = this.unix.filter((other) => other !== listener));
    return listener;
  }

  private named(address: string): MemoryListener | undefined {
    return this.unix.find(({ local }) => local.address === address);
  }

  connect(family: Family, remote: Endpoint, local: Endpoint): Socket {
    if (family === "unix") return reached(this.named(remote.address)).admit(new MemorySocket(false, local, remote));
    if (isOutside(remote.address)) this.onOutside(remote.address);
    const target = { address: destination(remote.address), port: remote.port };
    const origin = this.tcp.choose(family, { address: source(target.address, local.address), port: local.port });
    const socket = reached(this.tcp.find(target)).admit(new MemorySocket(true, origin, target));
    socket.release = this.tcp.hold({ family, local: origin });
    return socket;
  }

  bind(family: Family, local: Endpoint, remote: Endpoint | undefined): PacketSocket {
    if (remote && isOutside(remote.address)) this.onOutside(remote.address);
    return new MemoryPacketSocket(this.udp, family, local, remote);
  }
}

function reached(holder: Holder | undefined): MemoryListener {
  if (holder instanceof MemoryListener) return holder;
  throw systemError("ECONNREFUSED");
}

/** A network whose Unix sockets are in memory. They are files, which a grant of the network alone must not reach. */
export function withoutHostFiles(network: Network): Network {
  const memory = new MemoryNetwork();
  const of = (family: Family): Network => (family === "unix" ? memory : network);
  return {
    lookup: (name) => network.lookup(name),
    nameServers: () => network.nameServers(),
    interfaces: () => network.interfaces(),
    listen: (family, local) => of(family).listen(family, local),
    connect: (family, remote, local) => of(family).connect(family, remote, local),
    bind: (family, local, remote) => network.bind(family, local, remote),
  };
}
