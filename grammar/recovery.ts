import type { IToken, TokenType } from "chevrotain";
import * as t from "./tokens.js";

/** Thrown after an error is reported, to give up the innermost statement, field or declaration. */
export class Abandon {
  /** With `resumeAt`, every enclosing construct is given up, and the declaration at that token is parsed afresh. */
  constructor(readonly resumeAt?: number) {}
}

/** Whether the token is `func name` at the left margin: surely a new declaration, whatever is still open. */
export function beginsFunction(tokens: readonly IToken[], index: number, text: string): boolean {
  return text[tokens[index].startOffset - 1] === "\n" && declaresFunction(tokens, index);
}

/** Tells `func f` and `func (r T) m(…)` from a function literal. */
export function declaresFunction(tokens: readonly IToken[], index: number): boolean {
  if (tokens[index].tokenType !== t.Func) return false;
  if (tokens[index + 1].tokenType === t.Identifier) return true;
  if (tokens[index + 1].tokenType !== t.LParen) return false;
  const name = afterBrackets(tokens, index + 1);
  return tokens[name].tokenType === t.Identifier && tokens[name + 1].tokenType === t.LParen;
}

/** The index after the bracket that closes the one at `open`, or that of EOF. */
export function afterBrackets(tokens: readonly IToken[], open: number): number {
  let depth = 0;
  for (let index = open; index < tokens.length - 1; index++) {
    const type = tokens[index].tokenType;
    if (t.closerOf.has(type)) depth++;
    else if (t.isCloser(type) && --depth === 0) return index + 1;
  }
  return tokens.length - 1;
}

export interface BrokenItem {
  readonly start: number;
  readonly failedAt: number;
  /** Ends the list that the item belongs to. */
  readonly closer: TokenType;
}

/**
 * Finds where the item after a broken one starts. The rest of the broken item is skipped with all the brackets that it
 * opened, because whatever is found in there is more likely an echo of the first error than a second one.
 */
export function nextItem(tokens: readonly IToken[], text: string, { start, failedAt, closer }: BrokenItem): number {
  const awaited: TokenType[] = [];
  const counts = new Map<TokenType, number>();
  const count = (type: TokenType, change = 0): number => counts.set(type, (counts.get(type) ?? 0) + change).get(type)!;
  let inHeader = [t.If, t.For, t.Switch].includes(tokens[start].tokenType);
  for (let index = start; index < tokens.length - 1; index++) {
    const { tokenType: type, image } = tokens[index];
    const skipping = index >= failedAt;
    if (skipping && index > start && beginsFunction(tokens, index, text)) return index;
    const opened = t.closerOf.get(type);
    if (opened) {
      awaited.push(opened);
      count(opened, 1);
      if (type === t.LBrace) inHeader = false;
    } else if (t.isCloser(type) && count(type) > 0) {
      for (let closed; closed !== type;) count((closed = awaited.pop()!), -1);
    } else if (
      skipping &&
      (type === closer || (index > start && awaited.length === 0 && startsClause(tokens, index)))
    ) {
      return index;
    } else if (type === t.Semicolon && skipping && count(t.RBrace) === 0 && !(inHeader && image === ";")) {
      const next = tokens[index + 1].tokenType;
      const continues = next === t.LBrace || next === t.Else || next === t.Dot;
      if (!continues && !(awaited.length > 0 && closesSoon(tokens, index, awaited.at(-1)!))) return index + 1;
    }
  }
  return tokens.length - 1;
}

/** Tells a list that lacks a comma at the end of a line from one that is never closed. */
function closesSoon(tokens: readonly IToken[], from: number, closer: TokenType): boolean {
  let depth = 0;
  for (const { tokenType: type } of tokens.slice(from, from + 500)) {
    if (t.closerOf.has(type)) depth++;
    else if (t.isCloser(type) && depth-- === 0) return type === closer;
  }
  return false;
}

function startsClause(tokens: readonly IToken[], index: number): boolean {
  const type = tokens[index].tokenType;
  return (type === t.Case || type === t.Default) && tokens[index - 1].tokenType === t.Colon;
}
