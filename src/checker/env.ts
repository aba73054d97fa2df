import type * as ast from "../parser/ast.js";
import { noPos, type Diagnostic, type Pos } from "../parser/source.js";
import type { Constant } from "./constant.js";
import type { CheckInput, Info, Lack } from "./info.js";
import { render, type Message } from "./messages.js";
import type { Entity, Package, Var } from "./objects.js";
import { Operand } from "./operand.js";
import { Scope } from "./scope.js";
import type { Named, Signature, Type, TypeParam } from "./types.js";
import { universe } from "./universe.js";

export type Place = Pos | ast.Span | Operand;

export function spanOf(place: Place): Pick<Diagnostic, "pos" | "end"> {
  const span = place instanceof Operand ? place.expr : place;
  return typeof span === "number" ? { pos: span } : { pos: span.pos, end: span.end };
}

/** A package-level declaration, as a node of the graph that orders initialisation. */
export interface Declaration {
  readonly entities: readonly Entity[];
  readonly initializer: ast.Expr | undefined;
  readonly references: Set<Entity>;
}

export interface EnclosingFunction {
  readonly signature: Signature;
  readonly locals: Var[];
  /** Those of the declared function around this code, or of its receiver. */
  readonly typeParams: readonly TypeParam[];
}

export interface TypeArgumentUse {
  readonly param: TypeParam;
  readonly arg: Type;
  readonly at: Place;
}

/** The state of checking one package. */
export class Checker {
  readonly scope = new Scope(universe);
  readonly pkg: Package;
  readonly info: Info = {
    types: new Map(),
    defs: new Map(),
    uses: new Map(),
    selections: new Map(),
    instances: new Map(),
    clauseVars: new Map(),
    signatures: new Map(),
    initOrder: [],
  };
  readonly diagnostics: Diagnostic[] = [];
  readonly bodyless: Diagnostic[] = [];
  readonly lacks: Lack[] = [];
  readonly linkNames = new Map<string, string>();
  /** Refusals that count only for a program that is otherwise valid Go. */
  readonly lateChecks: (() => void)[] = [];
  /** Checks that look inside types which may still be under construction. */
  readonly pending: (() => void)[] = [];
  readonly declarations = new Map<Entity, Declaration>();
  readonly used = new Set<Entity>();
  /** The statements that a `break` leaves. */
  readonly brokenOutOf = new Set<ast.Stmt>();
  /** Stand-ins for packages that could not be imported; uses of them are not reported. */
  readonly failedImports = new Set<Package>();
  /** Those of them that Go has, in a dependency, where only their uses are reported. With what to call each. */
  readonly lackedImports = new Map<Package, string>();
  /** The entities being worked out, outermost first. */
  readonly resolving = new Set<Entity>();
  readonly typeArgumentUses: TypeArgumentUse[] = [];
  /** For a receiver's type parameter, the one in its type's declaration. */
  readonly declaredParams = new Map<TypeParam, TypeParam>();
  /** The type parameters in scope where a local type is declared. */
  readonly ambientParams = new Map<Named, readonly TypeParam[]>();
  /** The place being checked, for reporting a limit. */
  progress: Pos = noPos;

  constructor(readonly input: CheckInput) {
    this.pkg = {
      path: input.path,
      name: input.files[0]?.packageName.name ?? "",
      lookup: (name) => this.scope.own(name),
      names: () => this.scope.names(),
    };
  }

  error(at: Place, text: Message, hint?: string): undefined {
    const message = this.render(text);
    // A message about an invalid type only echoes the error that made it invalid.
    if (this.diagnostics.length > 0 && message.indexOf("invalid type") > 0) return;
    if (this.input.pruned && / and not used(:|$)/.test(message)) return;
    const place = spanOf(at);
    this.diagnostics.push(hint === undefined ? { ...place, message } : { ...place, message, hint });
  }

  render(text: Message): string {
    return render(text, (pkg) => (pkg === this.pkg ? "" : pkg.name));
  }

  where(pos: Pos): string {
    const { file, line, column } = this.input.fileSet.position(pos);
    return `${file}:${line}:${column}`;
  }

  /** A continuation line that points elsewhere. */
  note(pos: Pos, text: string): string {
    return pos === noPos ? "" : `\n\t${this.where(pos)}: ${text}`;
  }
}

export interface FileContext {
  readonly version: number;
  /** The version comes from a build constraint, not from go.mod. */
  readonly declaresVersion: boolean;
  /** For each name that a dot import brings in, that import. */
  readonly dotImports: Map<Entity, Entity>;
  /** Set when a dot import failed, so that any undefined name may have come from it. */
  incomplete: boolean;
}

/** Where a piece of syntax stands. Never changed, so work that is put off can keep it. */
export class Env {
  constructor(
    readonly checker: Checker,
    readonly file: FileContext,
    readonly scope: Scope,
    readonly declaration?: Declaration,
    readonly func?: EnclosingFunction,
    readonly iota?: Constant,
  ) {}

  get info(): Info {
    return this.checker.info;
  }

  get pkg(): Package {
    return this.checker.pkg;
  }

  block(): Env {
    return new Env(this.checker, this.file, new Scope(this.scope), this.declaration, this.func, this.iota);
  }

  with(changes: Partial<Pick<Env, "declaration" | "func" | "iota">>): Env {
    const { declaration = this.declaration, func = this.func, iota = this.iota } = changes;
    return new Env(this.checker, this.file, this.scope, declaration, func, iota);
  }

  error(at: Place, message: Message, hint?: string): undefined {
    return this.checker.error(at, message, hint);
  }

  later(check: () => void): void {
    this.checker.pending.push(check);
  }

  /** Reports a feature that is newer than the file's language version. */
  requireVersion(at: Place, minor: number, feature: Message): boolean {
    if (this.file.version >= minor) return true;
    const { version, declaresVersion } = this.file;
    const advice = declaresVersion
      ? `file declares //go:build go1.${version}`
      : `-lang was set to go1.${version}; check go.mod`;
    this.error(at, `${this.checker.render(feature)} requires go1.${minor} or later (${advice})`);
    return false;
  }

  /** Brings a name into the innermost scope. */
  declare(name: ast.Ident, entity: Entity): void {
    this.info.defs.set(name, entity);
    if (name.name === "_") return;
    const other = this.scope.own(name.name);
    if (!other) return this.scope.insert(name.name, entity);
    this.checker.used.add(entity);
    this.error(
      name,
      `${name.name} redeclared in this block${this.checker.note(other.pos, `other declaration of ${name.name}`)}`,
    );
  }

  record<T extends Operand | undefined>(operand: T): T {
    if (operand) this.checker.info.types.set(operand.expr, operand);
    return operand;
  }

  operandOf(expr: ast.Expr): Operand | undefined {
    return this.checker.info.types.get(expr) as Operand | undefined;
  }
}
