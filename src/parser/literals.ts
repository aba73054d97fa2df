/** The values of literals that the lexer has accepted. */

const singleEscapes: Record<string, number> = { a: 7, b: 8, f: 12, n: 10, r: 13, t: 9, v: 11 };
const escapeOrNonAscii = /\\(?:[0-7]{3}|x[^]{2}|u[^]{4}|U[^]{8}|[^])|[\ud800-\udbff][\udc00-\udfff]|[\u0080-\uffff]/g;
const nonAscii = /[\ud800-\udbff][\udc00-\udfff]|[\u0080-\uffff]/g;

/** The value of a string literal, with one UTF-8 byte in each code unit. */
export function stringValue(text: string): string {
  const body = text.slice(1, -1);
  if (text[0] === "`") return body.replaceAll("\r", "").replace(nonAscii, (character) => utf8(valueOf(character)));
  return body.replace(escapeOrNonAscii, (piece) =>
    /^\\[0-7x]/.test(piece) ? String.fromCharCode(valueOf(piece)) : utf8(valueOf(piece)),
  );
}

export function runeValue(text: string): number {
  return valueOf(text.slice(1, -1));
}

export function numberKind(text: string): "int" | "float" | "imaginary" {
  if (text.endsWith("i")) return "imaginary";
  return (/^0[xX]/.test(text) ? /[.pP]/ : /[.eE]/).test(text) ? "float" : "int";
}

/** Of one character or escape sequence. */
function valueOf(piece: string): number {
  if (piece[0] !== "\\") return piece.codePointAt(0) ?? 0;
  if (piece.length === 2) return singleEscapes[piece[1]] ?? piece.charCodeAt(1);
  return piece[1] <= "7" ? parseInt(piece.slice(1), 8) : parseInt(piece.slice(2), 16);
}

function utf8(codePoint: number): string {
  const tail = (shift: number): number => 0x80 | ((codePoint >> shift) & 0x3f);
  if (codePoint < 0x80) return String.fromCharCode(codePoint);
  if (codePoint < 0x800) return String.fromCharCode(0xc0 | (codePoint >> 6), tail(0));
  if (codePoint < 0x10000) return String.fromCharCode(0xe0 | (codePoint >> 12), tail(6), tail(0));
  return String.fromCharCode(0xf0 | (codePoint >> 18), tail(12), tail(6), tail(0));
}
