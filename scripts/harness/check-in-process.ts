import { runInNewContext } from "node:vm";
import type { Library } from "../../src/compiler/library.js";
import { loadInput, partsToCheck } from "../../src/compiler/request.js";
import { renderDiagnostics } from "../../src/diagnostics/index.js";
import { installedLibrary } from "../../src/launch/disk/installed.js";
import { CompileError, UsageError } from "../../src/loader/errors.js";
import { memoryFileSystem } from "../../src/loader/file-system.js";
import { dist, type Outcome } from "./processes.js";

let library: Library | undefined;

/**
 * What `goferry check --all-errors` does with one file, without a process and with the compiler's current source.
 * A fault of the compiler is thrown, and so is running out of time.
 */
export async function checkInProcess(name: string, bytes: Uint8Array, seconds: number): Promise<Outcome> {
  library ??= installedLibrary(dist);
  const config = { fs: memoryFileSystem(new Map([[`/${name}`, bytes]])), directory: "/", env: {} };
  try {
    const { compiler, roots } = await withDeadline(seconds, () => loadInput(config, library!, [name], partsToCheck));
    withDeadline(seconds, () => compiler.check(roots));
    return { status: 0, output: "" };
  } catch (error) {
    if (error instanceof UsageError) return { status: 1, output: `goferry: ${error.message}\n` };
    if (!(error instanceof CompileError)) throw error;
    return { status: 1, output: renderDiagnostics(error.fileSet, error.diagnostics, { allErrors: true }) };
  }
}

/** Only a `vm` timeout can stop a loop that never yields. */
function withDeadline<T>(seconds: number, work: () => T): T {
  return runInNewContext("work()", { work }, { timeout: seconds * 1000 }) as T;
}
