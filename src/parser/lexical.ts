import type { IToken } from "chevrotain";
import { tokenize } from "../../grammar/lexer.js";
import * as t from "../../grammar/tokens.js";
import type { Comment } from "./ast.js";
import { digitBounds, letterBounds } from "./letters.js";
import { codePointName, numberFlaw, quotedFlaw, type Flaw } from "./literal-errors.js";
import type { Diagnostic, SourceFile } from "./source.js";

export interface Scanned {
  readonly tokens: IToken[];
  readonly comments: Comment[];
  readonly malformed: Set<IToken>;
  readonly diagnostics: Diagnostic[];
}

/** Splits a file into tokens, and reports those that are not well formed. */
export function scan(source: SourceFile): Scanned {
  const { base } = source;
  // A `#!` line is blanked rather than cut, so that positions stay true.
  const text = source.text.replace(/^\ufeff?#!.*|^\ufeff/, (line) => " ".repeat(line.length));
  const { tokens, comments, strays } = tokenize(text);
  const diagnostics: Diagnostic[] = [];
  const report = (start: number, { offset, ...rest }: Flaw): void =>
    void diagnostics.push({ pos: base + start + offset, ...rest });

  for (const flaw of encodingFlaws(text)) report(0, flaw);
  for (const { offset } of strays) {
    if (text[offset] !== "\0") report(offset, { offset: 0, message: `invalid character ${show(text[offset])}` });
  }
  const malformed = new Set<IToken>();
  for (const token of tokens) {
    const flaw = flawOf(token, text);
    if (!flaw) continue;
    malformed.add(token);
    report(token.startOffset, flaw);
  }
  const last = comments.at(-1);
  if (last?.image.startsWith("/*") && !last.image.slice(2).endsWith("*/")) {
    report(last.startOffset, { offset: 0, message: "comment not terminated" });
  }
  const spans = comments.map((comment) => ({
    pos: base + comment.startOffset,
    end: base + t.endOf(comment),
    text: comment.image,
  }));
  return { tokens, comments: spans, malformed, diagnostics };
}

function flawOf(token: IToken, text: string): Flaw | undefined {
  const { tokenType, image } = token;
  if (tokenType === t.Identifier) return /\W/.test(image) ? nameFlaw(image) : undefined;
  if (tokenType === t.NumberLit) return numberFlaw(image);
  if (tokenType === t.StringLit || tokenType === t.RuneLit) return quotedFlaw(image, t.endOf(token) === text.length);
  return undefined;
}

function encodingFlaws(text: string): Flaw[] {
  const flaws: Flaw[] = [];
  for (const { 0: found, index: offset } of text.matchAll(/[\0\ufeff\ud800-\udfff]/gu)) {
    if (found === "\ufeff") {
      flaws.push({ offset, message: "invalid BOM in the middle of the file" });
    } else if (found !== "\0") {
      flaws.push({
        offset,
        message: "invalid UTF-8 encoding (the file seems to be in a legacy code page; save it as UTF-8)",
      });
    } else {
      flaws.push({ offset, message: "invalid NUL character" });
    }
  }
  return flaws;
}

/** Characters that word processors and web pages put in the place of ASCII. */
const lookalikes: [characters: string, advice: string][] = [
  ["\u201c\u201d\u201e\u201f\u00ab\u00bb", 'a typographic quote; write " instead'],
  ["\u2018\u2019\u201a\u00b4", "a typographic quote; write ' instead"],
  ["\u00a0\u202f\u2007", "a no-break space; write a plain space instead"],
  ["\u2002\u2003\u2009\u3000", "a typographic space; write a plain space instead"],
  ["\u200b\u200c\u200d\u2060\u00ad\u200e\u200f", "an invisible character; delete it"],
  ["\u2010\u2011\u2013\u2014\u2212", "a typographic dash; write - instead"],
  ["\u2026", "a typographic ellipsis; write ... instead"],
];

function within(bounds: readonly number[], character: string): boolean {
  const codePoint = character.codePointAt(0)!;
  return bounds.findIndex((bound) => bound > codePoint) % 2 === 1;
}

/** A byte-order mark and a bad byte are passed over, having been reported already. */
function nameFlaw(name: string): Flaw | undefined {
  let offset = 0;
  for (const character of name) {
    if (within(digitBounds, character)) {
      if (offset === 0) return { offset, message: `identifier cannot begin with digit ${show(character)}` };
    } else if (!within(letterBounds, character) && !/[_\ufeff\ud800-\udfff]/u.test(character)) {
      const advice = lookalikes.find(([characters]) => characters.includes(character))?.[1];
      return { offset, message: `invalid character ${show(character)} in identifier${advice ? ` (${advice})` : ""}` };
    }
    offset += character.length;
  }
  return undefined;
}

/** As Go's `%#U` does. */
function show(character: string): string {
  const name = codePointName(character.codePointAt(0)!);
  return /[\p{C}\p{Z}]/u.test(character) ? name : `${name} '${character}'`;
}
