// Go counts columns in UTF-8 bytes, and the editor in UTF-16 code units.
import type { Text } from "@codemirror/state";

export function placeOf(doc: Text, offset: number): { line: number; column: number } {
  const { number, from } = doc.lineAt(offset);
  return { line: number, column: new TextEncoder().encode(doc.sliceString(from, offset)).length + 1 };
}

/** A place outside the text gives the nearest one within. */
export function offsetOf(doc: Text, line: number, column: number): number {
  if (line > doc.lines) return doc.length;
  const { from, text } = doc.line(Math.max(line, 1));
  return from + new TextEncoder().encodeInto(text, new Uint8Array(Math.max(column - 1, 0))).read;
}
