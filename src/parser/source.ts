/** An offset into the files of one FileSet, in UTF-16 code units. Zero is "no position". */
export type Pos = number;

export const noPos: Pos = 0;

export interface Position {
  readonly file: string;
  readonly line: number;
  /** Counted in UTF-8 bytes from 1, as Go counts it. */
  readonly column: number;
}

export interface Diagnostic {
  readonly pos: Pos;
  /** The end of the span to mark, where one is known. */
  readonly end?: Pos;
  /** In the Go compiler's wording. Continuation lines start with a tab. */
  readonly message: string;
  /** Advice that is certain to apply, shown apart from the message. */
  readonly hint?: string;
}

export class SourceFile {
  private lineStarts: number[] | undefined;

  constructor(
    readonly name: string,
    readonly text: string,
    /** The position of the first character. */
    readonly base: Pos,
  ) {}

  line(pos: Pos): number {
    return lastAtMost(this.starts(), pos - this.base, (start) => start) + 1;
  }

  position(pos: Pos): Position {
    const line = this.line(pos);
    const before = this.text.slice(this.starts()[line - 1], pos - this.base);
    return { file: this.name, line, column: new TextEncoder().encode(before).length + 1 };
  }

  lineText(line: number): string {
    return this.text.slice(this.starts()[line - 1], this.starts()[line]).replace(/\r?\n$/, "");
  }

  private starts(): number[] {
    if (this.lineStarts) return this.lineStarts;
    const starts = [0];
    for (let at = this.text.indexOf("\n"); at >= 0; at = this.text.indexOf("\n", at + 1)) starts.push(at + 1);
    return (this.lineStarts = starts);
  }
}

/** Gives the files of one compilation disjoint positions, so that a number alone names a place. */
export class FileSet {
  private readonly files: SourceFile[] = [];
  private nextBase = 1;

  add(name: string, text: string): SourceFile {
    const file = new SourceFile(name, text, this.nextBase);
    this.nextBase += text.length + 1;
    this.files.push(file);
    return file;
  }

  fileOf(pos: Pos): SourceFile {
    return this.files[lastAtMost(this.files, pos, (file) => file.base)];
  }

  position(pos: Pos): Position {
    return this.fileOf(pos).position(pos);
  }

  names(): string[] {
    return this.files.map((file) => file.name);
  }

  /** A message as it is shown, for a set that shows the files cited in it by other names. */
  display(message: string): string {
    return message;
  }
}

function lastAtMost<T>(sorted: readonly T[], limit: number, key: (item: T) => number): number {
  let [low, high] = [0, sorted.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (key(sorted[middle]) <= limit) low = middle;
    else high = middle - 1;
  }
  return low;
}
