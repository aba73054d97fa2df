import { tokenMatcher, type TokenType } from "chevrotain";
import type * as ast from "../src/parser/ast.js";
import type { GrammarRule } from "./base.js";
import { ControlRules } from "./control.js";
import { asTypeParameter } from "./parameters.js";
import { declaresFunction } from "./brackets.js";
import * as t from "./tokens.js";

/** What the top-level rules have found so far, which outlives an error. */
export interface TopLevel {
  packageName?: ast.Ident;
  readonly imports: ast.ImportSpec[];
  readonly decls: ast.Decl[];
  /** Only in a snippet. */
  readonly statements: ast.Stmt[];
}

/** The specification's "Declarations" and "Packages", which complete the grammar. */
export class GoParser extends ControlRules {
  readonly SourceFile: GrammarRule<void, [into: TopLevel]> = this.RULE("SourceFile", (into: TopLevel) => {
    if (!this.at(t.Package)) this.failWith("package statement must be first");
    this.CONSUME(t.Package);
    const name = this.identifier();
    this.ACTION(() => (into.packageName = name));
    this.expect(t.Semicolon, "expected semicolon or newline");
    this.topLevel(() => this.SUBRULE(this.TopLevelDecl, { ARGS: [into] }));
  });

  /** Imports, declarations and statements in any order, without a package clause. */
  readonly Snippet: GrammarRule<void, [into: TopLevel]> = this.RULE("Snippet", (into: TopLevel) => {
    this.topLevel(() =>
      this.OR([
        { GATE: () => this.atSnippetDeclaration(), ALT: () => this.SUBRULE(this.TopLevelDecl, { ARGS: [into] }) },
        {
          ALT: () => {
            const statement = this.SUBRULE(this.Statement);
            this.ACTION(() => into.statements.push(statement));
            this.expect(t.Semicolon, "at end of statement");
          },
        },
      ]),
    );
  });

  private topLevel(item: () => void): void {
    this.MANY({ GATE: () => !this.at(t.EOF), DEF: () => this.recovering(t.EOF, item) });
    this.CONSUME(t.EOF);
  }

  private atSnippetDeclaration(): boolean {
    return this.at(t.Import) || declaresFunction(this.input, this.nextIndex());
  }

  private readonly TopLevelDecl: GrammarRule<void, [into: TopLevel]> = this.RULE("TopLevelDecl", (into: TopLevel) => {
    if (this.at(t.Import) && into.decls.length > 0) {
      this.syntaxError(this.spanOf(this.LA(1)), "imports must appear before other declarations");
    }
    const decl = this.OR<ast.Decl>([
      { ALT: () => this.SUBRULE(this.FunctionDecl) },
      { ALT: () => this.SUBRULE(this.Declaration) },
      { ALT: () => this.genDecl(0, t.Import, () => this.SUBRULE(this.ImportSpec)) },
      { ALT: () => this.failWith("non-declaration statement outside function body") },
    ]);
    this.ACTION(() => {
      if (decl.kind === "FuncDecl" || decl.keyword !== "import") into.decls.push(decl);
      else for (const spec of decl.specs) into.imports.push(spec as ast.ImportSpec);
    });
    if (decl.kind === "FuncDecl" && !decl.body && this.at(t.Semicolon) && this.at(t.LBrace, 2)) {
      this.failWith("unexpected semicolon or newline before {", this.spanOf(this.LA(2)), "put { on the line before");
    }
    this.expect(t.Semicolon, "after top level declaration");
  });

  protected readonly Declaration: GrammarRule<ast.GenDecl> = this.RULE("Declaration", () =>
    this.OR([
      { ALT: () => this.genDecl(0, t.Var, () => this.SUBRULE(this.VarSpec)) },
      { ALT: () => this.genDecl(1, t.Const, () => this.SUBRULE(this.ConstSpec)) },
      { ALT: () => this.genDecl(2, t.Type, () => this.SUBRULE(this.TypeSpec)) },
    ]),
  );

  private genDecl(idx: number, type: TokenType, spec: () => ast.GenDecl["specs"][number]): ast.GenDecl {
    const token = this.CONSUME(type);
    const specs: ast.GenDecl["specs"][number][] = [];
    const group = (): void => {
      this.CONSUME(t.LParen);
      this.semicolonList(idx, t.RParen, "grouped declaration", () => specs.push(spec()));
    };
    this.or(idx + 1, [
      { ALT: group },
      { ALT: () => void specs.push(spec()) },
      { ALT: () => this.fail("expected name") },
    ]);
    const keyword = token.image as ast.GenDecl["keyword"];
    return { kind: "GenDecl", pos: this.posOf(token), end: this.end(), keyword, specs };
  }

  private readonly ImportSpec: GrammarRule<ast.ImportSpec> = this.RULE("ImportSpec", (): ast.ImportSpec => {
    const pos = this.here();
    const name = this.OR([
      { ALT: () => this.identOf(this.CONSUME(t.Identifier)) },
      { ALT: () => this.identOf(this.CONSUME(t.Dot)) },
      { ALT: () => undefined },
    ]);
    if (!this.at(t.StringLit)) {
      if (this.at(t.NumberLit) || this.at(t.RuneLit)) this.failWith("import path must be a string");
      this.failWith("missing import path");
    }
    if (this.state?.malformed.has(this.LA(1))) this.abandon();
    const path = this.stringLit();
    return { kind: "ImportSpec", pos, end: path.end, name, path };
  });

  private readonly ConstSpec: GrammarRule<ast.ValueSpec> = this.RULE("ConstSpec", () =>
    this.valueSpec(() => t.startsType(this.LA(1))),
  );

  private readonly VarSpec: GrammarRule<ast.ValueSpec> = this.RULE("VarSpec", () =>
    this.valueSpec(() => !this.at(t.Assign) && !this.at(t.Define)),
  );

  private valueSpec(hasType: () => boolean): ast.ValueSpec {
    const names = this.identifierList(0);
    const type = this.OPTION({ GATE: hasType, DEF: () => this.SUBRULE(this.Type) });
    const values = this.OPTION1(() => {
      this.equalsSign();
      return this.SUBRULE(this.ExpressionList);
    });
    return { kind: "ValueSpec", pos: names[0].pos, end: this.end(), names, type, values: values ?? [] };
  }

  private equalsSign(): true {
    if (this.at(t.Define)) this.unexpected("expected =");
    this.CONSUME(t.AssignOrDefine);
    return true;
  }

  private readonly TypeSpec: GrammarRule<ast.TypeSpec> = this.RULE("TypeSpec", (): ast.TypeSpec => {
    const name = this.identifier();
    const open = this.here();
    const { typeParams = [], length } = this.OR<{ typeParams?: ast.Field[]; length?: ast.Expr }>([
      { GATE: () => this.atTypeParameters(), ALT: () => ({ typeParams: this.SUBRULE(this.TypeParameters) }) },
      { GATE: () => this.at(t.Identifier, 2), ALT: () => this.typeParametersOrLength() },
      { ALT: () => ({}) },
    ]);
    const alias = this.OPTION({ GATE: () => !length, DEF: () => this.equalsSign() }) ?? false;
    if (!length && !t.startsType(this.LA(1))) this.fail("in type declaration");
    const elem = this.SUBRULE(this.Type);
    const type: ast.Expr = length ? { kind: "ArrayType", pos: open, end: elem.end, length, elem } : elem;
    return { kind: "TypeSpec", pos: name.pos, end: type.end, name, typeParams, alias, type };
  });

  /** After `[P`, anything that can neither continue an array length nor end it. */
  private atTypeParameters(): boolean {
    const next = this.LA(3);
    return (
      this.at(t.Identifier, 2) &&
      !tokenMatcher(next, t.BinaryOp) &&
      ![t.RBracket, t.Dot, t.LParen, t.LBrace].includes(next.tokenType)
    );
  }

  private typeParametersOrLength(): { typeParams?: ast.Field[]; length?: ast.Expr } {
    this.CONSUME(t.LBracket);
    const length = this.bracketedExpression();
    const first = this.ACTION(() => asTypeParameter(length, this.at(t.Comma)));
    return this.OR1<{ typeParams?: ast.Field[]; length?: ast.Expr }>([
      {
        GATE: () => first !== undefined,
        ALT: () => {
          if (!this.accept(1, t.Comma) && !this.at(t.RBracket))
            this.fail("in parameter list; possibly missing comma or ]");
          return { typeParams: this.parameterList(2, t.RBracket, [first!]) };
        },
      },
      {
        ALT: () => {
          this.expect(t.RBracket);
          return { length };
        },
      },
      { ALT: () => this.fail("expected ]") },
    ]);
  }

  /** Methods too. */
  private readonly FunctionDecl: GrammarRule<ast.FuncDecl> = this.RULE("FunctionDecl", (): ast.FuncDecl => {
    const pos = this.posOf(this.CONSUME(t.Func));
    const receivers = this.OPTION({ GATE: () => this.at(t.LParen), DEF: () => this.SUBRULE(this.Parameters) });
    if (receivers?.length === 0) this.complain(this.spanOf(this.LA(1)), "method has no receiver");
    let receiver = receivers?.[0];
    if (receiver && (receivers!.length > 1 || receiver.names.length > 1)) {
      this.complain(this.spanOf(this.LA(1)), "method has multiple receivers");
      receiver = { ...receiver, names: receiver.names.slice(0, 1) };
    }
    const name = this.identOf(this.expect(t.Identifier, receivers ? "expected name" : "expected name or ("));
    if (receivers && this.at(t.LBracket))
      this.syntaxError(this.spanOf(this.LA(1)), "method must have no type parameters");
    const typeParams = this.OPTION1(() => this.SUBRULE(this.TypeParameters)) ?? [];
    const type = this.SUBRULE(this.Signature, { ARGS: [this.here()] });
    const body = this.OPTION2(() => this.SUBRULE(this.Block));
    return { kind: "FuncDecl", pos, end: this.end(), receiver, name, typeParams, type, body };
  });

  constructor(validate = false) {
    super(validate);
    this.performSelfAnalysis();
  }
}
