import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { Random, times } from "../generate/random.js";
import { checkInProcess } from "../harness/check-in-process.js";
import { mutate } from "./mutate.js";

/** Larger files cost more and find no more. */
const maxFixtureBytes = 12_000;
const seconds = 20;

export function readFixtures(folder: string): string[] {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name));
  const usable = (path: string): boolean =>
    path.endsWith(".go") && statSync(path).isFile() && statSync(path).size < maxFixtureBytes;
  return paths
    .filter(usable)
    .sort()
    .map((path) => readFileSync(path, "utf8"));
}

export function mutant(fixtures: readonly string[], seed: number): string {
  const random = new Random(seed);
  return times(1 + random.below(4), () => 0).reduce((text) => mutate(random, text), random.pick(fixtures));
}

/** Any input must end in diagnostics. Returns what happened instead: an exception, or a hang. */
export async function faultOn(text: string): Promise<string | undefined> {
  try {
    const { output } = await checkInProcess("mutant.go", Buffer.from(text), seconds);
    return /^.*(?:internal error|\[object Object\]|:NaN:).*$/m.exec(output)?.[0];
  } catch (thrown) {
    const error = (thrown as Error).cause ?? thrown;
    return (error as Error).stack ?? String(error);
  }
}
