import { EmbeddedActionsParser, tokenMatcher, type IToken, type ParserMethod, type TokenType } from "chevrotain";
import type * as ast from "../src/parser/ast.js";
import { maxChain, maxNesting } from "../src/parser/limits.js";
import type { Diagnostic, Pos, SourceFile } from "../src/parser/source.js";
import { LazyLookahead } from "./lookahead.js";
import { Abandon, Recovery } from "./recovery.js";
import * as t from "./tokens.js";

export type GrammarRule<Result, Args extends unknown[] = []> = ParserMethod<Args, Result>;

export interface ParserInput {
  readonly source: SourceFile;
  readonly tokens: IToken[];
  /** Literals that were already reported as malformed. */
  readonly malformed: ReadonlySet<IToken>;
  readonly diagnostics: Diagnostic[];
}

/** Ends the parse of a file that is past a limit. */
export class PastLimit {
  constructor(readonly message: string) {}
}

/**
 * What all rules share: positions, errors in the Go compiler's wording, and lists.
 *
 * chevrotain runs each rule once with placeholder results to record the grammar, so code that looks into a result
 * goes inside ACTION. A choice ends in an alternative that consumes nothing and fails with Go's message; that makes
 * the rule match any token, so an optional use of it needs a GATE.
 */
export abstract class BaseRules extends EmbeddedActionsParser {
  /** chevrotain's index of the last consumed token. */
  declare private currIdx: number;
  protected state: ParserInput | undefined;
  /** In the header of `if`, `for` or `switch`, where `T {` opens the body and not a composite literal. */
  protected inHeader = false;
  protected depth = 0;
  private base = 0;
  private recovery: Recovery | undefined;

  /** Validation takes longer than compiling a small program, so only a test asks for it. */
  constructor(validate = false) {
    super(t.vocabulary, { skipValidations: !validate, lookaheadStrategy: new LazyLookahead() });
  }

  load(state: ParserInput | undefined): void {
    this.state = state;
    this.recovery = undefined;
    this.input = state?.tokens ?? [];
    this.base = state?.source.base ?? 0;
    this.inHeader = false;
    this.depth = 0;
  }

  /** The position of the next token. */
  here(): Pos {
    return this.posOf(this.LA(1));
  }

  /** The position just past the last consumed token. */
  protected end(): Pos {
    return this.base + t.endOf(this.LA(0));
  }

  protected posOf(token: IToken): Pos {
    return this.base + token.startOffset;
  }

  protected at(type: TokenType, distance = 1): boolean {
    return this.LA(distance).tokenType === type;
  }

  protected nextIndex(): number {
    return this.currIdx + 1;
  }

  /** Reports an error that leaves the tree sound, so that type checking can go on. */
  protected complain(at: ast.Span, message: string, hint?: string): void {
    this.state?.diagnostics.push({ pos: at.pos, end: at.end, message, ...(hint && { hint }) });
  }

  protected syntaxError(at: ast.Span, message: string, hint?: string): void {
    this.complain(at, `syntax error: ${message}`, hint);
  }

  protected spanOf(token: IToken): ast.Span {
    return { pos: this.posOf(token), end: this.base + t.endOf(token) };
  }

  /** Reports the next token; `context` is "expected …", or a phrase such as "at end of statement". */
  protected unexpected(context: string, hint?: string): void {
    if (!this.state || (this.at(t.EOF) && this.state.diagnostics.length > 0)) return;
    const separator = context.startsWith("expected") ? ", " : " ";
    const message = `unexpected ${this.describe(this.LA(1))}${separator}${context}`;
    this.syntaxError(this.spanOf(this.LA(1)), message.trimEnd(), hint);
  }

  protected fail(context: string, hint?: string): never {
    this.unexpected(context, hint);
    return this.abandon();
  }

  protected failWith(message: string, at: ast.Span = this.spanOf(this.LA(1)), hint?: string): never {
    this.syntaxError(at, message, hint);
    return this.abandon();
  }

  protected abandon(): never {
    if (this.RECORDING_PHASE) return undefined as never;
    throw new Abandon();
  }

  private describe(token: IToken): string {
    if (token.image === "") return token.startOffset === this.state!.source.text.length ? "EOF" : "newline";
    if (token.tokenType === t.Semicolon) return "semicolon";
    if (token.tokenType === t.Comma) return "comma";
    if (token.tokenType === t.Identifier) return `name ${token.image}`;
    if (tokenMatcher(token, t.BasicLit)) return `literal ${token.image}`;
    return tokenMatcher(token, t.Keyword) ? `keyword ${token.image}` : token.image;
  }

  protected expect(type: TokenType, context?: string): IToken {
    if (!this.at(type)) this.fail(context ?? `expected ${type.LABEL}`);
    return this.CONSUME(type);
  }

  /** `[ token ]`. Like every decision, it needs an `idx` that is unique in its rule. */
  protected accept(idx: number, type: TokenType): boolean {
    return this.option(idx, () => this.CONSUME(type)) !== undefined;
  }

  protected identifier(): ast.Ident {
    return this.identOf(this.expect(t.Identifier));
  }

  protected identOf(token: IToken): ast.Ident {
    const pos = this.posOf(token);
    return { kind: "Ident", pos, end: pos + token.image.length, name: token.image };
  }

  protected identifierList(idx: number): ast.Ident[] {
    const names = [this.identifier()];
    this.many(idx, () => {
      this.CONSUME(t.Comma);
      names.push(this.identifier());
    });
    return names;
  }

  protected stringLit(): ast.BasicLit {
    const token = this.CONSUME(t.StringLit);
    return { kind: "BasicLit", ...this.spanOf(token), literal: "string", text: token.image };
  }

  /** Enters one level of nesting; the caller leaves it with `this.depth--`. */
  protected descend(): void {
    if (++this.depth > maxNesting && this.state)
      throw new PastLimit(`nesting is too deep (the limit is ${maxNesting} levels)`);
  }

  protected limitChain(length: number, of: string): void {
    if (length > maxChain) throw new PastLimit(`chain of ${of} is too long (the limit is ${maxChain})`);
  }

  /** `{ item "," } closer`, where the last comma is optional. */
  protected commaList(idx: number, closer: TokenType, where: string, item: () => void): void {
    const outer = this.inHeader;
    this.inHeader = false;
    let more = true;
    this.many(idx, {
      GATE: () => more && !this.at(closer) && !this.at(t.EOF),
      DEF: () => {
        item();
        more = this.accept(idx, t.Comma);
      },
    });
    if (!this.at(closer)) {
      const hint = this.at(t.Semicolon) && this.at(closer, 2) ? "end the line with a comma" : undefined;
      if (more) this.fail(`expected ${closer.LABEL}`);
      else this.fail(`in ${where}; possibly missing comma or ${closer.LABEL}`, hint);
    }
    this.CONSUME(closer);
    this.inHeader = outer;
  }

  /** `{ item ";" } closer`, where the last semicolon is optional. A broken item does not end the list. */
  protected semicolonList(idx: number, closer: TokenType, where: string, item: () => void): void {
    this.many(idx, {
      GATE: () => !this.at(closer) && !this.at(t.EOF),
      DEF: () =>
        this.recovering(closer, () => {
          this.or(idx + 10, [{ ALT: item }, { ALT: () => this.fail("expected name") }]);
          if (this.accept(idx, t.Semicolon) || this.at(closer)) return;
          this.fail(`in ${where}; possibly missing semicolon or newline or ${closer.LABEL}`);
        }),
    });
    this.expect(closer);
  }

  /** Parses one item of a list that `closer` ends, and after an error moves on to the next. */
  protected recovering(closer: TokenType, item: () => void): void {
    const start = this.nextIndex();
    const { inHeader, depth } = this;
    try {
      item();
    } catch (thrown) {
      if (!(thrown instanceof Abandon)) throw thrown;
      this.recovery ??= new Recovery(this.state!.tokens, this.state!.source.text);
      this.currIdx = this.recovery.resume({ start, failedAt: this.nextIndex(), closer }, thrown) - 1;
      this.inHeader = inHeader;
      this.depth = depth;
    }
  }
}
