import { isatty } from "node:tty";
import { RenamedFiles } from "../compiler/problems.js";
import { diagnosticsAsJson, renderDiagnostics, styleFor } from "../diagnostics/index.js";
import { slashed } from "../launch/disk/source-files.js";
import { writeAll } from "../host/node/write-all.js";
import { CompileError, isStackOverflow, UsageError } from "../loader/errors.js";
import { isAbsolute, relative, resolve } from "../loader/paths.js";
import { CompilerFault } from "../parser/fault.js";
import { tooDeepToCheck } from "../parser/limits.js";

export interface ReportOptions {
  readonly allErrors?: boolean;
  /** Prints compile errors as data, on standard output. */
  readonly json?: boolean;
}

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

function shownFiles({ fileSet }: CompileError, named: readonly string[]): RenamedFiles {
  return new RenamedFiles(fileSet, (file) => displayName(named, file));
}

/** Compile errors as text, in the style of standard error unless they go elsewhere. */
export function renderErrors(
  error: CompileError,
  named: readonly string[],
  { allErrors }: ReportOptions,
  toStderr = true,
): string {
  const style = styleFor(toStderr && isatty(2), toStderr ? process.env : {});
  return renderDiagnostics(shownFiles(error, named), error.diagnostics, { style, allErrors });
}

/** Prints why a command failed, and gives its exit status. */
export function report(error: unknown, named: readonly string[], options: ReportOptions): number {
  if (error instanceof CompileError) {
    if (options.json) writeAll(1, Buffer.from(diagnosticsAsJson(shownFiles(error, named), error.diagnostics)));
    else writeAll(2, Buffer.from(renderErrors(error, named, options)));
  } else if (error instanceof UsageError) {
    printLine(2, `goferry: ${error.message}`);
  } else if (isStackOverflow(error)) {
    printLine(2, `goferry: ${tooDeepToCheck}`);
  } else if (error instanceof CompilerFault) {
    printLine(2, `goferry: internal error: ${error.message}`);
    printLine(2, `This is a fault in goferry, not in your program. Please report it.\n${(error.cause as Error).stack}`);
  } else {
    printLine(2, `goferry: internal error: ${error instanceof Error ? error.stack : String(error)}`);
  }
  return 1;
}
