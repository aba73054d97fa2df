import type { BasicLit } from "../parser/ast.js";
import { runeValue, stringValue } from "../parser/literals.js";
import { complexConstant, floatConstant, intConstant, realPart, unknown, type Constant } from "./constant.js";
import { magnitude, rational, timesPowerOfTen, toNumber, zero, type Rational } from "./rational.js";

const floatSyntax = /^(?:0x([\da-f]*)\.?([\da-f]*)(?:p([+-]?\d+))?|(\d*)\.?(\d*)(?:e([+-]?\d+))?)$/;
const integerSyntax = /^(?:\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/;

/** Unknown for a malformed or excessive number. */
export function literalValue(literal: BasicLit): Constant {
  if (literal.literal === "string") return { kind: "string", value: stringValue(literal.text) };
  if (literal.literal === "rune") return intConstant(runeValue(literal.text));
  if (/^[1-9]\d*$/.test(literal.text)) return intConstant(BigInt(literal.text));
  const text = literal.text.replaceAll("_", "").toLowerCase();
  if (literal.literal === "int") {
    const digits = /^0\d/.test(text) ? "0o" + text.slice(1) : text;
    return integerSyntax.test(digits) ? intConstant(BigInt(digits)) : unknown;
  }
  const value = parseReal(literal.literal === "float" ? text : text.slice(0, -1));
  if (!value) return unknown;
  return literal.literal === "float" ? floatConstant(value) : complexConstant(zero, value);
}

function parseReal(text: string): Rational | undefined {
  if (integerSyntax.test(text)) return rational(BigInt(text));
  const parts = floatSyntax.exec(text);
  if (!parts) return undefined;
  const hex = parts[1] !== undefined;
  const [whole, fraction, exponent = "0"] = parts.slice(hex ? 1 : 4);
  if (Math.abs(Number(exponent)) > 2 ** 40) return undefined;
  if (hex) return rational(BigInt("0x0" + whole + fraction), 1n, Number(exponent) - 4 * fraction.length);
  return timesPowerOfTen(rational(BigInt("0" + whole + fraction)), Number(exponent) - fraction.length);
}

/** The short form that error messages use. */
export function constantString(c: Constant): string {
  switch (c.kind) {
    case "string": {
      const quoted = [...quote(c.value.slice(0, 400))];
      return quoted.length > 72 ? quoted.slice(0, 69).join("") + "..." : quoted.join("");
    }
    case "float":
      return realString(c.value);
    case "complex":
      return `(${realString(realPart(c.re))} + ${realString(realPart(c.im))}i)`;
    case "unknown":
      return "unknown";
    default:
      return String(c.value);
  }
}

function realString(value: Rational): string {
  if (value.num === 0n) return "0";
  const tens = Math.abs(magnitude(value)) > 1000 ? Math.trunc(magnitude(value) * Math.log10(2)) : 0;
  const near = toNumber(timesPowerOfTen(value, -tens));
  const short = Number(near.toPrecision(6));
  // Six digits must not make a fraction look like an integer.
  const showsAll = tens === 0 && Math.abs(short) < 1e6 && Number.isInteger(short) && !Number.isInteger(near);
  const [digits, power] = (showsAll ? near : short).toExponential().split("e");
  const exponent = Number(power) + tens;
  if (exponent >= -4 && exponent < 6) return String(showsAll ? near : short);
  return `${digits}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

const escapes = new Map(Array.from('\x07\b\f\n\r\t\v"\\', (character, i) => [character, "\\" + 'abfnrtv"\\'[i]]));

/** Decodes a byte string for display. */
export function textOf(bytes: string): string {
  return new TextDecoder().decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
}

/** Quotes a byte string as Go source. */
export function quote(bytes: string): string {
  const escaped = textOf(bytes).replace(
    /["\\\p{Cc}]/gu,
    (character) => escapes.get(character) ?? "\\x" + character.charCodeAt(0).toString(16).padStart(2, "0"),
  );
  return `"${escaped}"`;
}

export function utf8Bytes(codePoint: bigint): string {
  const valid = codePoint >= 0n && codePoint <= 0x10ffffn;
  return String.fromCharCode(...new TextEncoder().encode(String.fromCodePoint(valid ? Number(codePoint) : 0xfffd)));
}
