import { ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { accessSync, closeSync, constants, openSync, readSync, statSync } from "node:fs";
import type { Socket } from "node:net";
import { isAbsolute } from "node:path";
import type { Child, Command } from "../../../runtime/commands.js";
import type { SharedEnd } from "./pipes.js";
import { failure } from "./waiting.js";

/** Whether the system would refuse the file's format. Node would then hand it to a shell, where Go gives an error. */
function isUnknownFormat(path: string): boolean {
  let fd: number | undefined;
  try {
    accessSync(path, constants.X_OK);
    if (!statSync(path).isFile()) return false;
    const buffer = Buffer.alloc(128);
    const head = buffer.toString("latin1", 0, readSync((fd = openSync(path, "r")), buffer));
    if (["#!", "\x7fELF", "MZ"].some((magic) => head.startsWith(magic))) return false;
    return process.platform === "linux" || !head.includes("\0");
  } catch {
    return false;
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

/** A guard waits for the end of a stream from this process, which comes however this process ends. */
function signalWhenOrphaned(child: ChildProcess, name: string): void {
  const script = `read line; kill -s ${name.slice("SIG".length)} ${child.pid}`;
  const guard = spawn("/bin/sh", ["-c", script], { stdio: ["pipe", "ignore", "ignore"], env: {}, detached: true });
  guard.on("error", () => {}).unref();
  (guard.stdin as Socket | null)?.unref();
  child.once("exit", () => guard.kill("SIGKILL"));
}

export async function start({
  path,
  args,
  env,
  directory,
  streams,
  leads,
  user,
  orphanSignal,
}: Command): Promise<Child> {
  if (isUnknownFormat(isAbsolute(path) ? path : `${directory}/${path}`)) throw failure("ENOEXEC");
  if (orphanSignal) accessSync("/bin/sh", constants.X_OK);
  const child = new ChildProcess();
  const lent = new Map<SharedEnd, number | Socket>();
  const lend = (end: SharedEnd): number | Socket => lent.get(end) ?? lent.set(end, end.lend()).get(end)!;
  try {
    // Node's function `spawn` takes the environment as an object, which reorders some entries and cannot hold others.
    (child as ChildProcess & { spawn(options: object): void }).spawn({
      file: /[\\/]/.test(path) ? path : `./${path}`,
      args,
      envPairs: env,
      cwd: directory,
      stdio: streams.map((each) => (typeof each === "object" ? lend(each as SharedEnd) : (each ?? "ignore"))),
      detached: leads,
      ...user,
    });
  } finally {
    for (const each of lent.values()) if (typeof each === "number") closeSync(each);
  }
  const ended: Child["ended"] = new Promise((resolve) =>
    child.once("exit", (code, signal) => resolve(signal ?? code!)),
  );
  await once(child, "spawn");
  if (orphanSignal) signalWhenOrphaned(child, orphanSignal);
  return { pid: child.pid!, ended, running: () => child.exitCode === null && child.signalCode === null };
}
