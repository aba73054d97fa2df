import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { cli, root } from "../../test/process.js";
import { type CommandLine, output, printRow } from "./measure.js";

const [warmUpSeconds, sliceSeconds, slices] = [3, 10, 6];
const source = join(root, "bench/http/server.go");

interface Server {
  readonly name: string;
  readonly pid: number;
  readonly port: string;
  readonly megabytes: number[];
  replies: number;
  microseconds: number;
  stop(): Promise<unknown>;
}

async function start(name: string, [command, ...args]: CommandLine): Promise<Server> {
  const child = spawn(command, args, { stdio: ["pipe", "pipe", "inherit"] });
  const ended = once(child, "close");
  const stop = (): Promise<unknown> => (child.stdin.end(), ended);
  for await (const port of createInterface(child.stdout))
    return { name, pid: child.pid as number, port, megabytes: [], replies: 0, microseconds: 0, stop };
  throw new Error(`${name} did not start to serve`);
}

/** The time that all of a process's threads have spent on a core. Linux counts it in hundredths of a second. */
function microsecondsOf(pid: number): number {
  const fields = fs.readFileSync(`/proc/${pid}/stat`, "latin1").split(") ")[1].split(" ");
  return (Number(fields[11]) + Number(fields[12])) * 10_000;
}

function megabytesOf(pid: number): number {
  return Number(/VmRSS:\s*(\d+)/.exec(fs.readFileSync(`/proc/${pid}/status`, "latin1"))?.[1]) / 1024;
}

async function underLoad(server: Server, load: string): Promise<void> {
  const before = microsecondsOf(server.pid);
  server.replies += Number(await output([load, server.port, String(sliceSeconds)]));
  server.microseconds += microsecondsOf(server.pid) - before;
  server.megabytes.push(megabytesOf(server.pid));
}

/**
 * A small JSON reply under a minute's load on loopback, which the servers take in turns: `goferry run`, built output and
 * Go's binary. `GOFERRY_BASELINE` names the `cli.cjs` of another goferry to put beside them.
 */
export async function http(scratch: string): Promise<void> {
  const [load, native, built] = ["load", "native", "built"].map((name) => join(scratch, name));
  const [node, baseline] = [process.execPath, process.env.GOFERRY_BASELINE];
  await output(["go", "build", "-o", load, join(root, "bench/http/load.go")]);
  await output(["go", "build", "-o", native, source]);
  await output([node, cli, "build", "--js", "-o", built, source]);
  const servers: Server[] = [];
  try {
    servers.push(await start("goferry run", [node, cli, "run", source]));
    servers.push(await start("built", [node, join(built, "index.js")]));
    if (baseline) servers.push(await start("baseline", [node, baseline, "run", source]));
    servers.push(await start("native Go", [native]));
    for (const { port } of servers) await output([load, port, String(warmUpSeconds)]);
    for (let slice = 0; slice < slices; slice++) for (const server of servers) await underLoad(server, load);
  } finally {
    await Promise.all(servers.map((server) => server.stop()));
  }
  printRow("server", "replies/s", "CPU µs each", "MB at 10 s", "at 30 s", "at 60 s");
  for (const { name, replies, microseconds, megabytes } of servers) {
    const figures = [replies / (slices * sliceSeconds), microseconds / replies, ...[0, 2, 5].map((i) => megabytes[i])];
    printRow(name, ...figures.map((figure) => figure.toFixed(0)));
  }
}
