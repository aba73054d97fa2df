import { type DiagnosticData, diagnosticData } from "../diagnostics/index.js";
import type { CompileError } from "../loader/errors.js";
import { FileSet, type Pos, type Position, type SourceFile } from "../parser/source.js";

/** A view of a file set in which positions give the names that a user knows the files by. */
export class RenamedFiles extends FileSet {
  constructor(
    private readonly original: FileSet,
    private readonly rename: (file: string) => string,
  ) {
    super();
  }

  override fileOf(pos: Pos): SourceFile {
    return this.original.fileOf(pos);
  }

  override position(pos: Pos): Position {
    const position = this.original.position(pos);
    return { ...position, file: this.rename(position.file) };
  }

  override display(message: string): string {
    if (!/:\d+:\d+/.test(message)) return message;
    const cited = this.original.names().filter((name) => message.includes(`${name}:`));
    return cited.reduce((text, name) => text.replaceAll(`${name}:`, () => `${this.rename(name)}:`), message);
  }
}

export function problemsOf({ fileSet, diagnostics }: CompileError, rename: (file: string) => string): DiagnosticData[] {
  const renamed = new RenamedFiles(fileSet, rename);
  return diagnostics.map((diagnostic) => diagnosticData(renamed, diagnostic));
}

export function formatProblem({ file, line, column, message }: DiagnosticData): string {
  return file === "" ? message : `${file}:${line}:${column}: ${message}`;
}
