import * as dgram from "node:dgram";
import { errorCode, systemError } from "../../../runtime/files.js";
import type { Endpoint, Family, Option, Packet, PacketSocket } from "../../../runtime/network.js";
import { NodeResource } from "./resource.js";

/** Node reads every packet as it comes, so they are dropped here, once this many bytes wait. */
const leastRoom = 1 << 20;
/** What keeping a packet costs, beside its data. */
const overhead = 256;

/** Every address is a literal, which needs no trip to the resolver's threads. */
const lookup: dgram.SocketOptions["lookup"] = (address, _, done) => done(null, address, address.includes(":") ? 6 : 4);

/** A UDP socket. */
export class UdpSocket extends NodeResource implements PacketSocket {
  remote: Endpoint | undefined;
  private socket!: dgram.Socket;
  private readonly packets: Packet[] = [];
  private queued = 0;
  private room = leastRoom;
  /** What the network said of an earlier packet, such as that nobody listens. The next call reports it. */
  private complaint: unknown = undefined;
  private isOpen = false;

  constructor(
    private readonly family: Family,
    private readonly wanted: Endpoint,
    private readonly peer: Endpoint | undefined,
  ) {
    super();
    this.open(family === "ip4" ? "udp4" : "udp6");
  }

  private open(type: dgram.SocketType): void {
    const { family, wanted, peer } = this;
    // As in Go, a listener of a group shares its port, and takes whatever comes to that.
    const isGroup = /^(22[4-9]\.|23\d\.|ff[\da-f]{2}:)/.test(wanted.address);
    const socket = (this.socket = dgram.createSocket({ type, ipv6Only: family === "ip6", reuseAddr: isGroup, lookup }));
    socket.on("message", (data, from) => this.arrived({ data, from }));
    socket.on("error", (error) => {
      if (this.isOpen) {
        this.complaint = error;
        this.onReadable();
      } else if (family === "ip" && type === "udp6" && errorCode(error) === "EAFNOSUPPORT") {
        socket.close();
        this.open("udp4");
      } else {
        this.settle(error);
      }
    });
    socket.bind({ address: isGroup ? undefined : wanted.address, port: wanted.port, exclusive: true }, () => {
      socket.setBroadcast(true);
      if (peer) socket.connect(peer.port, peer.address, (error?: Error) => this.opened(error));
      else this.opened();
    });
  }

  private opened(error?: Error): void {
    if (!error) {
      this.isOpen = true;
      this.local = this.socket.address();
      this.remote = this.peer && this.socket.remoteAddress();
    }
    this.settle(error);
  }

  private arrived(packet: Packet): void {
    if (this.queued >= this.room) return;
    this.queued += packet.data.length + overhead;
    this.packets.push(packet);
    this.onReadable();
  }

  private reportComplaint(): void {
    const { complaint } = this;
    this.complaint = undefined;
    if (complaint) throw complaint;
  }

  receive(): Packet | undefined {
    this.reportComplaint();
    const packet = this.packets.shift();
    if (packet) this.queued -= packet.data.length + overhead;
    return packet;
  }

  send(data: Uint8Array, to: Endpoint | undefined): void {
    this.reportComplaint();
    if (!to && !this.peer) throw systemError("EDESTADDRREQ");
    if (to?.port === 0) throw systemError("EINVAL");
    const sent = (error: Error | null): void => this.settle(error);
    this.busy = true;
    if (to) this.socket.send(data.slice(), to.port, to.address, sent);
    else this.socket.send(data.slice(), sent);
  }

  join(group: string, interfaceAddress: string): void {
    if (interfaceAddress) this.socket.setMulticastInterface(interfaceAddress);
    this.socket.setMulticastLoopback(false);
    this.socket.addMembership(group, interfaceAddress || undefined);
  }

  configure(option: Option, value: number): void {
    if (option === "writeBuffer" && value > 0) this.socket.setSendBufferSize(value);
    if (option !== "readBuffer" || value <= 0) return;
    this.socket.setRecvBufferSize(value);
    this.room = Math.max(value, leastRoom);
  }

  close(): void {
    this.socket.close();
  }
}
