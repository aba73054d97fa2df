import { systemError } from "../../../runtime/files.js";
import type { Endpoint, Family, Listener, Option, Socket } from "../../../runtime/network.js";
import { Inbox } from "../../inbox.js";
import { shown } from "./ports.js";
import { MemoryResource } from "./resource.js";

/** About what Linux holds between a writer and a reader that does not read. */
const tcpCapacity = 4 << 20;
const unixCapacity = 208 << 10;

/** One end of a connection. It ends and breaks as one on Linux's loopback interface does. */
export class MemorySocket extends MemoryResource implements Socket {
  private peer: MemorySocket = this;
  private readonly inbox = new Inbox();
  private isClosed = false;
  private readsEnded = false;
  private writesEnded = false;
  private wasReset = false;
  /** Whether a read or a write has yet to report the reset. */
  private owesReset = false;
  private linger = -1;

  constructor(
    private readonly isTcp: boolean,
    readonly local: Endpoint,
    readonly remote: Endpoint,
  ) {
    super();
  }

  /** Makes the other end, as a listener of this family shows it. */
  answer(family: Family): MemorySocket {
    this.peer = new MemorySocket(this.isTcp, shown(family, this.remote), shown(family, this.local));
    this.peer.peer = this;
    return this.peer;
  }

  private reportReset(): void {
    if (!this.owesReset) return;
    this.owesReset = false;
    throw systemError("ECONNRESET");
  }

  read(into: Uint8Array, peek: boolean): number {
    if (this.inbox.size === 0) {
      this.reportReset();
      return this.readsEnded ? 0 : -1;
    }
    const count = this.inbox.take(into, peek);
    this.peer.onWritable();
    return count;
  }

  write(data: Uint8Array): number {
    const { peer, isTcp } = this;
    if (isTcp) this.reportReset();
    if (this.writesEnded || (peer.isClosed && !isTcp)) throw systemError("EPIPE");
    const count = Math.min(data.length, (isTcp ? tcpCapacity : unixCapacity) - peer.inbox.size);
    if (count === 0) return 0;
    if (peer.isClosed) {
      // The first write to a closed peer succeeds, and is answered with a reset.
      this.reset();
      return data.length;
    }
    peer.inbox.add(data.slice(0, count));
    peer.onReadable();
    return count;
  }

  closeWrite(): void {
    if (this.wasReset && this.isTcp) throw systemError("ENOTCONN");
    this.writesEnded = this.peer.readsEnded = true;
    this.onWritable();
    this.peer.onReadable();
  }

  private reset(): void {
    this.owesReset ||= !this.readsEnded;
    this.wasReset = this.readsEnded = this.writesEnded = true;
  }

  configure(option: Option, value: number): void {
    if (option === "linger") this.linger = value;
  }

  override close(): void {
    const { peer } = this;
    super.close();
    this.isClosed = true;
    if (this.linger === 0 || this.inbox.size > 0) peer.reset();
    peer.readsEnded = true;
    peer.onReadable();
    peer.onWritable();
  }
}

export class MemoryListener extends MemoryResource implements Listener {
  private readonly arrivals: MemorySocket[] = [];

  constructor(
    readonly family: Family,
    readonly local: Endpoint,
  ) {
    super();
  }

  /** Completes a connection, which then waits to be accepted. */
  admit(caller: MemorySocket): MemorySocket {
    this.arrivals.push(caller.answer(this.family));
    this.onReadable();
    return caller;
  }

  accept(): Socket | undefined {
    return this.arrivals.shift();
  }

  override close(): void {
    super.close();
    for (const socket of this.arrivals.splice(0)) {
      socket.configure("linger", 0);
      socket.close();
    }
  }
}
