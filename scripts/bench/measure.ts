import { execute } from "../../test/process.js";

/** A command with its arguments. */
export type CommandLine = readonly [string, ...string[]];

/** Runs a command that must succeed, and gives its output. */
export async function output(
  [command, ...args]: CommandLine,
  env?: Record<string, string>,
  cwd?: string,
): Promise<string> {
  const { status, stdout, stderr } = await execute(command, args, { env, cwd, timeoutMs: 600_000 });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} ended with ${status}\n${stderr}`);
  return stdout;
}

/** The least time that each task takes, in milliseconds, when they take turns. */
export async function bestTimes(rounds: number, tasks: readonly (() => Promise<unknown>)[]): Promise<number[]> {
  const best = tasks.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    for (const [index, task] of tasks.entries()) {
      const start = performance.now();
      await task();
      best[index] = Math.min(best[index], performance.now() - start);
    }
  }
  return best;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function printRow(label: string, ...cells: string[]): void {
  console.log(label.padEnd(24) + cells.map((cell) => cell.padStart(12)).join(""));
}
