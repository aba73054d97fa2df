// Compares net/http with Go's: its parsers on generated and damaged messages, then over loopback, each as the other's
// peer. It needs Go, and `npm run build` first.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import fc from "fast-check";
import { dist, execute, inScratch, projectRoot } from "../harness/processes.js";
import type { Case } from "./cases.js";
import { linesOf, report, sampling, writeCases } from "./compare.js";
import { parserCase, peerCase } from "./http-cases.js";

/** The start of a command line that runs http.go. */
type Runner = readonly [string, ...string[]];

async function ask([command, ...args]: Runner, addresses: string, file: string): Promise<string[]> {
  return linesOf(command, await execute(command, [...args, "ask", addresses, file], 600));
}

async function serving<T>([command, ...args]: Runner, use: (addresses: string) => Promise<T>): Promise<T> {
  const server = spawn(command, [...args, "serve"], { stdio: ["pipe", "pipe", "inherit"] });
  const ended = once(server, "close");
  try {
    for await (const addresses of createInterface(server.stdout)) return await use(addresses);
    throw new Error(`${command} did not start to serve`);
  } finally {
    server.stdin.end();
    await ended;
  }
}

const { seed, count } = sampling();
const sample = (kind: fc.Arbitrary<Case>, numRuns: number): Case[] =>
  fc.sample(kind, { seed, numRuns, unbiased: true });

await inScratch(async (folder) => {
  const [source, file] = [join(projectRoot, "scripts/differential/http.go"), join(folder, "cases")];
  const theirs: Runner = [join(folder, "peer")];
  const ours: Runner = [process.execPath, join(dist, "cli.cjs"), "run", source];
  linesOf("Go", await execute("go", ["build", "-o", theirs[0], source], 300));

  const messages = sample(parserCase, count);
  writeCases(file, messages);
  report("messages", messages, await ask(ours, "", file), await ask(theirs, "", file), seed);

  const exchanges = sample(peerCase, Math.ceil(count / 10));
  writeCases(file, exchanges);
  const between = (client: Runner, server: Runner): Promise<string[]> => serving(server, (at) => ask(client, at, file));
  const expected = await between(theirs, theirs);
  report("exchanges of Go's client with our server", exchanges, await between(theirs, ours), expected, seed);
  report("exchanges of our client with Go's server", exchanges, await between(ours, theirs), expected, seed);
});
