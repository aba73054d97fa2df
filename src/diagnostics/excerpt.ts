import type { Diagnostic, SourceFile } from "../parser/source.js";

/** A source line as a terminal shows it, in three parts. */
export interface Excerpt {
  readonly before: string;
  readonly marked: string;
  readonly after: string;
}

/** Code units kept on each side of the mark, and of the mark itself. */
const reach = 80;

/** The line of a diagnostic. Without a known span, the mark covers the word or literal at its position. */
export function excerptOf(source: SourceFile, { pos, end }: Diagnostic): Excerpt {
  const line = source.lineText(source.line(pos));
  const offset = pos - source.base;
  const start = Math.min(offset === 0 ? 0 : offset - source.text.lastIndexOf("\n", offset - 1) - 1, line.length);
  const rest = line.slice(start);
  const word = /^(?:[\p{L}\p{Nd}_]+|"(?:\\.|[^"\\])*"|.)?/su.exec(rest.slice(0, reach))![0];
  const length = Math.min(end !== undefined && end > pos ? end - pos : word.length, reach);
  const before = start > reach ? `…${line.slice(start - reach, start)}` : line.slice(0, start);
  const after = rest.length > length + reach ? `${rest.slice(length, length + reach)}…` : rest.slice(length);
  return { before: visible(before), marked: visible(rest.slice(0, length)), after: visible(after) };
}

/** Control characters from a source file must not reach the terminal as commands. */
export function visible(text: string): string {
  return text
    .replaceAll("\t", "    ")
    .replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\u200b\u202a-\u202e\u2066-\u2069\ufeff]/gu, "\ufffd");
}

const doubleWidth =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/u;

/** In terminal columns. */
export function widthOf(text: string): number {
  let width = 0;
  for (const character of text)
    width += /[\p{Mn}\p{Me}\p{Cf}]/u.test(character) ? 0 : doubleWidth.test(character) ? 2 : 1;
  return width;
}
