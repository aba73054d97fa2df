import type { Analysis } from "../analysis/index.js";
import { type CallSite, type FunctionSummary, type Provision, splitSymbol } from "../analysis/summary.js";
import type { Syntax } from "../analysis/syntax.js";
import type { Info } from "../checker/info.js";
import type { Label, Var } from "../checker/objects.js";
import type { Signature, Type, TypeParam } from "../checker/types.js";
import type * as ast from "../parser/ast.js";
import type { Pos } from "../parser/source.js";
import { type Code, stable } from "./code.js";
import type { Comments } from "./comments.js";
import { LocalNames } from "./names.js";
import type { PackageContext } from "./package-context.js";
import { Mark, referencesOf } from "./template.js";
import type { Unit } from "./unit.js";

/** The Go file that a declaration comes from. */
export interface FileContext {
  readonly index: number;
  readonly file: ast.File;
  readonly comments: Comments;
}

/** A statement that `break`, `continue` or `goto` can name. */
export interface Target {
  /** What an unlabelled `break` or `continue` would take it for in the output. */
  readonly form: "loop" | "switch" | "block";
  /** Absent for a construct that only implements `goto`. */
  readonly statement?: ast.Stmt;
  readonly label?: Label;
  /** Its label in the output, once a jump has needed one. */
  name?: string;
  /** The code that jumps to each of the labels that it implements. */
  readonly gotos?: ReadonlyMap<Label, (target: Target) => string>;
}

/** The body of a loop over a function. It is a closure in the output, so a jump out of it is finished after the loop. */
export interface IteratorBody {
  readonly loop: ast.Range;
  readonly label: Label | undefined;
  readonly state: string;
  readonly outer: Frame;
  readonly exits: (() => string)[];
}

/** A Go function while its body is emitted. */
export interface GoFunction {
  readonly signature: Signature | undefined;
  readonly index: number;
  literals: number;
  /** The labels that some `goto` names, each with the positions of those statements. */
  readonly gotoTargets: Map<Label, Pos[]>;
  defers?: string;
  recover?: string;
  /** Holds the results of a `return` in the body of a loop over a function. */
  pendingResults?: string;
}

/** A JavaScript function while its body is emitted. */
export class Frame {
  readonly targets: Target[] = [];
  /** The source texts of operands that TypeScript takes for literals by now. */
  readonly narrowed = new Set<string>();
  loopDepth = 0;
  rangeBodies = 0;
  /** Inside a loop with no evident bound. */
  looping = false;

  constructor(
    readonly index: number,
    readonly summary: FunctionSummary,
    readonly go: GoFunction,
    readonly iterator?: IteratorBody,
  ) {}
}

/** A value that a statement computes before its main part. */
export interface Temporary {
  readonly name: string;
  readonly type: string;
  readonly value: string;
}

/** The state of emitting one declaration. */
export class Context {
  readonly analysis: Analysis;
  readonly syntax: Syntax;
  readonly info: Info;
  readonly names: LocalNames;
  readonly provisions: Provision[] = [];
  /** Variables that share their aggregate with the place it came from. */
  readonly borrowed = new Set<Var>();
  /** Variables declared ahead of their statement, in a block that `goto` has turned into a state machine. */
  readonly predeclared = new Set<Var>();
  /** Expressions that have been evaluated already. */
  readonly substitutions = new Map<ast.Expr, Code>();
  readonly describedParams = new Set<TypeParam>();
  /** A position in the Go file whose output holds the declaration: for a method, that of its type. */
  home: Pos;
  private readonly functions: FunctionSummary[] = [];
  /** The position that was marked last. */
  lastPos: Pos = 0;
  private current: Frame | undefined;
  private temporaries: Temporary[] = [];

  constructor(
    readonly pkg: PackageContext,
    private readonly source?: FileContext,
  ) {
    this.home = source?.file.source.base ?? 0;
    this.analysis = pkg.analysis;
    this.syntax = pkg.analysis.syntax;
    this.info = pkg.checked.info;
    this.names = new LocalNames((name) => pkg.isTopLevel(name));
  }

  get frame(): Frame {
    return this.current!;
  }

  get comments(): Comments {
    return this.source!.comments;
  }

  /** From Go 1.22, each iteration of a loop has its own variables. */
  get freshLoopVariables(): boolean {
    return this.pkg.checked.input.languageVersion(this.source!.file) >= 22;
  }

  /** A context for another declaration from the same file. */
  sibling(): Context {
    return new Context(this.pkg, this.source);
  }

  typeOf(expr: ast.Expr): Type {
    return this.syntax.typeOf(expr);
  }

  newFrame(name: string, signature: Signature | undefined, iterator?: IteratorBody): Frame {
    const summary: FunctionSummary = { name, calls: [] };
    const index = this.functions.push(summary) - 1;
    return new Frame(
      index,
      summary,
      iterator?.outer.go ?? { signature, index, literals: 0, gotoTargets: new Map() },
      iterator,
    );
  }

  /** The index of a function literal, which calls may need before the literal itself is emitted. */
  readonly literalFrames = new Map<ast.FuncLit, Frame>();

  inFrame<T>(frame: Frame, emit: () => T): T {
    const outer = this.current;
    this.current = frame;
    const result = this.names.inBlock(emit);
    this.current = outer;
    return result;
  }

  /** Records a call, and gives the key by which holes refer to it. A deferred call belongs to the Go function. */
  addSite(site: CallSite): string {
    const index = site.mode === "defer" ? this.frame.go.index : this.frame.index;
    const looping = this.frame.looping && !site.mode && !this.pkg.standard;
    return `${index}.${this.functions[index].calls.push(looping ? { ...site, looping } : site) - 1}`;
  }

  /** Marks the Go position of the code that follows, for traces and source maps. */
  at(pos: Pos): string {
    this.lastPos = pos;
    const { source } = this.source!.file;
    const line = source.line(pos);
    const offset = pos - source.base;
    // A source map counts UTF-16 units; past this width the column is not worth the search.
    const start = Math.max(0, offset - 400);
    const column = offset - start - source.text.slice(start, offset).lastIndexOf("\n") - 1;
    return `${Mark.Position}${line}:${column}:${this.frame.index}${Mark.Close}`;
  }

  /** Evaluates `code` before the statement being emitted. `type` is its TypeScript type. */
  temporary(base: string, code: Code, type: string): Code {
    const name = this.names.temporary(base);
    this.temporaries.push({ name, type: code.loose || type === "boolean" ? type : "", value: code.text });
    return { ...stable(name), fresh: code.fresh, immutable: code.immutable };
  }

  collectTemporaries<T>(emit: () => T): [Temporary[], T] {
    const outer = this.temporaries;
    const collected: Temporary[] = (this.temporaries = []);
    const result = emit();
    this.temporaries = outer;
    return [collected, result];
  }

  /** Adds the finished declaration to its package. */
  finish(name: string, text: string, extra: Partial<Unit> = {}): void {
    const { refs, typeRefs } = referencesOf(text);
    const packages = new Set([...refs, ...typeRefs].map((symbol) => this.pkg.packageNames.get(splitSymbol(symbol)[0])));
    const shadows = [...this.names.used].filter((local) => packages.has(local));
    this.pkg.units.push({
      name,
      text,
      refs,
      ...(typeRefs.length > 0 && { typeRefs }),
      ...(this.source && { file: this.source.index }),
      ...(this.functions.length > 0 && { functions: this.functions }),
      ...(this.provisions.length > 0 && { provides: this.provisions }),
      ...(shadows.length > 0 && { shadows }),
      ...extra,
    });
  }
}
