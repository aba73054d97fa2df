import * as go from "../../../src/runtime/index.js";

export function DecodeRuneInString(s: string): [go.rune, go.int] {
  if (s.length === 0) return [0xfffd, 0];
  const lead = s.charCodeAt(0);
  return lead < 0x80 ? [lead, 1] : [go.runeAt(s, 0), go.runeWidth(s, 0)];
}

export function RuneCountInString(s: string): go.int {
  let count = 0;
  for (let i = 0; i < s.length; count++) i += s.charCodeAt(i) < 0x80 ? 1 : go.runeWidth(s, i);
  return count;
}

export function ValidString(s: string): boolean {
  for (let i = 0; i < s.length; i++) {
    if (s.charCodeAt(i) < 0x80) continue;
    const width = go.runeWidth(s, i);
    if (width === 1) return false;
    i += width - 1;
  }
  return true;
}
