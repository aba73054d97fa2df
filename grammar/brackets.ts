import type { IToken } from "chevrotain";
import * as t from "./tokens.js";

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

/** Tells `func f` and `func (r T) m(…)` from a function literal. */
export function declaresFunction(tokens: readonly IToken[], index: number): boolean {
  if (tokens[index].tokenType !== t.Func) return false;
  if (tokens[index + 1].tokenType === t.Identifier) return true;
  if (tokens[index + 1].tokenType !== t.LParen) return false;
  const name = afterBrackets(tokens, index + 1);
  return tokens[name].tokenType === t.Identifier && tokens[name + 1].tokenType === t.LParen;
}
