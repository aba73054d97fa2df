import { createToken, Lexer, type IToken, type TokenType } from "chevrotain";
import * as t from "./tokens.js";

/** Returns the end of the lexeme that starts at `start`, or `start` if there is none. */
type Extent = (text: string, start: number) => number;

function lexeme(name: string, firstCharacters: (string | number)[], extent: Extent, group?: string): TokenType {
  const pattern = (text: string, start: number): [string] | null => {
    const end = extent(text, start);
    return end > start ? [text.slice(start, end)] : null;
  };
  return createToken({ name, pattern, start_chars_hint: firstCharacters, line_breaks: false, ...(group && { group }) });
}

function matching(sticky: RegExp): Extent {
  return (text, start) => {
    sticky.lastIndex = start;
    return sticky.test(text) ? sticky.lastIndex : start;
  };
}

function commentExtent(text: string, start: number): number {
  const second = text[start + 1];
  if (second !== "/" && second !== "*") return start;
  const close = text.indexOf(second === "/" ? "\n" : "*/", start + 2);
  if (close < 0) return text.length;
  if (second === "*") return close + 2;
  return text[close - 1] === "\r" ? close - 1 : close;
}

/** A loop, since a regular expression would run out of stack on a literal of some megabytes. */
function quotedExtent(text: string, start: number): number {
  const quote = text[start];
  if (quote === "`") return text.indexOf("`", start + 1) + 1 || text.length;
  for (let at = start + 1; at < text.length; at++) {
    const character = text[at];
    if (character === quote) return at + 1;
    if (character === "\n") return text[at - 1] === "\r" ? at - 1 : at;
    if (character === "\\" && text[at + 1] !== "\n") at++;
  }
  return text.length;
}

/** chevrotain indexes first characters above U+00FF in buckets of 255, so one from each bucket stands for all. */
const beyondAscii = Array.from({ length: 385 }, (_, i) => (i <= 128 ? 128 + i : (i - 127) * 255));
const letters = [..."abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_", ...beyondAscii];

// Names and literals are matched loosely, so that a malformed one is a single token with a single error.
const Space = lexeme("Space", [..." \t\r\n"], matching(/[ \t\r\n]+/y), Lexer.SKIPPED);
const Comment = lexeme("Comment", ["/"], commentExtent, "comments");
const Word = lexeme("Word", letters, matching(/[\w\u0080-\uffff]+/y));
const Numeral = lexeme(
  "Numeral",
  [..."0123456789."],
  matching(
    /(?:0[xX][\da-fA-F_]*(?:\.[\da-fA-F_]*)?|(?:0[bBoO]|\d)[\d_]*(?:\.[\d_]*)?|\.\d[\d_]*)(?:[eEpP][+-]?[\d_]*)?i?/y,
  ),
);
const Quoted = lexeme("Quoted", [..."\"'`"], quotedExtent);
const Operator = lexeme(
  "Operator",
  [..."()[]{},;~.+-*/%&|^<>=!:"],
  matching(/[()[\]{},;~]|\.\.\.|\.|<-|\+\+|--|&&|\|\||(?:<<|>>|&\^|[-+*/%&|^<>=!:])=?/y),
);

let lexer: Lexer | undefined;

/** Only a test asks for validation, which would slow every start. */
export function createLexer(validate = false): Lexer {
  return new Lexer([Space, Comment, Word, Numeral, Quoted, Operator], {
    positionTracking: "onlyOffset",
    skipValidations: !validate,
    ensureOptimizations: validate,
  });
}

export interface Lexed {
  /** With semicolons inserted, and an EOF token last. */
  readonly tokens: IToken[];
  readonly comments: IToken[];
  /** Runs of characters that begin no token. */
  readonly strays: readonly { offset: number; length: number }[];
}

export function tokenize(text: string): Lexed {
  lexer ??= createLexer();
  const { tokens: lexemes, groups, errors } = lexer.tokenize(text);
  const tokens: IToken[] = [];
  for (let i = 0; i < lexemes.length; i++) {
    const token = lexemes[i];
    token.tokenType = exactType(token);
    token.tokenTypeIdx = token.tokenType.tokenTypeIdx!;
    tokens.push(token);
    if (!endsStatement(token)) continue;
    const last = i + 1 === lexemes.length;
    const limit = last ? text.length : lexemes[i + 1].startOffset;
    const lineEnd = lineEndBetween(text, t.endOf(token), limit);
    if (last || lineEnd < limit) tokens.push(implied(t.Semicolon, lineEnd));
  }
  tokens.push(implied(t.EOF, text.length));
  return { tokens, comments: groups.comments, strays: errors };
}

function exactType({ tokenType, image }: IToken): TokenType {
  if (tokenType === Numeral) return t.NumberLit;
  if (tokenType === Quoted) return image[0] === "'" ? t.RuneLit : t.StringLit;
  return t.spelled.get(image) ?? t.Identifier;
}

const finalTokens = new Set([
  ...[t.Identifier, t.NumberLit, t.RuneLit, t.StringLit, t.IncDec],
  ...[t.RParen, t.RBracket, t.RBrace, t.Return, t.Branch],
]);

/** The specification's "Semicolons": one is inserted after these tokens when they end a line. */
function endsStatement(token: IToken): boolean {
  return finalTokens.has(token.tokenType) && token.image !== "goto";
}

/** Where the line ends in the gap between two tokens; a comment of several lines counts as a line end. */
function lineEndBetween(text: string, start: number, limit: number): number {
  for (let at = start; at < limit; at++) {
    if (text[at] === "\n") return at > start && text[at - 1] === "\r" ? at - 1 : at;
    if (text[at] !== "/") continue;
    const end = commentExtent(text, at);
    if (text[at + 1] === "*" && text.slice(at, end).includes("\n")) return at;
    if (end > at) at = end - 1;
  }
  return limit;
}

function implied(tokenType: TokenType, startOffset: number): IToken {
  return { image: "", startOffset, tokenTypeIdx: tokenType.tokenTypeIdx!, tokenType };
}
