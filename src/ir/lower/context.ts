import type { Analysis } from "../../analysis/index.js";
import type { Syntax } from "../../analysis/syntax.js";
import type { Info } from "../../checker/info.js";
import type { Entity, Label } from "../../checker/objects.js";
import type { Signature, Type } from "../../checker/types.js";
import type * as ast from "../../parser/ast.js";
import type { Pos } from "../../parser/source.js";
import { at, declare, read, sequence } from "../build.js";
import type { Expr, Fn, Local, Stmt, Target } from "../tree.js";
import type { Comments } from "./comments.js";
import type { PackageLowering } from "./package-lowering.js";

/** The Go file that a declaration comes from. */
export interface SourceContext {
  readonly index: number;
  readonly file: ast.File;
  readonly comments: Comments;
}

/** A statement that `break`, `continue` or `goto` can name. */
export interface Enclosing {
  readonly target: Target;
  readonly isLoop?: boolean;
  /** Absent for a construct that only implements `goto`. */
  readonly statement?: ast.Stmt;
  readonly label?: Label;
  /** For each of the labels that it implements, what jumps there. */
  readonly gotos?: ReadonlyMap<Label, () => void>;
  used?: boolean;
}

/** The body of a loop over a function. It is a closure in the output, so a jump out of it is finished after the loop. */
export interface IteratorBody {
  readonly label: Label | undefined;
  readonly state: Local;
  readonly exits: (() => void)[];
}

/** A Go function while its body is lowered. */
export interface GoFunction {
  readonly signature: Signature | undefined;
  readonly isLiteral: boolean;
  literals: number;
  /** The labels that some `goto` names, each with the positions of those statements. */
  readonly gotoTargets: Map<Label, Pos[]>;
  defers?: Local;
  recover?: Local;
  /** Its results are variables, whether or not the source names them. */
  hasResultVariables?: boolean;
}

/** A function of the output while its body is lowered. */
export interface Frame {
  readonly fn: Fn;
  readonly go: GoFunction;
  readonly enclosing: Enclosing[];
  readonly iterator?: IteratorBody;
  rangeBodies: number;
}

export function newFn(name: string, results: readonly Type[], more: Partial<Fn> = {}): Fn {
  return { name, results, typeParams: [], params: [], rest: false, body: [], ...more };
}

export function frameOf(fn: Fn, isLiteral = false): Frame {
  const go = { signature: fn.signature, isLiteral, literals: 0, gotoTargets: new Map() };
  return { fn, go, enclosing: [], rangeBodies: 0 };
}

/** The state of lowering one declaration. */
export class Context {
  readonly analysis: Analysis;
  readonly syntax: Syntax;
  readonly info: Info;
  readonly locals = new Map<Entity, Local>();
  /** The locals that are never assigned to once they are declared. */
  readonly fixed = new Set<Local>();
  /** Locals declared ahead of their statement, which therefore assigns to them. */
  readonly predeclared = new Set<Local>();
  /** Operands that have been evaluated already. */
  readonly evaluated = new Map<ast.Expr, Expr>();
  /** Parts of a literal that are zero for now, and are assigned later. */
  readonly postponed = new Set<ast.Expr>();
  /** The functions of literals, which a call may need before the literal itself is lowered. */
  readonly literals = new Map<ast.FuncLit, Fn>();
  /** A position in the Go file whose output holds the declaration: for a method, that of its type. */
  home: Pos;
  /** The statement being lowered. */
  statement: ast.Node | undefined;
  private current: Frame | undefined;
  private output: Stmt[] = [];

  constructor(
    readonly pkg: PackageLowering,
    readonly source: SourceContext,
  ) {
    this.home = source.file.source.base;
    this.analysis = pkg.analysis;
    this.syntax = pkg.analysis.syntax;
    this.info = pkg.checked.info;
  }

  get frame(): Frame {
    return this.current!;
  }

  get comments(): Comments {
    return this.source.comments;
  }

  /** From Go 1.22, each iteration of a loop has its own variables. */
  get freshLoopVariables(): boolean {
    return this.pkg.checked.input.languageVersion(this.source.file) >= 22;
  }

  typeOf(expr: ast.Expr): Type {
    return this.syntax.typeOf(expr);
  }

  /** Makes what `lower` emits the body of the frame's function. */
  inFrame(frame: Frame, lower: () => void): Fn {
    const { current, statement } = this;
    this.current = frame;
    frame.fn.body = this.collect(lower);
    this.current = current;
    this.statement = statement;
    return frame.fn;
  }

  emit(statement: Stmt): void {
    this.output.push(at(this.statement, statement));
  }

  /** The statements that `lower` emits. */
  collect(lower: () => void): Stmt[] {
    const outer = this.output;
    const collected: Stmt[] = (this.output = []);
    lower();
    this.output = outer;
    return collected;
  }

  /** An operand that is evaluated wholly where it stands, since it may be skipped or repeated. */
  unit(lower: () => Expr): Expr {
    let value: Expr | undefined;
    const statements = this.collect(() => (value = lower()));
    return sequence(statements, value!);
  }

  temporary(name: string, type: Type): Local {
    const local: Local = { name, type, role: "temporary" };
    this.fixed.add(local);
    return local;
  }

  /** Whether it has no effect, and gives the same value or object whenever it is evaluated. */
  isStable(x: Expr): boolean {
    if (x.kind === "local") return this.fixed.has(x.local);
    return x.kind === "literal" || x.kind === "spelled" || x.kind === "symbol" || x.kind === "descriptor";
  }

  /** Evaluates an operand now, and gives what stands for it from here on. */
  hold(x: Expr, name: string): Expr {
    if (this.isStable(x)) return x;
    const local = this.temporary(name, x.type);
    this.emit(declare(local, x));
    const held = read(local);
    held.fresh = x.fresh;
    return at(x.at, held);
  }
}
