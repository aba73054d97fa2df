import type * as ast from "../parser/ast.js";
import type { Diagnostic } from "../parser/source.js";
import { basicTypes, signatureOf } from "./basics.js";
import { checkBranches } from "./statements/branches.js";
import { Collector } from "./declarations/collect.js";
import { FuncEntity, VarEntity } from "./entities.js";
import { Checker, Env } from "./env.js";
import { displayOf, showName } from "./entry-display.js";
import { Redefinitions } from "./entry-redefinitions.js";
import { declareImport } from "./declarations/imports.js";
import type { CheckedPackage, CheckInput, Info } from "./info.js";
import { orderInitialization } from "./declarations/init-order.js";
import { checkInstantiationCycles } from "./declarations/instantiation-cycles.js";
import { LimitExceeded } from "./limits.js";
import type { Entity, Func, Package, Var } from "./objects.js";
import { runPending } from "./package.js";
import { resolutionOrder } from "./declarations/resolution-order.js";
import { Scope } from "./scope.js";
import { checkStatement } from "./statements/statements.js";
import { universe } from "./universe.js";

/** What the entries of a REPL have declared so far. They are all parts of one package. */
export interface EntryScope {
  readonly pkg: Package;
  readonly names: ReadonlyMap<string, Entity>;
  /** Prints a value: `func(value any, staticType string, isInterface bool)`. */
  readonly show?: Entity;
}

/** An entry as the declarations of a package: its variables are package variables, and its statements a function. */
export interface CheckedEntry extends CheckedPackage {
  readonly main: Func;
  /** A variable that counts the variable declarations that have run. */
  readonly progress: Var;
  /** In order. Each holds once `progress` has reached its `stage`. */
  readonly bindings: readonly { readonly name: string; readonly entity: Entity; readonly stage: number }[];
  /** For a function that takes the place of an earlier one, that one. */
  readonly replaced: ReadonlyMap<Func, Func>;
  /** Takes back the methods that the entry gave to earlier types. */
  undo(): void;
}

/** Checks a part of an entry, in a scope of its own, so that it may hide any earlier name. */
class PartChecker extends Checker {
  override readonly scope: Scope;
  override readonly pkg: Package;
  override readonly info: Info;
  override readonly diagnostics: Diagnostic[];

  constructor(whole: Checker, pkg: Package, outer: Scope) {
    super(whole.input);
    this.scope = new Scope(outer);
    this.pkg = pkg;
    this.info = whole.info;
    this.diagnostics = whole.diagnostics;
  }
}

const isHoisted = (statement: ast.Stmt): statement is ast.DeclStmt =>
  statement.kind === "DeclStmt" && statement.decl.keyword !== "var";

/** Checks the one file of `input`, with the statements that stand between its declarations. */
export function checkEntry(input: CheckInput, statements: readonly ast.Stmt[], earlier: EntryScope): CheckedEntry {
  return new EntryChecker(input, earlier).check(statements);
}

class EntryChecker {
  private readonly whole: Checker;
  private readonly file: ast.File;
  private readonly scope = new Scope(universe);
  private readonly redefinitions = new Redefinitions();
  private readonly bindings: CheckedEntry["bindings"][number][] = [];
  private readonly decls: ast.Decl[] = [];
  private readonly variables: ast.ValueSpec[] = [];
  private readonly body: ast.Stmt[] = [];
  private readonly signature = signatureOf([], []);
  private readonly progress: Var;
  private stage = 0;

  constructor(
    input: CheckInput,
    private readonly earlier: EntryScope,
  ) {
    this.whole = new Checker(input);
    this.file = input.files[0];
    for (const [name, entity] of earlier.names) this.scope.insert(name, entity);
    // No Go identifier has a `$`.
    this.progress = new VarEntity("package", "$progress", this.file.pos, earlier.pkg, basicTypes.int);
    this.scope.insert(this.progress.name, this.progress);
    if (earlier.show) this.scope.insert(showName, earlier.show);
    this.declareVariable(this.progress);
  }

  check(statements: readonly ast.Stmt[]): CheckedEntry {
    const { whole, file, earlier, redefinitions } = this;
    try {
      this.checkParts(statements.filter(({ kind }) => kind !== "Empty"));
    } catch (error) {
      redefinitions.undo();
      if (!(error instanceof LimitExceeded)) throw error;
      whole.error(file.pos, error.message);
    }
    const main = new FuncEntity("entry", file.end, earlier.pkg, this.signature);
    const span = { pos: file.pos, end: file.end };
    const decls: ast.Decl[] = [
      ...this.decls,
      { kind: "GenDecl", ...span, keyword: "var", specs: this.variables },
      this.mainDeclaration(main),
    ];
    return {
      input: { ...whole.input, files: [{ ...file, imports: [], decls }] },
      pkg: earlier.pkg,
      info: whole.info,
      diagnostics: [...whole.diagnostics].sort((a, b) => a.pos - b.pos),
      bodyless: [],
      lacks: [],
      linkNames: new Map(),
      main,
      progress: this.progress,
      bindings: this.bindings,
      replaced: redefinitions.replaced,
      undo: () => redefinitions.undo(),
    };
  }

  /** Declarations that stand together may refer to each other. Otherwise a name is known from its declaration on. */
  private checkParts(statements: readonly ast.Stmt[]): void {
    const { file } = this;
    const plain = statements.filter((statement) => !isHoisted(statement));
    const pending = [...file.decls, ...statements.filter(isHoisted).map(({ decl }) => decl)];
    pending.sort((a, b) => a.pos - b.pos);
    for (const spec of file.imports) this.part((env) => declareImport(env, spec));
    this.part((env) => checkBranches(env, { kind: "Block", pos: file.pos, end: file.end, statements: plain }));
    for (const statement of plain) {
      this.declarations(pending.splice(0, pending.filter(({ pos }) => pos < statement.pos).length));
      this.statement(statement, statement === statements.at(-1));
    }
    this.declarations(pending);
  }

  /** Runs a check in a new scope, and makes what it declares known to the rest of the entry. */
  private part(check: (env: Env) => void): void {
    const env = this.newEnv(this.whole);
    const { checker } = env;
    check(env);
    runPending(checker);
    if (checker.diagnostics.length === 0) checkInstantiationCycles(checker);
    if (checker.diagnostics.length === 0) for (const late of checker.lateChecks) late();
    checker.diagnostics.push(...checker.bodyless);
    for (const name of checker.scope.names()) {
      const entity = checker.scope.own(name)!;
      this.scope.insert(name, entity);
      this.bindings.push({ name, entity, stage: entity.kind === "var" ? this.stage : 0 });
    }
  }

  private declarations(decls: readonly ast.Decl[]): void {
    if (decls.length === 0) return;
    // Only a whole file has variables here.
    for (const decl of decls) {
      if (decl.kind === "GenDecl" && decl.keyword === "var") this.variables.push(...(decl.specs as ast.ValueSpec[]));
      else this.decls.push(decl);
    }
    this.part(({ checker }) => {
      const collector = new Collector(checker);
      const packageName = { ...this.file.packageName, name: checker.pkg.name };
      collector.addFile({ ...this.file, packageName, imports: [], comments: [], decls });
      const compare = this.redefinitions.prepare(checker, decls);
      collector.attachMethods();
      for (const header of resolutionOrder(collector.headers)) header.check();
      runPending(checker);
      for (const check of collector.bodies) check();
      runPending(checker);
      orderInitialization(checker);
      compare();
    });
  }

  private statement(statement: ast.Stmt, isLast: boolean): void {
    if (statement.kind === "DeclStmt") {
      for (const spec of statement.decl.specs as ast.ValueSpec[]) {
        const { pos, end, names, values } = spec;
        const assignment: ast.Assign = { kind: "Assign", pos, end, lhs: names, op: "=", opPos: pos, rhs: values };
        this.declaring({ ...statement, decl: { ...statement.decl, specs: [spec] } }, assignment);
      }
    } else if (statement.kind === "Assign" && statement.op === ":=") {
      this.declaring(statement, { ...statement, op: "=" });
    } else {
      this.part((env) => {
        const shown = isLast && statement.kind === "ExprStmt" ? displayOf(env, statement) : statement;
        if (shown) this.add(env.block(), shown);
      });
    }
  }

  private add(env: Env, statement: ast.Stmt): void {
    checkStatement(env, statement);
    this.body.push(statement);
  }

  /** Checks a declaration of local variables, then turns them into package variables and it into an assignment. */
  private declaring(statement: ast.Stmt, assignment: ast.Assign): void {
    const names = assignment.lhs.filter((name) => name.kind === "Ident");
    const reused = statement.kind === "Assign" ? this.reusedBy(statement) : [];
    this.stage++;
    this.part((env) => {
      for (const variable of reused) env.scope.insert(variable.name, variable);
      checkStatement(env, statement);
      for (const name of names) {
        const variable = env.info.defs.get(name);
        env.info.defs.delete(name);
        if (variable?.kind !== "var" || name.name === "_") continue;
        this.declareVariable(Object.assign(variable, { role: "package" }));
        env.info.uses.set(name, variable);
        env.info.types.set(name, { mode: "variable", type: variable.type, value: undefined });
      }
      if (assignment.rhs.length > 0) this.body.push(assignment);
      const span = { pos: assignment.end, end: assignment.end };
      const lhs: ast.Expr[] = [{ kind: "Ident", ...span, name: this.progress.name }];
      const rhs: ast.Expr[] = [{ kind: "BasicLit", ...span, literal: "int", text: String(this.stage) }];
      this.add(env, { kind: "Assign", ...span, lhs, op: "=", opPos: span.pos, rhs });
    });
  }

  /** Where Go would accept a `:=`, it assigns to the variables that exist. Otherwise it declares them all anew. */
  private reusedBy(statement: ast.Assign): Var[] {
    const names = statement.lhs.flatMap((name) => (name.kind === "Ident" && name.name !== "_" ? [name.name] : []));
    const known = names
      .map((name) => this.scope.own(name))
      .filter((entity): entity is Var => entity?.kind === "var" && entity.pkg === this.earlier.pkg);
    if (known.length === 0 || known.length === names.length) return [];
    const trial = this.newEnv(new Checker(this.whole.input));
    for (const variable of known) trial.scope.insert(variable.name, variable);
    checkStatement(trial, statement);
    return trial.checker.diagnostics.length === 0 ? known : [];
  }

  /** The top of a function's body. What is learned there is recorded in `whole`. */
  private newEnv(whole: Checker): Env {
    const checker = new PartChecker(whole, this.earlier.pkg, this.scope);
    const version = whole.input.languageVersion(this.file);
    const context = { version, declaresVersion: false, dotImports: new Map(), incomplete: false };
    const func = { signature: this.signature, locals: [], typeParams: [] };
    return new Env(checker, context, checker.scope, undefined, func);
  }

  private declareVariable(variable: Var): void {
    const span = { pos: variable.pos, end: variable.pos };
    const name: ast.Ident = { kind: "Ident", ...span, name: variable.name };
    this.whole.info.defs.set(name, variable);
    this.variables.push({ kind: "ValueSpec", ...span, names: [name], type: undefined, values: [] });
  }

  private mainDeclaration(main: Func): ast.FuncDecl {
    const span = { pos: this.file.pos, end: this.file.end };
    const decl: ast.FuncDecl = {
      kind: "FuncDecl",
      ...span,
      receiver: undefined,
      name: { kind: "Ident", ...span, name: main.name },
      typeParams: [],
      type: { kind: "FuncType", ...span, params: [], results: [] },
      body: { kind: "Block", ...span, statements: this.body },
    };
    this.whole.info.defs.set(decl.name, main);
    this.whole.info.signatures.set(decl, this.signature);
    return decl;
  }
}
