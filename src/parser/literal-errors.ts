/** What is wrong with a token, at an offset into it. */
export interface Flaw {
  readonly offset: number;
  readonly message: string;
  readonly hint?: string;
}

const radixes: Record<string, [name: string, digits: RegExp]> = {
  b: ["binary", /[2-9]/],
  o: ["octal", /[89]/],
};

/** The specification's "Integer literals", "Floating-point literals" and "Imaginary literals". */
export function numberFlaw(text: string): Flaw | undefined {
  if (/^(?:0|[1-9]\d*)$/.test(text)) return undefined;
  const prefix = /^0[xob]/i.test(text) ? text[1].toLowerCase() : "";
  const hex = prefix === "x";
  const parts = (hex ? /^(..[^.pPi]*)(\.[^pPi]*)?([pP])?/ : /^([^.eEpPi]*)(\.[^eEpPi]*)?([eEpP])?/).exec(text)!;
  const [upToExponent, whole, fraction = "", exponent] = parts;
  const name = hex ? "hexadecimal" : (radixes[prefix]?.[0] ?? "decimal");
  const at = (offset: number, message: string): Flaw => ({ offset, message });
  const mantissaEnd = whole.length + fraction.length;
  if (fraction && prefix && !hex) return at(whole.length, `invalid radix point in ${name} literal`);
  if (prefix && !/[^_.]/.test(whole.slice(2) + fraction)) return at(mantissaEnd, `${name} literal has no digits`);
  if (exponent) {
    const binaryExponent = exponent.toLowerCase() === "p";
    if (binaryExponent ? !hex : prefix) {
      return at(mantissaEnd, `'${exponent}' exponent requires ${binaryExponent ? "hexadecimal" : "decimal"} mantissa`);
    }
    if (!/\d/.test(text.slice(upToExponent.length))) return at(text.replace(/i$/, "").length, "exponent has no digits");
  } else if (hex && fraction) {
    return at(mantissaEnd, "hexadecimal mantissa requires a 'p' exponent");
  }
  const radix = radixes[prefix || (text[0] === "0" && text === whole ? "o" : "")];
  const badDigit = radix ? whole.search(radix[1]) : -1;
  if (badDigit >= 0) return at(badDigit, `invalid digit '${whole[badDigit]}' in ${radix[0]} literal`);
  for (let index = text.indexOf("_"); index >= 0; index = text.indexOf("_", index + 1)) {
    const digit = hex && index < mantissaEnd ? /[\da-f]/i : /\d/;
    const follows = digit.test(text[index - 1]) || (prefix !== "" && index === 2);
    if (!follows) return at(index, "'_' must separate successive digits");
    if (text[index + 1] !== "_" && !digit.test(text[index + 1] ?? ""))
      return at(index, "'_' must separate successive digits");
  }
  return undefined;
}

/** The specification's "Rune literals" and "String literals". */
export function quotedFlaw(text: string, endsFile: boolean): Flaw | undefined {
  const quote = text[0];
  const closed = text.length > 1 && text.endsWith(quote);
  if (quote === "`") return closed ? undefined : { offset: 0, message: "string not terminated" };
  if (quote === '"' && closed && !text.includes("\\")) return undefined;
  let characters = 0;
  for (let at = 1; at < text.length; characters++) {
    if (text[at] === quote) return quote === '"' ? undefined : runeCountFlaw(characters);
    const next = text[at] === "\\" ? escapeEnd(text, at) : at + (text.codePointAt(at)! > 0xffff ? 2 : 1);
    if (typeof next !== "number") return next;
    at = next;
  }
  const what = quote === '"' ? "string" : "rune literal";
  return endsFile
    ? { offset: 0, message: `${what} not terminated` }
    : { offset: text.length, message: `newline in ${what}` };
}

function runeCountFlaw(characters: number): Flaw | undefined {
  if (characters === 0) return { offset: 1, message: "empty rune literal or unescaped '" };
  if (characters === 1) return undefined;
  return { offset: 0, message: "more than one character in rune literal", hint: "a string takes double quotes" };
}

const hexEscapeDigits: Record<string, number> = { x: 2, u: 4, U: 8 };

function escapeEnd(text: string, backslash: number): number | Flaw {
  const letter = text[backslash + 1] ?? "\n";
  if (letter === text[0] || "abfnrtv\\".includes(letter)) return backslash + 2;
  const octal = /[0-7]/.test(letter);
  if (!octal && !(letter in hexEscapeDigits)) return { offset: backslash + 1, message: "unknown escape" };
  const start = backslash + (octal ? 1 : 2);
  const end = start + (octal ? 3 : hexEscapeDigits[letter]);
  for (let offset = start; offset < end; offset++) {
    if ((octal ? /[0-7]/ : /[\da-f]/i).test(text[offset] ?? "")) continue;
    const found =
      offset < text.length ? String.fromCodePoint(text.codePointAt(offset)!).replace(/['\\]/, "\\$&") : "\\n";
    return { offset, message: `invalid character '${found}' in ${octal ? "octal" : "hexadecimal"} escape` };
  }
  const value = parseInt(text.slice(start, end), octal ? 8 : 16);
  if (octal && value > 255) return { offset: end, message: `octal escape value ${value} > 255` };
  if (value > 0x10ffff || (value >= 0xd800 && value < 0xe000)) {
    return { offset: end, message: `escape is invalid Unicode code point ${codePointName(value)}` };
  }
  return end;
}

export function codePointName(value: number): string {
  return `U+${value.toString(16).toUpperCase().padStart(4, "0")}`;
}
