import type { IOrAlt, IToken } from "chevrotain";
import type * as ast from "../src/parser/ast.js";
import { numberKind } from "../src/parser/literals.js";
import type { GrammarRule } from "./base.js";
import * as t from "./tokens.js";
import { TypeRules } from "./types.js";

const precedence = new Map(
  ["||", "&&", "== != < <= > >=", "+ - | ^", "* / % << >> & &^"].flatMap((operators, level) =>
    operators.split(" ").map((operator) => [operator, level + 1] as const),
  ),
);

/** The specification's "Expressions". Chains of operators and suffixes are loops, so they use no stack. */
export abstract class ExpressionRules extends TypeRules {
  protected abstract readonly Block: GrammarRule<ast.Block>;

  protected readonly Expression: GrammarRule<ast.Expr> = this.RULE("Expression", () => {
    this.descend();
    let right = this.SUBRULE(this.UnaryExpr);
    const pending: { left: ast.Expr; operator: IToken }[] = [];
    let operators = 0;
    this.MANY(() => {
      this.limitChain(++operators, "operators");
      const operator = this.CONSUME(t.BinaryOp);
      pending.push({ left: this.reduce(pending, right, precedence.get(operator.image)!), operator });
      right = this.SUBRULE(this.UnaryExpr);
    });
    this.depth--;
    return this.reduce(pending, right, 0);
  });

  /** Applies the waiting operators that bind at least as tightly as `level`. */
  private reduce(pending: { left: ast.Expr; operator: IToken }[], right: ast.Expr, level: number): ast.Expr {
    let y = right;
    while (pending.length > 0 && precedence.get(pending.at(-1)!.operator.image)! >= level) {
      const { left: x, operator } = pending.pop()!;
      y = {
        kind: "Binary",
        pos: x.pos,
        end: y.end,
        op: operator.image as ast.BinaryOp,
        opPos: this.posOf(operator),
        x,
        y,
      };
    }
    return y;
  }

  protected readonly ExpressionList: GrammarRule<ast.Expr[]> = this.RULE("ExpressionList", () => {
    const list = [this.SUBRULE(this.Expression)];
    this.MANY(() => {
      this.CONSUME(t.Comma);
      list.push(this.SUBRULE(this.Expression));
    });
    return list;
  });

  /** Takes in the specification's PrimaryExpr, to save a call for each operand. */
  private readonly UnaryExpr: GrammarRule<ast.Expr> = this.RULE("UnaryExpr", () => {
    const depth = this.depth;
    const operators: IToken[] = [];
    this.MANY(() => {
      this.descend();
      operators.push(this.CONSUME(t.UnaryOp));
    });
    let x = this.OR(this.operandChoices);
    this.MANY1({
      GATE: () => !this.at(t.LBrace) || this.takesLiteralValue(x),
      DEF: () => {
        this.descend();
        x = this.OR1([
          { ALT: () => this.SUBRULE(this.Selector, { ARGS: [x] }) },
          { ALT: () => this.SUBRULE(this.Arguments, { ARGS: [x] }) },
          { ALT: () => this.SUBRULE(this.Index, { ARGS: [x] }) },
          { ALT: () => this.SUBRULE(this.LiteralValue, { ARGS: [x] }) },
        ]);
      },
    });
    for (let i = operators.length - 1; i >= 0; i--) x = this.unary(operators[i], x);
    this.depth = depth;
    return x;
  });

  private readonly operandChoices: IOrAlt<ast.Expr>[] = [
    { ALT: () => this.identOf(this.CONSUME(t.Identifier)) },
    { ALT: () => this.basicLit() },
    { ALT: () => this.parenthesized() },
    { ALT: () => this.SUBRULE(this.FunctionLit) },
    { ALT: () => this.SUBRULE(this.TypeLit) },
    { ALT: () => this.fail("expected expression") },
  ];

  /** Or, without a body, a function type. */
  private readonly FunctionLit: GrammarRule<ast.Expr> = this.RULE("FunctionLit", (): ast.Expr => {
    const type = this.functionType();
    const body = this.OPTION(() => this.SUBRULE(this.Block));
    return body ? { kind: "FuncLit", pos: type.pos, end: body.end, type, body } : type;
  });

  /** Or a type assertion. */
  private readonly Selector: GrammarRule<ast.Expr, [x: ast.Expr]> = this.RULE("Selector", (x: ast.Expr) => {
    const pos = x?.pos;
    this.CONSUME(t.Dot);
    return this.OR<ast.Expr>([
      {
        ALT: () => {
          const name = this.identOf(this.CONSUME(t.Identifier));
          return { kind: "Selector", pos, end: name.end, x, name };
        },
      },
      {
        ALT: () => {
          this.CONSUME(t.LParen);
          const type = this.OR1([{ ALT: () => void this.CONSUME(t.Type) }, { ALT: () => this.SUBRULE(this.Type) }]);
          this.expect(t.RParen);
          return { kind: "TypeAssert", pos, end: this.end(), x, type };
        },
      },
      { ALT: () => this.fail("expected name or (") },
    ]);
  });

  private readonly Arguments: GrammarRule<ast.Expr, [fun: ast.Expr]> = this.RULE("Arguments", (fun: ast.Expr) => {
    const lparen = this.posOf(this.CONSUME(t.LParen));
    const args: ast.Expr[] = [];
    let spread = false;
    this.commaList(0, t.RParen, "argument list", () => {
      if (spread) this.fail("expected )");
      args.push(this.SUBRULE(this.Expression));
      spread = this.accept(1, t.Ellipsis);
    });
    return { kind: "Call" as const, pos: fun?.pos, end: this.end(), fun, lparen, args, spread };
  });

  /** Or a slice expression, or type arguments. */
  private readonly Index: GrammarRule<ast.Expr, [x: ast.Expr]> = this.RULE("Index", (x: ast.Expr) => {
    this.CONSUME(t.LBracket);
    if (this.at(t.RBracket)) this.fail("expected operand");
    const first = this.OPTION({ GATE: () => !this.at(t.Colon), DEF: () => this.bracketedExpression() });
    return this.OR<ast.Expr>([
      { ALT: () => this.sliceBounds(x, first) },
      {
        ALT: () => {
          const indices = this.typeArguments(1, first!);
          return { kind: "Index", pos: x?.pos, end: this.end(), x, indices };
        },
      },
      { ALT: () => this.fail("expected comma, : or ]") },
    ]);
  });

  private sliceBounds(x: ast.Expr, low: ast.Expr | undefined): ast.SliceExpr {
    const bound = (idx: number): ast.Expr | undefined =>
      this.option(idx, {
        GATE: () => !this.at(t.Colon) && !this.at(t.RBracket),
        DEF: () => this.bracketedExpression(),
      });
    const missing = (which: string): ast.BadExpr => {
      const at = this.spanOf(this.LA(1));
      this.complain(at, `${which} index required in 3-index slice`);
      return { kind: "BadExpr", ...at };
    };
    this.CONSUME(t.Colon);
    let high = bound(2);
    const max = this.OPTION4(() => {
      high ??= missing("middle");
      this.CONSUME(t.Colon);
      return bound(3) ?? missing("final");
    });
    this.expect(t.RBracket);
    return { kind: "SliceExpr", pos: x?.pos, end: this.end(), x, low, high, max };
  }

  private readonly LiteralValue: GrammarRule<ast.Expr, [type?: ast.Expr]> = this.RULE(
    "LiteralValue",
    (type?: ast.Expr) => {
      if (type?.kind === "Paren")
        this.syntaxError(this.spanOf(this.LA(1)), "cannot parenthesize type in composite literal");
      const lbrace = this.posOf(this.CONSUME(t.LBrace));
      const elements: ast.Expr[] = [];
      this.descend();
      this.commaList(0, t.RBrace, "composite literal", () => {
        const key = this.OR(this.elementChoices);
        const value = this.OPTION1(() => {
          this.CONSUME(t.Colon);
          return this.OR1(this.elementChoices);
        });
        elements.push(value ? { kind: "KeyValue", pos: key.pos, end: value.end, key, value } : key);
      });
      this.depth--;
      return { kind: "CompositeLit" as const, pos: type?.pos ?? lbrace, end: this.end(), type, lbrace, elements };
    },
  );

  private readonly elementChoices: IOrAlt<ast.Expr>[] = [
    { ALT: () => this.SUBRULE(this.LiteralValue) },
    { ALT: () => this.SUBRULE(this.Expression) },
  ];

  private takesLiteralValue(x: ast.Expr): boolean {
    switch (x.kind) {
      case "Paren":
        return this.takesLiteralValue(x.x);
      case "Ident":
      case "Selector":
        return !this.inHeader;
      case "Index":
        return !this.inHeader && !isSurelyValue(x);
      default:
        return x.kind === "ArrayType" || x.kind === "SliceType" || x.kind === "StructType" || x.kind === "MapType";
    }
  }

  private basicLit(): ast.Expr {
    const token = this.CONSUME(t.BasicLit);
    const { tokenType, image: text } = token;
    const pos = this.posOf(token);
    const end = pos + text.length;
    if (this.state?.malformed.has(token)) return { kind: "BadExpr", pos, end };
    const literal = tokenType === t.StringLit ? "string" : tokenType === t.RuneLit ? "rune" : numberKind(text);
    return { kind: "BasicLit", pos, end, literal, text };
  }

  private parenthesized(): ast.Paren {
    const pos = this.posOf(this.CONSUME(t.LParen));
    const x = this.bracketedExpression();
    this.expect(t.RParen);
    return { kind: "Paren", pos, end: this.end(), x };
  }

  private unary(operator: IToken, x: ast.Expr): ast.Expr {
    const pos = this.posOf(operator);
    if (operator.tokenType === t.Star) return { kind: "Star", pos, end: x.end, x };
    if (operator.tokenType === t.Arrow && x.kind === "ChanType") return this.receiveOnly(pos, x);
    return { kind: "Unary", pos, end: x.end, op: operator.image as ast.UnaryOp, x };
  }

  /** "The <- operator associates with the leftmost chan possible": `<-chan<- chan T` is `<-chan (<-chan T)`. */
  private receiveOnly(pos: number, type: ast.ChanType): ast.ChanType {
    if (type.direction === "both") return { ...type, pos, direction: "receive" };
    if (type.direction === "receive") return this.failWith("unexpected <-, expected chan");
    if (type.elem.kind === "ChanType")
      return { ...type, pos, direction: "receive", elem: this.receiveOnly(type.elem.pos, type.elem) };
    return this.failWith(`unexpected ${this.textOf(type.elem)}, expected chan`);
  }

  /** For a message: on one line, with spaces around binary operators. */
  protected textOf(node: ast.Node): string {
    if (node.kind === "Binary") return `${this.textOf(node.x)} ${node.op} ${this.textOf(node.y)}`;
    const { text, base } = this.state!.source;
    return text.slice(node.pos - base, node.end - base).replace(/\s+/g, " ");
  }
}

function isSurelyValue(x: ast.Expr): boolean {
  if (x.kind === "Index") return isSurelyValue(x.x) || x.indices.some(isSurelyValue);
  return ["BasicLit", "CompositeLit", "FuncLit", "SliceExpr", "TypeAssert", "Call", "Unary", "Binary"].includes(x.kind);
}
