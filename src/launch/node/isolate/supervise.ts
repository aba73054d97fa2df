// The main thread of the child process that runs programs for the API.
import { outputMemory, SharedOutput } from "../../../host/node/shared-output.js";
import { memoryBudget } from "../../../host/node/supervisor.js";
import { tryWrite, writeAll } from "../../../host/node/write-all.js";
import { startThread } from "../start.js";
import { frame, type Order } from "./protocol.js";

const megabyte = 1 << 20;
/** What the process, the compiler and the collector's slack take beside a program's own data. */
const heapAllowance = 48;
const processAllowance = 160;

/** `limit` is the memory that a program may take, in megabytes. */
export function superviseIsolate(dist: string, limit: number | undefined): void {
  const memory = outputMemory();
  const output = new SharedOutput(memory, (fd, data) => tryWrite(1, frame(fd, data)));
  const budget = limit ? limit * 1.5 + processAllowance : memoryBudget();
  const tight = limit && { maxOldGenerationSizeMb: limit + heapAllowance, maxYoungGenerationSizeMb: 24 };
  const worker = startThread(
    dist,
    { isolateOutput: memory },
    { resourceLimits: tight || undefined, stdout: true, stderr: true },
  );
  const leave = (status: number): never => {
    output.drain();
    process.exit(status);
  };
  worker.on("error", (error: NodeJS.ErrnoException) => {
    writeAll(2, Buffer.from(`${error.stack}`));
    leave(error.code === "ERR_WORKER_OUT_OF_MEMORY" ? 2 : 1);
  });
  setInterval(() => (process.memoryUsage.rss() > budget * megabyte ? leave(2) : output.drain()), 10);
  process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
  // Ctrl-C reaches the whole process group, and is the caller's to handle.
  process.on("SIGINT", () => {});
  process.on("message", (order: Order) => {
    if ("stop" in order) {
      output.drain();
      process.kill(process.pid, "SIGKILL");
    }
    if ("run" in order && order.run.world.hostFiles) process.chdir(order.directory);
    worker.postMessage(order);
  });
}
