import type { IToken, TokenType } from "chevrotain";
import { declaresFunction } from "./brackets.js";
import * as t from "./tokens.js";

/** Thrown after an error is reported, to give up the innermost statement, field or declaration. */
export class Abandon {
  /** With `resumeAt`, every enclosing construct is given up, and the top level goes on from that token. */
  constructor(readonly resumeAt?: number) {}
}

/** Indices of tokens. */
export interface BrokenItem {
  readonly start: number;
  readonly failedAt: number;
  /** Ends the list that the item belongs to; EOF at the top level. */
  readonly closer: TokenType;
}

/** Decides where parsing goes on after an error. It would rather miss a second error than report an echo of the first. */
export class Recovery {
  private readonly bracesBalance: boolean;

  constructor(
    private readonly tokens: readonly IToken[],
    private readonly text: string,
  ) {
    const count = (type: TokenType): number => tokens.filter((token) => token.tokenType === type).length;
    this.bracesBalance = count(t.LBrace) === count(t.RBrace);
  }

  /** Returns the first token of the next item, or throws to give up the enclosing lists too. */
  resume(item: BrokenItem, thrown: Abandon): number {
    if (item.closer === t.EOF) {
      const next = thrown.resumeAt ?? (this.bracesBalance ? this.nextItem(item) : item.failedAt);
      return this.nextTopLevelItem(Math.max(next, item.start + 1));
    }
    if (thrown.resumeAt !== undefined) throw thrown;
    if (this.beginsFunction(item.start)) throw new Abandon(item.start);
    // Where a brace is missing, the other braces say nothing about the structure of this declaration.
    if (!this.bracesBalance) throw new Abandon(item.failedAt);
    const next = this.nextItem(item);
    if (this.beginsFunction(next)) throw new Abandon(next);
    return next;
  }

  /** Lines indented further than the file's first, and closing brackets, are what is left of the broken declaration. */
  private nextTopLevelItem(from: number): number {
    const margin = this.indentation(0) ?? 0;
    let index = from;
    for (; index < this.tokens.length - 1; index++) {
      const type = this.tokens[index].tokenType;
      const starts = t.startsStatement(this.tokens[index]) && type !== t.LBrace && type !== t.Semicolon;
      if ((starts || type === t.Import) && (this.indentation(index) ?? Infinity) <= margin) break;
    }
    return Math.min(index, this.tokens.length - 1);
  }

  /** Undefined unless the token is the first on its line. */
  private indentation(index: number): number | undefined {
    const offset = this.tokens[index].startOffset;
    let start = offset;
    while (this.text[start - 1] === " " || this.text[start - 1] === "\t") start--;
    return start === 0 || this.text[start - 1] === "\n" ? offset - start : undefined;
  }

  /** `func name` at the left margin is surely a new declaration, whatever is still open. */
  private beginsFunction(index: number): boolean {
    return (
      this.tokens[index].tokenType === t.Func && this.indentation(index) === 0 && declaresFunction(this.tokens, index)
    );
  }

  /** Skips the rest of a broken item, with all the brackets that it opened. */
  private nextItem({ start, failedAt, closer }: BrokenItem): number {
    const { tokens } = this;
    const open = new OpenBrackets();
    let inHeader = [t.If, t.For, t.Switch].includes(tokens[start].tokenType);
    for (let index = start; index < tokens.length - 1; index++) {
      const { tokenType: type, image } = tokens[index];
      if (type === t.LBrace) inHeader = false;
      if (open.track(type) || index < failedAt) continue;
      if (type === closer) return index;
      if (index > start && (this.beginsFunction(index) || this.followsLabel(index, open))) return index;
      if (type !== t.Semicolon || open.awaits(t.RBrace) || (inHeader && image === ";")) continue;
      if (!this.continuesAfter(index, open)) return index + 1;
    }
    return tokens.length - 1;
  }

  private followsLabel(index: number, open: OpenBrackets): boolean {
    const type = this.tokens[index].tokenType;
    return (type === t.Case || type === t.Default) && !open.innermost() && this.tokens[index - 1].tokenType === t.Colon;
  }

  /** Whether a line break has split one construct: before `{`, `else` or `.`, or in a list that is closed soon. */
  private continuesAfter(semicolon: number, open: OpenBrackets): boolean {
    if ([t.LBrace, t.Else, t.Dot].includes(this.tokens[semicolon + 1].tokenType)) return true;
    if (!open.innermost()) return false;
    let depth = 0;
    for (const { tokenType: type } of this.tokens.slice(semicolon, semicolon + 500)) {
      if (t.closerOf.has(type)) depth++;
      else if (t.isCloser(type) && depth-- === 0) return type === open.innermost();
    }
    return false;
  }
}

/** The closing brackets that are still awaited. */
class OpenBrackets {
  private readonly awaited: TokenType[] = [];
  private readonly counts = new Map<TokenType, number>();

  /** Returns whether the token opened a bracket or closed an open one. */
  track(type: TokenType): boolean {
    const closer = t.closerOf.get(type);
    if (closer) {
      this.awaited.push(closer);
      this.counts.set(closer, (this.counts.get(closer) ?? 0) + 1);
      return true;
    }
    if (!this.awaits(type)) return false;
    for (let closed; closed !== type;) {
      closed = this.awaited.pop()!;
      this.counts.set(closed, this.counts.get(closed)! - 1);
    }
    return true;
  }

  awaits(closer: TokenType): boolean {
    return (this.counts.get(closer) ?? 0) > 0;
  }

  innermost(): TokenType | undefined {
    return this.awaited.at(-1);
  }
}
