import type { IOrAlt } from "chevrotain";
import type * as ast from "../src/parser/ast.js";
import type { GrammarRule } from "./base.js";
import { ExpressionRules } from "./expressions.js";
import * as t from "./tokens.js";

/** A `for` statement's range clause, which starts out like an assignment. */
export interface RangeClause extends ast.Span {
  readonly kind: "RangeClause";
  readonly lhs: readonly ast.Expr[];
  readonly define: boolean;
  readonly x: ast.Expr;
}

/** The specification's "Statements", but for those with a header. */
export abstract class StatementRules extends ExpressionRules {
  protected abstract readonly Declaration: GrammarRule<ast.GenDecl>;
  protected abstract readonly IfStmt: GrammarRule<ast.If>;
  protected abstract readonly ForStmt: GrammarRule<ast.Stmt>;
  protected abstract readonly SwitchStmt: GrammarRule<ast.Stmt>;
  protected abstract readonly SelectStmt: GrammarRule<ast.Stmt>;

  protected readonly Block: GrammarRule<ast.Block> = this.RULE("Block", () => {
    const outer = this.inHeader;
    this.inHeader = false;
    const pos = this.posOf(this.CONSUME(t.LBrace));
    const statements = this.SUBRULE(this.StatementList, { ARGS: ["}"] });
    this.expect(t.RBrace);
    this.inHeader = outer;
    return { kind: "Block" as const, pos, end: this.end(), statements };
  });

  protected readonly StatementList: GrammarRule<ast.Stmt[], [enders: string]> = this.RULE(
    "StatementList",
    (enders: string) => {
      const statements: ast.Stmt[] = [];
      const item = (): void => {
        if (!t.startsStatement(this.LA(1))) this.fail(`expected ${enders}`);
        statements.push(this.SUBRULE(this.Statement));
        if (!this.accept(0, t.Semicolon) && !this.at(t.RBrace)) this.fail("at end of statement");
      };
      this.MANY({
        GATE: () => !this.at(t.RBrace) && !this.at(t.Case) && !this.at(t.Default) && !this.at(t.EOF),
        DEF: () => this.recovering(t.RBrace, item),
      });
      return statements;
    },
  );

  private readonly statementChoices: IOrAlt<ast.Stmt>[] = [
    { GATE: () => this.at(t.Identifier) && this.at(t.Colon, 2), ALT: () => this.labeledStmt() },
    { ALT: () => this.declarationStmt() },
    { ALT: () => this.SUBRULE(this.IfStmt) },
    { ALT: () => this.SUBRULE(this.ForStmt) },
    { ALT: () => this.SUBRULE(this.SwitchStmt) },
    { ALT: () => this.SUBRULE(this.SelectStmt) },
    { ALT: () => this.SUBRULE(this.Block) },
    { ALT: () => this.returnStmt() },
    { ALT: () => this.branchStmt() },
    { ALT: () => this.goOrDeferStmt() },
    { GATE: () => t.startsExpression(this.LA(1)), ALT: () => this.SUBRULE(this.SimpleStmt) as ast.Stmt },
    { GATE: () => this.at(t.Semicolon), ALT: () => this.emptyStmt() },
    { ALT: () => this.fail("expected statement") },
  ];

  protected readonly Statement: GrammarRule<ast.Stmt> = this.RULE("Statement", () => {
    this.descend();
    const statement = this.OR(this.statementChoices);
    this.depth--;
    return statement;
  });

  protected readonly SimpleStmt: GrammarRule<ast.Stmt | RangeClause, [inFor?: boolean]> = this.RULE(
    "SimpleStmt",
    (inFor?: boolean) => {
      const pos = this.here();
      const lhs = this.SUBRULE(this.ExpressionList);
      const x = lhs[0];
      const opPos = this.here();
      if (lhs.length > 1 && !this.at(t.Assign) && !this.at(t.Define)) this.fail("expected := or = or comma");
      return this.OR<ast.Stmt | RangeClause>([
        { ALT: () => this.assignment(pos, lhs, inFor) },
        {
          ALT: () => {
            const op = this.CONSUME(t.AssignOp).image.slice(0, -1) as ast.BinaryOp;
            const value = this.SUBRULE(this.Expression);
            return { kind: "Assign", pos, end: value.end, lhs, op, opPos, rhs: [value] };
          },
        },
        {
          ALT: () => {
            const op = this.CONSUME(t.IncDec).image as "++" | "--";
            return { kind: "IncDec", pos, end: this.end(), x, op };
          },
        },
        {
          ALT: () => {
            this.CONSUME(t.Arrow);
            const value = this.SUBRULE(this.Expression);
            return { kind: "Send", pos, end: value.end, channel: x, arrowPos: opPos, value };
          },
        },
        { ALT: () => ({ kind: "ExprStmt", pos, end: this.end(), x }) },
      ]);
    },
  );

  private assignment(pos: number, lhs: ast.Expr[], inFor: boolean | undefined): ast.Assign | RangeClause {
    const operator = this.CONSUME(t.AssignOrDefine);
    const define = operator.tokenType === t.Define;
    const range = this.OPTION({ GATE: () => inFor === true, DEF: () => this.rangeClause(pos, lhs, define) });
    if (range && !this.RECORDING_PHASE) return range;
    const rhs = this.SUBRULE(this.ExpressionList);
    return { kind: "Assign", pos, end: this.end(), lhs, op: define ? ":=" : "=", opPos: this.posOf(operator), rhs };
  }

  protected rangeClause(pos: number, lhs: ast.Expr[], define: boolean): RangeClause {
    this.CONSUME(t.Range);
    const x = this.SUBRULE(this.Expression);
    return { kind: "RangeClause", pos, end: x.end, lhs, define, x };
  }

  private declarationStmt(): ast.DeclStmt {
    const decl = this.SUBRULE(this.Declaration);
    return { kind: "DeclStmt", pos: decl.pos, end: decl.end, decl };
  }

  private emptyStmt(): ast.Empty {
    return { kind: "Empty", pos: this.here(), end: this.here() };
  }

  private labeledStmt(): ast.Labeled {
    const label = this.identOf(this.CONSUME(t.Identifier));
    const colon = this.CONSUME(t.Colon);
    if (this.at(t.Case) || this.at(t.Default)) this.failWith("missing statement after label", this.spanOf(colon));
    const body =
      this.OPTION({ GATE: () => !this.at(t.RBrace), DEF: () => this.SUBRULE(this.Statement) }) ?? this.emptyStmt();
    return { kind: "Labeled", pos: label.pos, end: body.end, label, body };
  }

  private returnStmt(): ast.Return {
    const pos = this.posOf(this.CONSUME(t.Return));
    const results = this.OPTION1({
      GATE: () => !this.at(t.Semicolon) && !this.at(t.RBrace),
      DEF: () => this.SUBRULE(this.ExpressionList),
    });
    return { kind: "Return", pos, end: this.end(), results: results ?? [] };
  }

  private branchStmt(): ast.Branch {
    const token = this.CONSUME(t.Branch);
    const keyword = token.image as ast.Branch["keyword"];
    const label = this.OPTION2({
      GATE: () => keyword !== "fallthrough",
      DEF: () => this.identOf(this.CONSUME(t.Identifier)),
    });
    if (keyword === "goto" && !label) this.fail("expected name");
    return { kind: "Branch", pos: this.posOf(token), end: this.end(), keyword, label };
  }

  private goOrDeferStmt(): ast.Go | ast.Defer {
    const token = this.CONSUME(t.GoOrDefer);
    let call = this.SUBRULE(this.Expression);
    if (call.kind === "Paren") this.complain(call, `expression in ${token.image} must not be parenthesized`);
    while (call.kind === "Paren") call = call.x;
    return { kind: token.image === "go" ? "Go" : "Defer", pos: this.posOf(token), end: this.end(), call };
  }
}
