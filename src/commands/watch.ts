import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { join, relative } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fingerprint, type Reading, readLogVariable } from "../launch/disk/read-log.js";
import type { Invocation } from "../launch/node/invocation.js";
import { startProcess } from "../launch/node/start.js";
import { printLine } from "./report.js";

const pollMilliseconds = 200;
/** An editor or a checkout may write several times. */
const settleMilliseconds = 100;
/** How long a program gets to end by itself. */
const graceMilliseconds = 2000;

function readings(log: string): Reading[] {
  const wholeLines = readFileSync(log, "utf8").split("\n").slice(0, -1);
  return wholeLines.map((line) => JSON.parse(line) as Reading);
}

async function stop(child: ChildProcess, signal?: NodeJS.Signals): Promise<void> {
  if (child.exitCode !== null || child.signalCode !== null) return;
  const timer = setTimeout(() => child.kill("SIGKILL"), graceMilliseconds);
  if (signal) child.kill(signal);
  await once(child, "exit");
  clearTimeout(timer);
}

/**
 * Runs the command in a child process, and again whenever a file that its compiler read has changed. Polling works on
 * every file system, and with editors that replace a file.
 */
export async function watch({ dist, args }: Invocation): Promise<number> {
  const folder = mkdtempSync(join(tmpdir(), "goferry-watch-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  const log = join(folder, "read");
  let received: "SIGINT" | "SIGTERM" | "SIGHUP" | undefined;
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(signal, () => (received = signal));
  for (;;) {
    writeFileSync(log, "");
    const env = { ...process.env, [readLogVariable]: log };
    const child = startProcess(dist, args, { env, stdio: "inherit" });
    let changed: string | undefined;
    let announced = false;
    while (!received && changed === undefined) {
      await sleep(pollMilliseconds);
      const ended = child.exitCode ?? child.signalCode;
      const read = readings(log);
      // It failed before it read anything, so no change could help.
      if (ended !== null && read.length === 0) return child.exitCode ?? 1;
      changed = read.find(([path, before]) => fingerprint(path) !== before)?.[0];
      if (ended === null || announced || received) continue;
      announced = true;
      printLine(2, `goferry: ${ended === 0 ? "done" : `ended with ${ended}`}; waiting for changes`);
    }
    // A terminal sends Ctrl-C to the child as well.
    await stop(child, received === "SIGINT" && process.stdin.isTTY ? undefined : (received ?? "SIGTERM"));
    if (received) return 128 + constants.signals[received];
    await sleep(settleMilliseconds);
    printLine(2, `goferry: ${relative(".", changed!) || "."} changed`);
  }
}
