import { execFileSync, spawn } from "node:child_process";
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { InvalidArgumentError } from "commander";

export const projectRoot = fileURLToPath(new URL("../..", import.meta.url));
export const dist = join(projectRoot, "dist");

export interface Outcome {
  /** Undefined if it ran out of time. */
  readonly status: number | undefined;
  /** Standard output and error together, in the order written. */
  readonly output: string;
}

export async function inScratch<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "goferry-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Runs a command in `directory`, or else in an empty folder of its own. */
export function execute(
  command: string,
  args: readonly string[],
  seconds: number,
  directory?: string,
): Promise<Outcome> {
  return inScratch(async (cwd) => {
    const log = join(cwd, ".output");
    const fd = openSync(log, "a");
    const child = spawn(command, args, {
      cwd: directory ?? cwd,
      stdio: ["ignore", fd, fd],
      timeout: seconds * 1000,
      killSignal: "SIGKILL",
    });
    closeSync(fd);
    const status = await new Promise<number | null>((resolve, reject) => child.on("exit", resolve).on("error", reject));
    return { status: child.killed ? undefined : (status ?? 128), output: readFileSync(log, "utf8") };
  });
}

export function goferry(args: readonly string[], seconds: number, build = dist): Promise<Outcome> {
  const cli = join(build, "cli.cjs");
  if (!existsSync(cli)) throw new Error("goferry is not built: run `npm run build` first");
  return execute(process.execPath, [cli, ...args], seconds);
}

/** Builds a command with `build --js` and these arguments, and runs the result. */
export function runBuilt(args: readonly string[], seconds: number, build = dist): Promise<Outcome> {
  return inScratch(async (folder) => {
    const built = await goferry(["build", ...args, "--js", "-o", folder], seconds, build);
    return built.status === 0 ? execute(process.execPath, [join(folder, "index.js")], seconds) : built;
  });
}

export function goRoot(): string {
  return execFileSync("go", ["env", "GOROOT"], { encoding: "utf8" }).trim();
}

export async function inParallel<T>(
  items: readonly T[],
  jobs: number,
  work: (item: T) => Promise<void>,
): Promise<void> {
  const queue = items.values();
  const drain = async (): Promise<void> => {
    for (const item of queue) await work(item);
  };
  await Promise.all(Array.from({ length: jobs }, drain));
}

export function positiveInteger(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a positive integer.");
  return Number(text);
}

/** Describes the first line at which two outputs part. */
export function firstDifference(actual: string, expected: string): string {
  const [got, want] = [actual.split("\n"), expected.split("\n")];
  const found = got.findIndex((line, index) => line !== want[index]);
  const index = found < 0 ? got.length : found;
  const show = (line: string | undefined): string =>
    line === undefined ? "nothing" : JSON.stringify(line.slice(0, 160));
  return `line ${index + 1} is ${show(got[index])}, want ${show(want[index])}`;
}
