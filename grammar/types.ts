import type { IOrAlt, TokenType } from "chevrotain";
import type * as ast from "../src/parser/ast.js";
import { BaseRules, type GrammarRule } from "./base.js";
import { groupParameters, type ParameterEntry } from "./parameters.js";
import { afterBrackets } from "./brackets.js";
import * as t from "./tokens.js";

/** The specification's "Types". */
export abstract class TypeRules extends BaseRules {
  protected abstract readonly Expression: GrammarRule<ast.Expr>;

  private readonly typeChoices: IOrAlt<ast.Expr>[] = [
    { ALT: () => this.SUBRULE(this.TypeName) },
    { ALT: () => this.SUBRULE(this.TypeLit) },
    { ALT: () => this.pointerType() },
    { ALT: () => this.functionType() },
    { ALT: () => this.receiveChannelType() },
    { ALT: () => this.parenthesizedType() },
    { ALT: () => this.fail("expected type") },
  ];

  protected readonly Type: GrammarRule<ast.Expr> = this.RULE("Type", () => {
    this.descend();
    const type = this.OR(this.typeChoices);
    this.depth--;
    return type;
  });

  private readonly typeLitChoices: IOrAlt<ast.Expr>[] = [
    { ALT: () => this.SUBRULE(this.ArrayType) },
    { ALT: () => this.SUBRULE(this.StructType) },
    { ALT: () => this.SUBRULE(this.InterfaceType) },
    { ALT: () => this.mapType() },
    { ALT: () => this.channelType() },
  ];

  /** The type literals that cannot be mistaken for an expression. */
  protected readonly TypeLit: GrammarRule<ast.Expr> = this.RULE("TypeLit", () => this.OR(this.typeLitChoices));

  /** With its type arguments, if it has any. */
  private readonly TypeName: GrammarRule<ast.Expr> = this.RULE("TypeName", () => {
    let type: ast.Expr = this.identOf(this.CONSUME(t.Identifier));
    const pos = type.pos;
    this.OPTION(() => {
      this.CONSUME(t.Dot);
      const name = this.identifier();
      type = { kind: "Selector", pos, end: name.end, x: type, name };
    });
    this.OPTION1(() => {
      this.CONSUME(t.LBracket);
      if (this.at(t.RBracket)) this.fail("expected type argument list");
      const indices = this.typeArguments(2, this.SUBRULE(this.Type));
      type = { kind: "Index", pos, end: this.end(), x: type, indices };
    });
    return type;
  });

  /** Slice types too. */
  private readonly ArrayType: GrammarRule<ast.Expr> = this.RULE("ArrayType", (): ast.Expr => {
    const pos = this.posOf(this.CONSUME(t.LBracket));
    const length = this.OR<ast.Expr | undefined>([
      { GATE: () => this.at(t.RBracket), ALT: () => undefined },
      { ALT: () => ({ kind: "Ellipsis", ...this.spanOf(this.CONSUME(t.Ellipsis)), elem: undefined }) },
      { ALT: () => this.bracketedExpression() },
    ]);
    if (this.at(t.Comma)) this.failWith("unexpected comma; expected ]");
    this.expect(t.RBracket);
    const elem = this.SUBRULE(this.Type);
    const end = elem.end;
    return length ? { kind: "ArrayType", pos, end, length, elem } : { kind: "SliceType", pos, end, elem };
  });

  private readonly StructType: GrammarRule<ast.Expr> = this.RULE("StructType", (): ast.Expr => {
    const pos = this.posOf(this.CONSUME(t.Struct));
    const fields: ast.Field[] = [];
    this.expect(t.LBrace);
    this.semicolonList(0, t.RBrace, "struct type", () => fields.push(this.SUBRULE(this.FieldDecl)));
    return { kind: "StructType", pos, end: this.end(), fields };
  });

  private readonly FieldDecl: GrammarRule<ast.Field> = this.RULE("FieldDecl", (): ast.Field => {
    const pos = this.here();
    let names: ast.Ident[] = [];
    const type = this.OR([
      { GATE: () => this.atEmbeddedField(), ALT: () => this.SUBRULE(this.TypeName) },
      {
        GATE: () => this.at(t.Identifier),
        ALT: () => {
          names = this.identifierList(0);
          return this.SUBRULE(this.Type);
        },
      },
      { ALT: () => this.embeddedPointer() },
      { GATE: () => this.at(t.LParen), ALT: () => this.failWith("cannot parenthesize embedded type") },
      { ALT: () => this.fail("expected field name or embedded type") },
    ]);
    const tag = this.OPTION(() => this.stringLit());
    if (this.at(t.NumberLit) || this.at(t.RuneLit)) this.failWith("struct field tag must be a string");
    return { kind: "Field", pos, end: this.end(), names, type, tag };
  });

  private readonly InterfaceType: GrammarRule<ast.Expr> = this.RULE("InterfaceType", (): ast.Expr => {
    const pos = this.posOf(this.CONSUME(t.Interface));
    const elements: ast.Field[] = [];
    this.expect(t.LBrace);
    this.semicolonList(0, t.RBrace, "interface type", () => elements.push(this.SUBRULE(this.InterfaceElem)));
    return { kind: "InterfaceType", pos, end: this.end(), elements };
  });

  private readonly InterfaceElem: GrammarRule<ast.Field> = this.RULE("InterfaceElem", (): ast.Field => {
    const pos = this.here();
    const name = this.OPTION({ GATE: () => this.atMethodName(), DEF: () => this.identOf(this.CONSUME(t.Identifier)) });
    const type = this.OR([
      {
        GATE: () => name !== undefined,
        ALT: () => this.signatureWithoutTypeParameters(1, this.here(), "interface method"),
      },
      { ALT: () => this.SUBRULE(this.TypeElem) },
    ]);
    return { kind: "Field", pos, end: this.end(), names: name ? [name] : [], type, tag: undefined };
  });

  private readonly TypeElem: GrammarRule<ast.Expr> = this.RULE("TypeElem", () => {
    let union = this.SUBRULE(this.TypeTerm);
    this.MANY(() => {
      const opPos = this.posOf(this.CONSUME(t.Pipe));
      const y = this.SUBRULE(this.TypeTerm);
      union = { kind: "Binary", pos: union.pos, end: y.end, op: "|", opPos, x: union, y };
    });
    return union;
  });

  private readonly TypeTerm: GrammarRule<ast.Expr> = this.RULE("TypeTerm", (): ast.Expr => {
    const pos = this.here();
    const underlying = this.accept(0, t.Tilde);
    if (!t.startsType(this.LA(1))) this.fail(underlying ? "expected type" : "expected ~ term or type");
    const x = this.SUBRULE(this.Type);
    return underlying ? { kind: "Unary", pos, end: x.end, op: "~", x } : x;
  });

  protected readonly Signature: GrammarRule<ast.FuncType, [pos: number]> = this.RULE("Signature", (pos: number) => {
    const params = this.SUBRULE(this.Parameters);
    const results = this.OR<ast.Field[]>([
      { GATE: () => this.at(t.LParen), ALT: () => this.SUBRULE(this.Parameters) },
      { GATE: () => t.startsType(this.LA(1)), ALT: () => [unnamed(this.SUBRULE(this.Type))] },
      { ALT: () => [] },
    ]);
    return { kind: "FuncType" as const, pos, end: this.end(), params, results };
  });

  protected readonly Parameters: GrammarRule<ast.Field[]> = this.RULE("Parameters", () => {
    this.expect(t.LParen);
    return this.parameterList(0, t.RParen, []);
  });

  protected readonly TypeParameters: GrammarRule<ast.Field[]> = this.RULE("TypeParameters", () => {
    this.CONSUME(t.LBracket);
    if (this.at(t.RBracket)) this.syntaxError(this.spanOf(this.LA(1)), "empty type parameter list");
    return this.parameterList(0, t.RBracket, []);
  });

  /** One entry between commas; which entries are names is known only at the end of the list. */
  private readonly ParameterDecl: GrammarRule<ParameterEntry, [closer: TokenType]> = this.RULE(
    "ParameterDecl",
    (closer: TokenType) => {
      const constraint = closer === t.RBracket;
      const name = this.OPTION({
        GATE: () => this.atParameterName(constraint),
        DEF: () => this.identOf(this.CONSUME(t.Identifier)),
      });
      const type = this.OR([
        { ALT: () => this.variadicType() },
        {
          GATE: () => constraint && (t.startsType(this.LA(1)) || this.at(t.Tilde)),
          ALT: () => this.SUBRULE(this.TypeElem),
        },
        { GATE: () => t.startsType(this.LA(1)), ALT: () => this.SUBRULE(this.Type) },
        { ALT: () => this.fail(`expected ${closer?.LABEL}`) },
      ]);
      return { name, type };
    },
  );

  protected parameterList(idx: number, closer: TokenType, entries: ParameterEntry[]): ast.Field[] {
    this.commaList(idx, closer, "parameter list", () =>
      entries.push(this.SUBRULE(this.ParameterDecl, { ARGS: [closer] })),
    );
    return this.ACTION(() => {
      const grouped = groupParameters(entries, closer === t.RBracket, this.spanOf(this.LA(0)));
      if (grouped.error) this.syntaxError(grouped.error.at, grouped.error.message);
      return grouped.fields;
    });
  }

  /** What follows the first type argument, with the closing bracket. */
  protected typeArguments(idx: number, first: ast.Expr): ast.Expr[] {
    const list = [first];
    this.many(idx, () => {
      this.CONSUME(t.Comma);
      if (this.at(t.Comma)) this.fail("expected ]");
      this.option(idx, { GATE: () => t.startsType(this.LA(1)), DEF: () => list.push(this.SUBRULE(this.Type)) });
    });
    this.expect(t.RBracket);
    return list;
  }

  protected bracketedExpression(): ast.Expr {
    const outer = this.inHeader;
    this.inHeader = false;
    const x = this.SUBRULE(this.Expression);
    this.inHeader = outer;
    return x;
  }

  protected functionType(): ast.FuncType {
    return this.signatureWithoutTypeParameters(9, this.posOf(this.CONSUME(t.Func)), "function type");
  }

  private signatureWithoutTypeParameters(idx: number, pos: number, what: string): ast.FuncType {
    this.option(idx, () => {
      const at = this.spanOf(this.LA(1));
      if (what === "function type") this.syntaxError(at, `${what} must have no type parameters`);
      else this.complain(at, `${what} must have no type parameters`);
      this.SUBRULE(this.TypeParameters);
    });
    return this.SUBRULE(this.Signature, { ARGS: [pos] });
  }

  private pointerType(): ast.Star {
    const pos = this.posOf(this.CONSUME(t.Star));
    const x = this.SUBRULE(this.Type);
    return { kind: "Star", pos, end: x.end, x };
  }

  private embeddedPointer(): ast.Star {
    const pos = this.posOf(this.CONSUME(t.Star));
    if (this.at(t.LParen)) this.failWith("cannot parenthesize embedded type");
    if (!this.at(t.Identifier)) this.fail("expected name");
    const x = this.SUBRULE(this.TypeName);
    return { kind: "Star", pos, end: x.end, x };
  }

  private parenthesizedType(): ast.Paren {
    const pos = this.posOf(this.CONSUME(t.LParen));
    const x = this.SUBRULE(this.Type);
    this.expect(t.RParen);
    return { kind: "Paren", pos, end: this.end(), x };
  }

  private variadicType(): ast.Ellipsis {
    const pos = this.posOf(this.CONSUME(t.Ellipsis));
    if (!t.startsType(this.LA(1))) this.failWith("... is missing type");
    const elem = this.SUBRULE(this.Type);
    return { kind: "Ellipsis", pos, end: elem.end, elem };
  }

  private mapType(): ast.MapType {
    const pos = this.posOf(this.CONSUME(t.MapKeyword));
    this.expect(t.LBracket);
    const key = this.SUBRULE(this.Type);
    this.expect(t.RBracket);
    const elem = this.SUBRULE(this.Type);
    return { kind: "MapType", pos, end: elem.end, key, elem };
  }

  private channelType(): ast.ChanType {
    const pos = this.posOf(this.CONSUME(t.Chan));
    return this.channelOf(pos, this.accept(0, t.Arrow) ? "send" : "both");
  }

  private receiveChannelType(): ast.ChanType {
    const pos = this.posOf(this.CONSUME(t.Arrow));
    this.expect(t.Chan, "expected keyword chan");
    return this.channelOf(pos, "receive");
  }

  private channelOf(pos: number, direction: ast.ChanDirection): ast.ChanType {
    if (!t.startsType(this.LA(1))) this.failWith("missing channel element type");
    const elem = this.SUBRULE(this.Type);
    return { kind: "ChanType", pos, end: elem.end, direction, elem };
  }

  private atEmbeddedField(): boolean {
    const next = this.LA(2).tokenType;
    if (next === t.LBracket) return !this.atArrayAfterName();
    return [t.Dot, t.Semicolon, t.RBrace, t.StringLit, t.NumberLit, t.RuneLit].includes(next);
  }

  private atParameterName(constraint: boolean): boolean {
    if (!this.at(t.Identifier)) return false;
    if (this.at(t.LBracket, 2)) return this.atArrayAfterName();
    return t.startsType(this.LA(2)) || this.at(t.Ellipsis, 2) || (constraint && this.at(t.Tilde, 2));
  }

  private atMethodName(): boolean {
    if (!this.at(t.LBracket, 2)) return this.at(t.LParen, 2);
    return this.input[afterBrackets(this.input, this.nextIndex() + 1)].tokenType === t.LParen;
  }

  /** `a [N]T` declares `a`, while `a[N]` instantiates it. */
  private atArrayAfterName(): boolean {
    return !t.startsType(this.LA(3)) || t.startsType(this.input[afterBrackets(this.input, this.nextIndex() + 1)]);
  }
}

function unnamed(type: ast.Expr): ast.Field {
  return { kind: "Field", pos: type.pos, end: type.end, names: [], type, tag: undefined };
}
