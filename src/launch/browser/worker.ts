// The script of the worker in which a browser runs one program.
import { execute } from "../execute.js";
import { grantedCapabilities, worldHost } from "../world.js";
import { compiledJob } from "../jobs.js";
import type { Host } from "../../runtime/host.js";
import { browserCapabilities } from "../../host/browser/capabilities.js";
import { toBytes, webClock } from "../../host/browser/clock.js";
import type { Message, WorkerJob } from "./messages.js";

const post = (message: Message): void => postMessage(message);

/**
 * Nothing can reach into a busy worker for what it has buffered. So each write is sent at once, as long as that makes
 * no more than a burst and then one message a millisecond; only a flood is gathered.
 */
class Output {
  private static readonly burst = 1000;
  private readonly buffer = new Uint8Array(1 << 16);
  private length = 0;
  private fd: 1 | 2 = 1;
  private credit = Output.burst;
  private lastRefill = performance.now();

  write(fd: 1 | 2, data: Uint8Array): void {
    if (fd !== this.fd || this.length + data.length > this.buffer.length) this.flush();
    this.fd = fd;
    if (data.length > this.buffer.length) return post({ fd, bytes: data.slice() });
    this.buffer.set(data, this.length);
    this.length += data.length;
    const now = performance.now();
    this.credit = Math.min(this.credit + now - this.lastRefill, Output.burst);
    this.lastRefill = now;
    if (this.credit < 1) return;
    this.credit--;
    this.flush();
  }

  flush(): void {
    if (this.length > 0) post({ fd: this.fd, bytes: this.buffer.slice(0, this.length) });
    this.length = 0;
  }
}

onmessage = async ({ data: { job, command } }: MessageEvent<WorkerJob>): Promise<void> => {
  const output = new Output();
  const host: Host = {
    ...webClock(),
    ...worldHost(job.world, browserCapabilities(grantedCapabilities(job.world))),
    write: (fd, data) => output.write(fd, toBytes(data)),
    flush: () => output.flush(),
  };
  const end = await execute(compiledJob(job, command), host, post).catch((error: Error) => ({
    fault: `${error.stack}`,
  }));
  output.flush();
  post({ end });
};
