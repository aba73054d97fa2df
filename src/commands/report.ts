import { formatProblem, problemsOf } from "../compiler/problems.js";
import { slashed } from "../host/source-files.js";
import { writeAll } from "../host/write-all.js";
import { CompileError, UsageError } from "../loader/errors.js";
import { isAbsolute, relative, resolve } from "../loader/paths.js";

export interface ReportOptions {
  readonly allErrors?: boolean;
}

const errorLimit = 10;

export function printLine(fd: 1 | 2, text: string): void {
  writeAll(fd, Buffer.from(`${text}\n`));
}

/** Shows a file as the command line spelt it, or else by the shorter of its relative and absolute paths. */
function displayName(named: readonly string[], file: string): string {
  if (!isAbsolute(file)) return file;
  const directory = slashed(process.cwd());
  const near = relative(directory, file);
  return named.find((name) => resolve(directory, name) === file) ?? (near.length < file.length ? near : file);
}

/** Prints why a command failed, and gives its exit status. */
export function report(error: unknown, named: readonly string[], options: ReportOptions): number {
  if (error instanceof CompileError) {
    const lines = problemsOf(error, (file) => displayName(named, file)).map(formatProblem);
    const cut = !options.allErrors && lines.length > errorLimit;
    printLine(2, (cut ? [...lines.slice(0, errorLimit), "too many errors; --all-errors shows the rest"] : lines).join("\n"));
  } else if (error instanceof UsageError) {
    printLine(2, `goferry: ${error.message}`);
  } else {
    printLine(2, `goferry: internal error: ${error instanceof Error ? error.stack : String(error)}`);
  }
  return 1;
}
