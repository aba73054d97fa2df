import { systemError } from "../../../runtime/files.js";
import type { Endpoint, Family, Packet, PacketSocket } from "../../../runtime/network.js";
import { destination, type Ports, shown, source } from "./ports.js";
import { MemoryResource } from "./resource.js";

/** Packets are dropped once this many wait. */
const maxWaiting = 4096;

/** A UDP socket. Packets arrive at once and in order. */
export class MemoryPacketSocket extends MemoryResource implements PacketSocket {
  readonly local: Endpoint;
  readonly remote: Endpoint | undefined;
  private readonly packets: Packet[] = [];
  /** Whether the next call must report that nobody took an earlier packet. */
  private refused = false;

  constructor(
    private readonly ports: Ports<MemoryPacketSocket>,
    readonly family: Family,
    local: Endpoint,
    remote: Endpoint | undefined,
  ) {
    super();
    this.remote = remote && { address: destination(remote.address), port: remote.port };
    const address = this.remote ? source(this.remote.address, local.address) : local.address;
    this.local = ports.choose(family, { address, port: local.port });
    this.release = ports.hold(this);
  }

  private reportRefusal(): void {
    if (!this.refused) return;
    this.refused = false;
    throw systemError("ECONNREFUSED");
  }

  receive(): Packet | undefined {
    this.reportRefusal();
    return this.packets.shift();
  }

  send(data: Uint8Array, to = this.remote): void {
    if (!to) throw systemError("EDESTADDRREQ");
    if (to.port === 0) throw systemError("EINVAL");
    const address = destination(to.address);
    if (data.length > (address.includes(":") ? 65527 : 65507)) throw systemError("EMSGSIZE");
    this.reportRefusal();
    const from = { address: source(address, this.local.address), port: this.local.port };
    const taken = this.ports.find({ address, port: to.port })?.deliver(data, from);
    // Only a socket with a peer hears of a refusal.
    if (taken || !this.remote) return;
    this.refused = true;
    this.onReadable();
  }

  private deliver(data: Uint8Array, from: Endpoint): boolean {
    const { remote, packets } = this;
    if (remote && (remote.address !== from.address || remote.port !== from.port)) return false;
    if (packets.length < maxWaiting) packets.push({ data: data.slice(), from: shown(this.family, from) });
    this.onReadable();
    return true;
  }

  join(): void {
    throw systemError("ENODEV");
  }
}
