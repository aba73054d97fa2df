// Shows output as a terminal would: with its colours, and with what it has overwritten gone.
/* eslint-disable no-control-regex -- control characters are its subject */
import type { Chunk } from "./compiler/tail.js";

/** Text of one look. `style` is CSS that only this file writes. */
export interface Span extends Chunk {
  readonly style: string;
}

/** A control sequence, an operating system command, another escape, a control character but for tab, or plain text. */
const token =
  /\x1b\[([0-?]*)[ -/]*([@-~]|$)|\x1b\][^\x07\x1b\n]*(?:\x07|\x1b\\)?|\x1b[ -/]*[0-~]?|[\0-\x08\n-\x1f\x7f]|[^\0-\x08\n-\x1f\x7f]+/g;
const control = /[\0-\x08\x0b-\x1f\x7f]/;

/** The cursor goes no further than this by a jump, so that a few bytes cannot make a huge page. */
const [maxColumn, maxRow, maxPadding] = [500, 200, 100_000];

const attributes: Record<number, readonly [string, string] | undefined> = {
  1: ["font-weight", "bold"],
  2: ["opacity", "0.7"],
  3: ["font-style", "italic"],
  4: ["text-decoration", "underline"],
  9: ["text-decoration", "line-through"],
};
const resets: Record<number, readonly string[] | undefined> = {
  22: ["font-weight", "opacity"],
  23: ["font-style"],
  24: ["text-decoration"],
  29: ["text-decoration"],
  39: ["color"],
  49: ["background"],
};

/** One of the 256 colours. The first sixteen follow the theme, and as backgrounds are pale so that text stays legible. */
function paletteColour(index: number, property: string): string {
  if (index < 16) {
    const colour = `var(--terminal-${index === 8 ? 7 : index % 8})`;
    return property === "color" ? colour : `color-mix(in srgb, ${colour} 25%, transparent)`;
  }
  const level = (step: number): number => (step === 0 ? 0 : 55 + 40 * step);
  const parts = [36, 6, 1].map((unit) =>
    index >= 232 ? 8 + 10 * (index - 232) : level(Math.floor((index - 16) / unit) % 6),
  );
  return `rgb(${parts.join(" ")})`;
}

class Screen {
  private lines: (Span | undefined)[][] = [[]];
  private row = 0;
  private column = 0;
  private padding = 0;
  private readonly look = new Map<string, string>();
  private style = "";

  write({ stream, text }: Chunk): void {
    for (const [whole, parameters, command] of text.matchAll(token)) {
      if (command !== undefined) this.obey(command, parameters.split(/[;:]/).map(Number));
      else if (whole === "\n") [this.row, this.column] = [this.row + 1, 0];
      else if (whole === "\r") this.column = 0;
      else if (whole === "\b") this.column = Math.max(this.column - 1, 0);
      else if (whole === "\f" || whole === "\x1bc") [this.lines, this.row, this.column] = [[[]], 0, 0];
      else if (!control.test(whole[0]))
        for (const character of whole) this.line[this.column++] = { stream, text: character, style: this.style };
      while (this.lines.length <= this.row) this.lines.push([]);
    }
  }

  private get line(): (Span | undefined)[] {
    return this.lines[this.row];
  }

  private obey(command: string, numbers: number[]): void {
    if (numbers.some(Number.isNaN)) return;
    const [first, second = 0] = numbers;
    const count = Math.max(first, 1);
    const { row, column, line } = this;
    if (command === "m") this.restyle(numbers);
    else if (command === "A" || command === "F") this.move(row - count, command === "A" ? column : 0);
    else if (command === "B" || command === "E") this.move(row + count, command === "B" ? column : 0);
    else if (command === "C" || command === "D") this.move(row, column + (command === "C" ? count : -count));
    else if (command === "G") this.move(row, count - 1);
    else if (command === "H" || command === "f") this.move(count - 1, second - 1);
    else if (command === "K" && first === 1) line.fill(undefined, 0, column + 1);
    else if (command === "K") line.splice(first === 0 ? column : 0);
    else if (command === "J" && first >= 2) [this.lines, this.row, this.column] = [[[]], 0, 0];
    else if (command === "J" && first === 0)
      [this.lines.length, line.length] = [row + 1, Math.min(line.length, column)];
  }

  private move(row: number, column: number): void {
    const lastRow = Math.max(this.lines.length - 1, maxRow);
    this.row = Math.max(0, Math.min(row, lastRow));
    const length = this.lines[this.row]?.length ?? 0;
    this.column = Math.max(0, Math.min(column, Math.max(length, this.padding < maxPadding ? maxColumn : 0)));
    this.padding += Math.max(0, this.column - length);
  }

  private restyle(codes: number[]): void {
    const { look } = this;
    for (let code; (code = codes.shift()) !== undefined;) {
      const [tens, units] = [Math.floor(code / 10), code % 10];
      const property = tens === 3 || tens === 9 ? "color" : tens === 4 || tens === 10 ? "background" : undefined;
      const attribute = attributes[code];
      if (code === 0) look.clear();
      else if (attribute) look.set(...attribute);
      else if (resets[code]) for (const name of resets[code] ?? []) look.delete(name);
      else if (property && units < 8) look.set(property, paletteColour(units + (tens > 4 ? 8 : 0), property));
      else if (property && units === 8)
        look.set(
          property,
          codes.shift() === 5 ? paletteColour(codes.shift() ?? 0, property) : `rgb(${codes.splice(0, 3).join(" ")})`,
        );
    }
    this.style = Array.from(look, (entry) => entry.join(":")).join(";");
  }

  spans(): Span[] {
    const spans: { -readonly [Key in keyof Span]: Span[Key] }[] = [];
    const add = (cell: Span): void => {
      const last = spans.at(-1);
      if (last?.stream === cell.stream && last.style === cell.style) last.text += cell.text;
      else spans.push({ ...cell });
    };
    for (const [row, line] of this.lines.entries()) {
      if (row > 0) add({ stream: "stdout", style: "", ...spans.at(-1), text: "\n" });
      for (const cell of line) add(cell ?? { stream: "stdout", style: "", text: " " });
    }
    return spans;
  }
}

export function render(chunks: readonly Chunk[]): Span[] {
  if (!chunks.some(({ text }) => control.test(text))) return chunks.map((chunk) => ({ ...chunk, style: "" }));
  const screen = new Screen();
  for (const chunk of chunks) screen.write(chunk);
  return screen.spans();
}

/** What a terminal would show of a text, without its colours. */
export function plainText(text: string): string {
  return render([{ stream: "stdout", text }])
    .map((span) => span.text)
    .join("");
}
