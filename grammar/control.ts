import type { IToken } from "chevrotain";
import type * as ast from "../src/parser/ast.js";
import type { GrammarRule } from "./base.js";
import { StatementRules } from "./statements.js";
import * as t from "./tokens.js";

/** The statements with a header: `if`, `for`, `switch` and `select`. */
export abstract class ControlRules extends StatementRules {
  /** A chain of `else if` is a loop, so its length does not count as nesting. */
  protected readonly IfStmt: GrammarRule<ast.If> = this.RULE("IfStmt", () => {
    const branches = [this.SUBRULE(this.IfBranch)];
    let last: ast.Block | ast.If | undefined;
    this.MANY({
      GATE: () => last === undefined,
      DEF: () => {
        this.limitChain(branches.length, "else branches");
        this.CONSUME(t.Else);
        this.OR([
          { ALT: () => void branches.push(this.SUBRULE(this.IfBranch)) },
          { ALT: () => void (last = this.SUBRULE(this.Block)) },
          { ALT: () => this.failWith("else must be followed by if or statement block") },
        ]);
      },
    });
    const end = this.end();
    for (const { pos, init, condition, then } of branches.reverse()) {
      last = { kind: "If", pos, end, init, condition, then, else: last };
    }
    return last as ast.If;
  });

  private readonly IfBranch: GrammarRule<Omit<ast.If, "kind" | "end" | "else">> = this.RULE("IfBranch", () => {
    const pos = this.posOf(this.CONSUME(t.If));
    const { init, last, semicolon } = this.header("if");
    const condition = this.ACTION(() => {
      if (last) return this.asExpression(last);
      const newline = semicolon?.image === "";
      const message = newline ? "unexpected newline, expected { after if clause" : "missing condition in if statement";
      return this.failWith(message, this.spanOf(semicolon ?? this.LA(1)));
    });
    return { pos, init, condition, then: this.body("if clause") };
  });

  protected readonly ForStmt: GrammarRule<ast.Stmt> = this.RULE("ForStmt", (): ast.Stmt => {
    const pos = this.posOf(this.CONSUME(t.For));
    this.inHeader = true;
    const first = this.OPTION(() => this.rangeClause(this.here(), [], false));
    const head =
      this.OPTION1({
        GATE: () => !first && this.atHeaderStatement("for"),
        DEF: () => this.SUBRULE(this.SimpleStmt, { ARGS: [true] }),
      }) ?? first;
    if (head?.kind !== "RangeClause" && !this.at(t.LBrace) && !this.at(t.Semicolon)) this.fail("expected {");
    const clause = this.OPTION2({
      GATE: () => head?.kind !== "RangeClause",
      DEF: () => this.forClause(),
    });
    this.inHeader = false;
    const test = clause ? clause.condition : head;
    const condition = this.ACTION(() => (test && test.kind !== "RangeClause" ? this.asExpression(test) : undefined));
    const body = this.body("for clause");
    if (head?.kind !== "RangeClause") {
      return { kind: "For", pos, end: body.end, init: clause && head, condition, post: clause?.post, body };
    }
    const [key, value, ...extra] = head.lhs;
    return { kind: "Range", pos, end: body.end, key, value, extra, define: head.define, x: head.x, body };
  });

  /** What follows the init statement. */
  private forClause(): { condition: ast.Stmt | undefined; post: ast.Stmt | undefined } {
    this.CONSUME(t.Semicolon);
    if (this.at(t.LBrace)) this.fail("expected for loop condition");
    const condition = this.optionalSimpleStmt(3, () => !this.at(t.Semicolon));
    this.expect(t.Semicolon, "expected semicolon or newline");
    const post = this.optionalSimpleStmt(4, () => !this.at(t.LBrace));
    if (post?.kind === "Assign" && post.op === ":=") {
      this.syntaxError({ pos: post.opPos, end: post.opPos + 2 }, "cannot declare in post statement of for loop");
    }
    return { condition, post };
  }

  protected readonly SwitchStmt: GrammarRule<ast.Stmt> = this.RULE("SwitchStmt", (): ast.Stmt => {
    const pos = this.posOf(this.CONSUME(t.Switch));
    const { init, last } = this.header("switch");
    const guard = this.ACTION(() => last && this.typeSwitchGuard(last));
    const tag = this.ACTION(() => (last && !guard ? this.asExpression(last) : undefined));
    const clauses: ast.CaseClause[] = this.clauses("switch", () => this.SUBRULE(this.ExpressionList)).map(
      ({ pos, end, head, statements }) => ({ kind: "CaseClause", pos, end, list: head, statements }),
    );
    const end = this.end();
    if (!guard) return { kind: "Switch", pos, end, init, tag, clauses };
    return { kind: "TypeSwitch", pos, end, init, binding: guard.binding, x: guard.x, clauses };
  });

  protected readonly SelectStmt: GrammarRule<ast.Stmt> = this.RULE("SelectStmt", (): ast.Stmt => {
    const pos = this.posOf(this.CONSUME(t.Select));
    const clauses: ast.CommClause[] = this.clauses("select", () => this.SUBRULE(this.SimpleStmt) as ast.Stmt).map(
      ({ pos, end, head, statements }) => ({ kind: "CommClause", pos, end, comm: head, statements }),
    );
    return { kind: "Select", pos, end: this.end(), clauses };
  });

  private clauses<Head>(keyword: string, caseHead: () => Head): Clause<Head>[] {
    if (!this.at(t.LBrace)) this.failWith(`missing { after ${keyword} clause`);
    this.CONSUME(t.LBrace);
    const clauses: Clause<Head>[] = [];
    this.MANY({
      GATE: () => !this.at(t.RBrace) && !this.at(t.EOF),
      DEF: () => {
        const pos = this.here();
        let head: Head | undefined;
        this.recovering(t.RBrace, () => {
          this.OR([
            { ALT: () => void (this.CONSUME(t.Case), (head = caseHead())) },
            { ALT: () => void this.CONSUME(t.Default) },
            { ALT: () => this.fail("expected case or default or }") },
          ]);
          this.expect(t.Colon);
        });
        const colonEnd = this.end();
        const statements = this.SUBRULE(this.StatementList, { ARGS: ["case or default or }"] });
        clauses.push({ pos, end: statements[statements.length - 1]?.end ?? colonEnd, head, statements });
      },
    });
    this.expect(t.RBrace);
    return clauses;
  }

  /** `[ SimpleStmt ";" ] [ SimpleStmt ]` */
  private header(keyword: string): Header {
    this.inHeader = true;
    const first = this.optionalSimpleStmt(0, () => this.atHeaderStatement(keyword));
    if (!this.at(t.LBrace) && !this.at(t.Semicolon)) this.fail("expected {");
    const semicolon = this.OPTION1(() => this.CONSUME(t.Semicolon));
    const second = this.optionalSimpleStmt(2, () => semicolon !== undefined && !this.at(t.LBrace));
    this.inHeader = false;
    return semicolon ? { init: first, last: second, semicolon } : { init: undefined, last: first, semicolon };
  }

  private atHeaderStatement(keyword: string): boolean {
    if (this.at(t.Var)) this.failWith(`var declaration not allowed in ${keyword} initializer`, this.spanOf(this.LA(2)));
    return !this.at(t.LBrace) && !this.at(t.Semicolon);
  }

  private optionalSimpleStmt(idx: number, present: () => boolean): ast.Stmt | undefined {
    return this.option(idx, { GATE: present, DEF: () => this.SUBRULE(this.SimpleStmt) as ast.Stmt });
  }

  private body(after: string): ast.Block {
    if (!this.at(t.LBrace)) this.fail(`expected { after ${after}`);
    return this.SUBRULE(this.Block);
  }

  private typeSwitchGuard(statement: ast.Stmt): { binding: ast.Ident | undefined; x: ast.Expr } | undefined {
    let binding: ast.Expr | undefined;
    let guard: ast.Expr | undefined;
    if (statement.kind === "ExprStmt") guard = statement.x;
    if (statement.kind === "Assign" && statement.op === ":=" && statement.lhs.length + statement.rhs.length === 2) {
      [binding, guard] = [statement.lhs[0], statement.rhs[0]];
    }
    if (guard?.kind !== "TypeAssert" || guard.type || (binding && binding.kind !== "Ident")) return undefined;
    return { binding, x: guard.x };
  }

  private asExpression(statement: ast.Stmt): ast.Expr {
    if (statement.kind === "ExprStmt") return statement.x;
    const { pos, end } = statement;
    if (statement.kind === "Assign" && statement.op === "=") {
      const side = (list: readonly ast.Expr[]): string => {
        const text = list.map((x) => this.textOf(x)).join(", ");
        return list.length === 1 && list[0].kind === "Binary" ? `(${text})` : text;
      };
      const message = `cannot use assignment ${side(statement.lhs)} = ${side(statement.rhs)} as value`;
      this.syntaxError({ pos: statement.opPos, end: statement.opPos + 1 }, message, "to compare, write ==");
    } else {
      const operator =
        statement.kind === "Assign" ? statement.opPos : statement.kind === "Send" ? statement.arrowPos : end - 2;
      this.syntaxError({ pos: operator, end }, `cannot use ${this.textOf(statement)} as value`);
    }
    return { kind: "BadExpr", pos, end };
  }
}

interface Header {
  readonly init: ast.Stmt | undefined;
  readonly last: ast.Stmt | undefined;
  readonly semicolon: IToken | undefined;
}

interface Clause<Head> extends ast.Span {
  /** Absent in `default`. */
  readonly head: Head | undefined;
  readonly statements: ast.Stmt[];
}
