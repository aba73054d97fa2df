// Node makes only sockets for its children, and those cannot be opened as /dev/stdin or /dev/stderr on Linux.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync } from "node:fs";
import { Socket } from "node:net";
import type { PipeEnd } from "../../../runtime/commands.js";
import { attempt, awaitRead, awaitWrite, reopen, type Waiting } from "./waiting.js";

/** An end that a child can have. */
export interface SharedEnd extends PipeEnd {
  /** Gives what to hand to the child. The caller closes a descriptor once the child has it. */
  lend(): number | Socket;
}

class RealEnd implements SharedEnd {
  private waiting: Waiting | undefined;

  constructor(
    private readonly fd: number,
    private readonly writes: boolean,
  ) {}

  transfer(data: Uint8Array): number | Promise<number> {
    const count = attempt(this.fd, data, this.writes);
    if (count !== undefined) return count;
    const fd = reopen(this.fd, this.writes);
    this.waiting = this.writes
      ? awaitWrite(data, new Socket({ fd, readable: false }))
      : awaitRead(data, (options) => new Socket({ ...options, fd }));
    return this.waiting.count;
  }

  interrupt(): void {
    this.waiting?.interrupt();
  }

  close(): void {
    this.interrupt();
    closeSync(this.fd);
  }

  lend(): number {
    return reopen(this.fd, this.writes, true);
  }
}

/** Starting a process costs far more than the pipes do. */
const batch = 8;

/**
 * Node cannot call `pipe(2)`, but a shell does for a pipeline. Each stage tells its process number, and waits while its
 * input, kept as descriptor 4, is opened through /proc. The shell is gone before any pipe is used.
 */
async function takePipesFromShell(): Promise<number[]> {
  const script = `stage() { exec 4<&0; read pid rest </proc/self/stat; echo "$pid" >&3; read rest <&3; }; :${" | stage".repeat(batch)}`;
  // In a session of its own, no Ctrl-C reaches it.
  const shell = spawn("/bin/sh", ["-c", script], {
    stdio: ["ignore", "ignore", "ignore", "pipe"],
    env: {},
    detached: true,
  });
  await once(shell, "spawn");
  const [channel, exited] = [shell.stdio[3] as Socket, once(shell, "exit")];
  const readers: number[] = [];
  try {
    let text = "";
    for await (const chunk of channel) {
      const pids = (text += chunk).split("\n").slice(0, -1);
      if (pids.length < batch) continue;
      for (const pid of pids) readers.push(reopen(4, false, false, pid));
      break;
    }
  } catch (error) {
    if (readers.length === 0) throw error;
  } finally {
    channel.destroy();
    await exited;
  }
  return readers;
}

/** Real, anonymous pipes. */
export class Pipes {
  /** The reading ends of pipes that nobody has used. */
  private spare: number[] = [];
  private refill: Promise<void> | undefined;
  private possible = process.platform === "linux";

  /** Gives nothing where there is no shell or no /proc. */
  async make(): Promise<[SharedEnd, SharedEnd] | undefined> {
    while (this.spare.length === 0) {
      if (!this.possible) return undefined;
      await (this.refill ??= this.takeMore().finally(() => (this.refill = undefined)));
    }
    const writer = reopen(this.spare[0], true);
    return [new RealEnd(this.spare.shift() as number, false), new RealEnd(writer, true)];
  }

  private async takeMore(): Promise<void> {
    this.spare = await takePipesFromShell().catch((error: NodeJS.ErrnoException) => {
      if (["EMFILE", "ENFILE", "EAGAIN", "ENOMEM"].includes(error.code ?? "")) throw error;
      return [];
    });
    this.possible = this.spare.length > 0;
  }
}
