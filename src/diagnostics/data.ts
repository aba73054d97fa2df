import { noPos, type Diagnostic, type FileSet } from "../parser/source.js";

/** A diagnostic that stands without its files. Lines and columns count from 1, and columns count UTF-8 bytes. */
export interface DiagnosticData {
  /** Empty, with line and column 0, for an error that has no place in a file. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** With `endColumn`, just past the span, where one is known. */
  readonly endLine?: number;
  readonly endColumn?: number;
  readonly message: string;
  readonly hint?: string;
}

export function diagnosticData(fileSet: FileSet, { pos, end, message, hint }: Diagnostic): DiagnosticData {
  const start = pos === noPos ? { file: "", line: 0, column: 0 } : fileSet.position(pos);
  const last = pos !== noPos && end !== undefined && end > pos ? fileSet.position(end) : undefined;
  return {
    ...start,
    ...(last && { endLine: last.line, endColumn: last.column }),
    message: fileSet.display(message),
    ...(hint && { hint }),
  };
}

/** What `check --json` prints: an array of every diagnostic, empty if the code is valid. */
export function diagnosticsAsJson(fileSet: FileSet, diagnostics: readonly Diagnostic[]): string {
  return `${JSON.stringify(
    diagnostics.map((diagnostic) => diagnosticData(fileSet, diagnostic)),
    undefined,
    2,
  )}\n`;
}
