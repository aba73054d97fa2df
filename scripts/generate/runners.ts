// Runs batches, with Go and with goferry.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as api from "../../src/index.js";
import type { Level } from "../../src/ir/level.js";
import { execute, inScratch, runBuilt, type Outcome } from "../harness/processes.js";
import { outputsOf, sourceOf, type Batch } from "./batch.js";

export type Runner = (source: string) => Promise<Outcome>;
/** A level under `run`, or the output of `build --js`. */
export type Way = Level | "built";

const seconds = 900;
const cache = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "goferry-generated");

function withFile(source: string, work: (path: string) => Promise<Outcome>): Promise<Outcome> {
  return inScratch((folder) => {
    writeFileSync(join(folder, "main.go"), source);
    return work(join(folder, "main.go"));
  });
}

/** Keeps what a program printed, by the hash of its text. */
function goWith(flags: string): Runner {
  return async (source) => {
    const stored = join(cache, createHash("sha256").update(`${flags}\n${source}`).digest("hex"));
    if (existsSync(stored)) return { status: 0, output: readFileSync(stored, "utf8") };
    const outcome = await withFile(source, (path) => execute("go", ["run", `-gcflags=${flags}`, path], seconds));
    if (outcome.status === 0) {
      mkdirSync(cache, { recursive: true });
      writeFileSync(`${stored}.${process.pid}`, outcome.output);
      renameSync(`${stored}.${process.pid}`, stored);
    }
    return outcome;
  };
}

export const go = goWith("");
export const unoptimisedGo = goWith("-N -l");

export interface Goferry {
  runner(way: Way): Runner;
  accepts(source: string): Promise<boolean>;
}

/** It compiles in this process, where the compiler stays warm. */
export async function openGoferry(dist: string): Promise<Goferry> {
  const { run, check } = (await import(pathToFileURL(join(dist, "index.js")).href)) as typeof api;
  const atLevel = async (source: string, optimize: Level): Promise<Outcome> => {
    try {
      const { exitCode, stdout, stderr } = await run(source, { optimize, timeoutMs: seconds * 1000 });
      return { status: exitCode, output: stdout + stderr };
    } catch (error) {
      return { status: 1, output: `${(error as Error).stack}\n` };
    }
  };
  return {
    runner: (way) => (source) =>
      way === "built" ? withFile(source, (path) => runBuilt([path], seconds, dist)) : atLevel(source, way),
    accepts: async (source) => (await check(source)).length === 0,
  };
}

/** The outcome of each program. One that ends the batch early hides no other. */
export async function runBatch(runner: Runner, batch: Batch): Promise<Map<number, Outcome>> {
  if (batch.size === 0) return new Map();
  const programs = [...batch];
  const { status, output } = await runner(sourceOf(batch));
  const outputs = outputsOf(batch, output);
  if (status === 0 || batch.size === 1)
    return new Map(programs.map(([id]) => [id, { status, output: outputs.get(id) ?? "" }]));
  const started = [...output.matchAll(/^=== (\d+)$/gm)].map((match) => Number(match[1]));
  const culprit = started.at(-1);
  if (culprit === undefined) {
    const halves = [programs.slice(0, batch.size >> 1), programs.slice(batch.size >> 1)];
    return new Map([...(await runBatch(runner, new Map(halves[0]))), ...(await runBatch(runner, new Map(halves[1])))]);
  }
  const ended = new Set([...started.slice(batch.size), culprit]);
  return new Map([
    ...[...ended].map((id) => [id, { status: id === culprit ? status : 0, output: outputs.get(id)! }] as const),
    ...(await runBatch(runner, new Map(programs.filter(([id]) => !ended.has(id))))),
  ]);
}
