// What stands in for a pipe where there are no real ones: two connected local sockets, as Node's own children get.
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { connect, createServer, type Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { SharedEnd } from "./pipes.js";
import { failure } from "./waiting.js";

const chunkSize = 1 << 14;

class SocketEnd implements SharedEnd {
  private wake: ((interrupted?: boolean) => void) | undefined;
  private sending = false;
  private closed = false;
  private listening = false;

  constructor(
    private readonly socket: Socket,
    private readonly writes: boolean,
  ) {
    for (const event of ["end", "error"]) socket.on(event, () => this.wake?.());
  }

  transfer(data: Uint8Array): number | Promise<number> {
    return (
      (this.writes ? this.write(data) : this.read(data)) ??
      new Promise<boolean | undefined>((resolve) => (this.wake = resolve)).then((interrupted) =>
        interrupted ? Promise.reject(failure("EINTR")) : this.transfer(data),
      )
    );
  }

  interrupt(): void {
    this.wake?.(true);
  }

  /** It never shuts the connection down, which would end it for a child with the same end too. */
  close(): void {
    this.closed = true;
    this.interrupt();
    if (!this.sending) this.socket.destroy();
  }

  lend(): Socket {
    return this.socket;
  }

  private read(into: Uint8Array): number | undefined {
    const { socket } = this;
    if (!this.listening) socket.on("readable", () => this.wake?.());
    this.listening = true;
    const chunk = socket.read(Math.min(into.length, socket.readableLength) || undefined) as Buffer | null;
    if (chunk) return chunk.copy(into);
    return socket.readableEnded || socket.destroyed ? 0 : undefined;
  }

  private write(data: Uint8Array): number | undefined {
    const { socket } = this;
    if (socket.errored || socket.destroyed) throw failure("EPIPE");
    if (this.sending) return undefined;
    const part = data.slice(0, chunkSize);
    this.sending = true;
    socket.write(part, () => {
      this.sending = false;
      if (this.closed) socket.destroy();
      this.wake?.();
    });
    if (socket.errored) throw failure("EPIPE");
    return part.length;
  }
}

export async function socketPair(): Promise<[SharedEnd, SharedEnd]> {
  const folder = mkdtempSync(join(tmpdir(), "goferry-"));
  const server = createServer({ pauseOnConnect: true, allowHalfOpen: true });
  try {
    const path = join(process.platform === "win32" ? "\\\\?\\pipe" : "", folder, "pipe");
    await once(server.listen(path), "listening");
    const writer = connect({ path, allowHalfOpen: true });
    const [[reader]] = await Promise.all([once(server, "connection"), once(writer, "connect")]);
    return [new SocketEnd(reader as Socket, false), new SocketEnd(writer, true)];
  } finally {
    server.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
