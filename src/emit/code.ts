import type { Awaited, Doc } from "./doc.js";

/** JavaScript's operator precedence, loosest first. */
export const enum Prec {
  Assign,
  Nullish,
  Or,
  And,
  BitOr,
  BitXor,
  BitAnd,
  Equality,
  Relational,
  Shift,
  Additive,
  Multiplicative,
  Unary,
  Primary,
}

/** A printed expression. */
export interface Code {
  readonly doc: Doc;
  readonly prec: Prec;
  /** The call that it is, which binds loosely if it turns out to block. */
  readonly awaited?: Awaited;
}

const levels: [Prec, string][] = [
  [Prec.Assign, "??="],
  [Prec.Nullish, "??"],
  [Prec.Or, "||"],
  [Prec.And, "&&"],
  [Prec.BitOr, "|"],
  [Prec.BitXor, "^"],
  [Prec.BitAnd, "&"],
  [Prec.Equality, "=== !=="],
  [Prec.Relational, "< <= > >="],
  [Prec.Shift, "<< >> >>>"],
  [Prec.Additive, "+ -"],
  [Prec.Multiplicative, "* / %"],
];

const precedences = new Map(levels.flatMap(([prec, ops]) => ops.split(" ").map((op) => [op, prec] as const)));

export const primary = (doc: Doc): Code => ({ doc, prec: Prec.Primary });

/** The expression, in parentheses if it binds more loosely than `least`. */
export function operand(code: Code, least: Prec = Prec.Primary): Doc {
  if (code.prec < least) return ["(", code.doc, ")"];
  if (code.awaited && least > Prec.Assign) code.awaited.tight = true;
  return code.doc;
}

/** With `breaks`, the right operand starts a line. */
export function binary(left: Code, op: string, right: Code, breaks = false): Code {
  const prec = precedences.get(op)!;
  // Few readers know how bitwise operators bind, and `??` may not stand bare beside `||` or `&&`.
  const clarify = (prec >= Prec.BitOr && prec <= Prec.BitAnd) || prec === Prec.Shift || prec === Prec.Nullish;
  const first = operand(left, clarify && left.prec !== prec ? Prec.Unary : prec);
  const second = operand(right, clarify ? Prec.Unary : prec + 1);
  return { doc: breaks ? [first, ` ${op}`, { indent: ["\n", second] }] : [first, ` ${op} `, second], prec };
}

export function prefix(op: string, code: Code): Code {
  return { doc: [op, operand(code, op === "-" ? Prec.Primary : Prec.Unary)], prec: Prec.Unary };
}

/** JavaScript's text as a literal that is safe inside a page's `script` element. */
export const quoteText = (text: string): string => JSON.stringify(text).replace(/<(?=\/script|!--)/gi, "\\x3c");

/** A Go string, which has one byte in each code unit, as a JavaScript literal. */
export const quote = (bytes: string): string =>
  quoteText(bytes).replace(/[\x7f-\xff]/g, (byte) => "\\x" + byte.charCodeAt(0).toString(16));

/** JavaScript's text as the literal of the Go string that encodes it. */
export function quoteEncoded(text: string): string {
  if (/^[ -~]*$/.test(text)) return quote(text);
  return quote(Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join(""));
}
