// The file of findings that a team knows of and has accepted.
import { readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { type Finding, kinds } from "../explore/results.js";
import type { Acceptance } from "../explore/search/acceptance.js";
import { describeFailure } from "../launch/disk/source-files.js";
import { UsageError } from "../loader/errors.js";

/** Without `package` it holds in any. Other members, such as a note, are kept but not read. */
export interface BaselineEntry extends Acceptance {
  readonly package?: string;
}

interface Baseline {
  readonly version: 1;
  readonly accepted: readonly BaselineEntry[];
}

const names = ["package", "test", "kind", "function"] as const;
const keyOf = (entry: BaselineEntry): string => names.map((name) => entry[name] ?? "").join("\0");
const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Editors on Windows save with a byte-order mark, and PowerShell in UTF-16. */
function decode(bytes: Uint8Array): string {
  const encoding =
    bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : bytes[0] === 0xfe && bytes[1] === 0xff ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding, { fatal: true }).decode(bytes);
}

function problemOf(entry: unknown): string | undefined {
  if (!isObject(entry)) return "is not an object";
  if (!(kinds as readonly unknown[]).includes(entry.kind)) return `needs a "kind" out of ${kinds.join(", ")}`;
  // A misspelt member would make the entry accept more than was meant.
  const unknown = Object.keys(entry).find((name) => name !== "note" && !(names as readonly string[]).includes(name));
  if (unknown !== undefined) return `has ${JSON.stringify(unknown)}, which is none of ${names.join(", ")} and note`;
  const wrong = names.find((name) => entry[name] !== undefined && typeof entry[name] !== "string");
  return wrong && `has a "${wrong}" that is not a string`;
}

/** With `mayBeNew`, a file that is missing or empty is an empty baseline. */
export function readBaseline(file: string, mayBeNew = false): Baseline {
  const refusal = (problem: string): UsageError => new UsageError(`cannot read the baseline ${file}: ${problem}`);
  let [bytes, data]: [Uint8Array, unknown] = [new Uint8Array(), undefined];
  try {
    bytes = readFileSync(file);
  } catch (error) {
    if (!mayBeNew || (error as NodeJS.ErrnoException).code !== "ENOENT") throw refusal(describeFailure(error));
  }
  if (mayBeNew && bytes.length === 0) return { version: 1, accepted: [] };
  try {
    data = JSON.parse(decode(bytes));
  } catch (error) {
    throw refusal(`it is not JSON in UTF-8 (${(error as Error).message})`);
  }
  if (isObject(data) && typeof data.version === "number" && data.version > 1) throw refusal("it needs a newer goferry");
  if (!isObject(data) || data.version !== 1 || !Array.isArray(data.accepted))
    throw refusal('it needs "version": 1 and a list "accepted"');
  for (const [index, entry] of data.accepted.entries()) {
    const problem = problemOf(entry);
    if (problem !== undefined) throw refusal(`entry ${index + 1} ${problem}`);
  }
  return data as unknown as Baseline;
}

/** Adds the findings of a package, or of a program, to a baseline, and removes nothing. Gives the number of new entries. */
export function addToBaseline(file: string, path: string | undefined, findings: readonly Finding[]): number {
  const old = readBaseline(file, true);
  const known = new Set(old.accepted.map(keyOf));
  const added = findings
    .flatMap(({ kind, test, functions }) =>
      (functions.length > 0 ? functions : [undefined]).map((name) => ({ package: path, test, kind, function: name })),
    )
    .filter((entry) => !known.has(keyOf(entry)) && known.add(keyOf(entry)));
  const accepted = [...old.accepted, ...added].sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : Number(keyOf(a) > keyOf(b))));
  const real = old.accepted.length > 0 ? realpathSync(file) : file;
  const scratch = `${real}.${process.pid}.tmp`;
  try {
    writeFileSync(scratch, `${JSON.stringify({ ...old, accepted }, undefined, 2)}\n`);
    renameSync(scratch, real);
  } catch (error) {
    rmSync(scratch, { force: true });
    throw new UsageError(`cannot write ${file}: ${describeFailure(error)}`);
  }
  return added.length;
}
