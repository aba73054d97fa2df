import { readSync, writeSync } from "node:fs";
import type * as net from "node:net";
import { errorCode, systemError } from "../../../runtime/files.js";
import type { Endpoint, Option, Socket } from "../../../runtime/network.js";
import { Inbox } from "../../inbox.js";
import { NodeResource } from "./resource.js";

/** How much is read before the program asks. Beyond that the system's buffer fills, and the peer has to wait. */
const readAhead = 64 << 10;
/** How much a write hands to Node at a time, on a system that gives out no descriptors. */
const pieceLength = 64 << 10;

/**
 * A stream socket. What Node has been given to write cannot be taken back, nor counted, so a write goes straight to the
 * descriptor. When that is full, Node gets one byte, and its callback says that there is room again.
 */
export class StreamSocket extends NodeResource implements Socket {
  remote: Endpoint | undefined;
  private readonly inbox = new Inbox();
  private isOpen = false;
  private isClosed = false;
  private readsEnded = false;
  private writesEnded = false;
  private paused = false;
  private linger = -1;
  /** Why the connection broke. As on Linux, only one read or write reports it. */
  private breach: unknown = undefined;

  constructor(
    private readonly socket: net.Socket,
    private readonly isTcp: boolean,
    accepted: boolean,
  ) {
    super();
    if (accepted) this.opened();
    else socket.once("connect", () => this.opened());
    socket.on("data", (chunk: Buffer) => this.arrived(chunk));
    socket.on("end", () => {
      // Node takes a reset that follows data for an orderly end.
      this.refresh();
      this.endReads();
      this.onReadable();
    });
    socket.on("error", (error) => {
      if (!this.isOpen) return this.settle(error);
      this.endReads(error);
      this.onReadable();
      this.settle();
    });
  }

  private opened(): void {
    const { socket } = this;
    this.local = { address: socket.localAddress ?? "", port: socket.localPort ?? 0 };
    this.remote = { address: socket.remoteAddress ?? "", port: socket.remotePort ?? 0 };
    this.isOpen = true;
    this.settle();
  }

  /** Negative on Windows, and once Node has closed it. */
  private get descriptor(): number {
    return (this.socket as { _handle?: { fd?: number } | null })._handle?.fd ?? -1;
  }

  private arrived(chunk: Uint8Array): void {
    if (this.isClosed) return this.abort();
    this.inbox.add(chunk);
    this.onReadable();
    if (this.inbox.size < readAhead) return;
    this.paused = true;
    this.socket.pause();
  }

  private endReads(breach?: unknown): void {
    if (!this.readsEnded && errorCode(breach) !== "EPIPE") this.breach = breach;
    this.readsEnded = true;
  }

  private reportBreach(): void {
    const { breach } = this;
    this.breach = undefined;
    if (breach) throw breach;
  }

  read(into: Uint8Array, peek: boolean): number {
    if (this.inbox.size === 0) {
      this.reportBreach();
      return this.readsEnded ? 0 : -1;
    }
    const count = this.inbox.take(into, peek);
    if (this.paused && this.inbox.size < readAhead) {
      this.paused = false;
      this.socket.resume();
    }
    return count;
  }

  refresh(): void {
    // Bytes that Node holds come before those of the descriptor.
    if (this.readsEnded || this.paused || this.socket.readableLength > 0 || this.descriptor < 0) return;
    const chunk = Buffer.allocUnsafe(2048);
    try {
      const count = readSync(this.descriptor, chunk);
      if (count > 0) this.inbox.add(chunk.subarray(0, count));
      else this.endReads();
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") this.endReads(error);
    }
  }

  write(data: Uint8Array): number {
    this.reportBreach();
    if (this.writesEnded || this.socket.destroyed) throw systemError("EPIPE");
    const { descriptor } = this;
    let count = 0;
    try {
      if (descriptor >= 0) count = writeSync(descriptor, data);
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
    }
    if (count === data.length) return count;
    const piece = data.slice(count, count + (descriptor >= 0 ? 1 : pieceLength));
    this.busy = true;
    this.socket.write(piece, (error) => void (error || this.settle()));
    return count + piece.length;
  }

  closeWrite(): void {
    if (this.socket.errored) throw systemError("ENOTCONN");
    this.writesEnded = true;
    this.socket.end();
  }

  configure(option: Option, value: number): void {
    if (option === "noDelay") this.socket.setNoDelay(value !== 0);
    else if (option === "keepAlive") this.socket.setKeepAlive(value > 0, 1000 * value);
    else if (option === "linger") this.linger = value;
  }

  close(): void {
    this.isClosed = true;
    // Linux resets a connection that is closed with input unread, and has no idea of what was read ahead.
    if (this.linger === 0 || this.inbox.size > 0) this.abort();
    else if (this.isOpen && this.busy) this.socket.unref().destroySoon();
    else this.socket.destroy();
  }

  private abort(): void {
    const { socket } = this;
    // Node cannot reset a socket while it is shutting it down.
    if (!this.isTcp || socket.destroyed || (this.writesEnded && !socket.writableFinished)) socket.destroy();
    else socket.resetAndDestroy();
  }
}
