import type { PackageFacts } from "../analysis/facts.js";
import type { Analysis } from "../analysis/index.js";
import { componentsOf, receiverBase } from "../analysis/shapes.js";
import { isExportedName, symbolOf } from "../analysis/summary.js";
import { inspect } from "../analysis/syntax.js";
import type { CheckedPackage } from "../checker/info.js";
import type { Entity, Func, TypeName, Var } from "../checker/objects.js";
import type { Named, Type, TypeParam } from "../checker/types.js";
import type * as ast from "../parser/ast.js";
import type { Pos } from "../parser/source.js";
import { topLevelName } from "./names.js";
import { ref, typed } from "./template.js";
import type { Unit } from "./unit.js";
import { Operands } from "./watch/accesses.js";
import type { Watch } from "./watch/sites.js";

export interface EmitOptions {
  /** The facts of a package that this one imports, directly or not. */
  facts(path: string): PackageFacts;
  /** The files that a `//go:embed` directive names; `data` has one byte in each code unit. */
  embed?(patterns: string[], pos: Pos): { name: string; data: string }[];
  /** Code that the compiler does not see may call any of the package's functions and set any of its variables. */
  open?: boolean;
  /** Another package imports it, as an external test may even a `main` package. */
  imported?: boolean;
  /** Every `for` loop yields, and loops and functions call `checkpoint`, which the host adds to the runtime. */
  interruptible?: boolean;
  /** Instruments the package for src/explore. The result can only be rendered as a script. */
  watch?: Watch;
}

/** A type declared in a function. It moves to the top level, taking its function's type parameters along. */
interface LocalType {
  readonly name: string;
  readonly outerParams: readonly TypeParam[];
}

/** What the declarations of one package share while they are emitted. */
export class PackageContext {
  readonly path: string;
  readonly standard: boolean;
  readonly watch: Watch | undefined;
  /** Set if the package is watched. */
  readonly operands: Operands | undefined;
  readonly units: Unit[] = [];
  /** The descriptors of unnamed types that have been declared, by type key. */
  readonly hoisted = new Map<string, string>();
  readonly namedDescriptors = new Set<string>();
  /** The names of the packages that emitted code has referred to, by path. */
  readonly packageNames = new Map<string, string>();
  private readonly localTypes = new Map<TypeName, LocalType>();
  private readonly generatedNames = new Map<string, number>();

  constructor(
    readonly checked: CheckedPackage,
    readonly analysis: Analysis,
    readonly options: EmitOptions,
  ) {
    this.path = checked.pkg.path;
    this.standard = checked.input.standard;
    this.watch = options.watch;
    this.operands = this.watch && new Operands(analysis.syntax, checked.input.files);
    for (const decl of checked.input.files.flatMap((file) => file.decls)) this.findLocalTypes(decl);
  }

  isTopLevel(name: string): boolean {
    return this.checked.pkg.lookup(name) !== undefined || this.generatedNames.has(name);
  }

  /** A top-level name of our own. Those of locals end in `$` and a number from 1, so these have a 0 before theirs. */
  uniqueName(base: string): string {
    const count = this.generatedNames.get(base) ?? (this.checked.pkg.lookup(base) ? 1 : 0);
    this.generatedNames.set(base, count + 1);
    return count === 0 ? topLevelName(base) : `${base}$0${count}`;
  }

  /** Whether a script keeps this package variable as the one element of a typed array, where a store allocates nothing. */
  isUnboxed(variable: Var): boolean {
    if (this.standard || this.watch || this.options.open || isExportedName(variable.name)) return false;
    return this.analysis.variables.usage(variable).updated;
  }

  /** A package variable as an operand, or as the target of an assignment. */
  variableText(variable: Var): string {
    return ref(this.symbolOf(variable)) + (this.isUnboxed(variable) ? typed("", "[0]") : "");
  }

  isLocalType(object: TypeName): boolean {
    return this.localTypes.has(object);
  }

  nameOf(entity: Entity): string {
    const base = entity.kind === "func" ? receiverBase(entity.origin.type) : undefined;
    if (base) return `${this.nameOf(base.origin.object)}.${entity.name}`;
    return (entity.kind === "typeName" ? this.localTypes.get(entity)?.name : undefined) ?? topLevelName(entity.name);
  }

  /** The symbol of a package-level entity or method, or with a suffix that of something derived from it. */
  symbolOf(entity: Entity, suffix = ""): string {
    const { path, name } = entity.pkg!;
    this.packageNames.set(path, name);
    return symbolOf(path, this.nameOf(entity) + suffix);
  }

  typeParamsOf(type: Named): readonly TypeParam[] {
    return [...this.outerParams(type), ...type.origin.typeParams];
  }

  /** A generic type named without arguments, as in its own declaration, has its parameters. */
  typeArgsOf(type: Named): readonly Type[] {
    return [...this.outerParams(type), ...(type.typeArgs.length > 0 ? type.typeArgs : type.typeParams)];
  }

  isGeneric(type: Type): boolean {
    return (
      type.kind === "typeParam" ||
      (type.kind === "named" ? this.typeArgsOf(type) : componentsOf(type)).some((part) => this.isGeneric(part))
    );
  }

  /** Whether a method is a real JavaScript method, rather than a function that takes its receiver as a parameter. */
  usesThis(method: Func): boolean {
    if (receiverBase(method.origin.type)?.origin.underlying.kind !== "struct") return false;
    if (method.pkg?.path === this.path) return !this.analysis.receivers.isNilSafe(method.origin);
    return !this.options.facts(method.pkg!.path).nilSafe.includes(this.nameOf(method));
  }

  callsRecover(func: Func): boolean {
    return this.factsOf(func.pkg!.path).recovers.includes(this.nameOf(func));
  }

  private ownFacts: PackageFacts | undefined;

  factsOf(path: string): PackageFacts {
    if (path !== this.path) return this.options.facts(path);
    if (this.ownFacts) return this.ownFacts;
    const facts = { nilSafe: [] as string[], recovers: [] as string[] };
    for (const decl of this.checked.input.files.flatMap((file) => file.decls)) {
      const func = decl.kind === "FuncDecl" ? this.checked.info.defs.get(decl.name) : undefined;
      if (decl.kind !== "FuncDecl" || func?.kind !== "func") continue;
      if (this.analysis.receivers.isNilSafe(func)) facts.nilSafe.push(this.nameOf(func));
      if (decl.body && this.analysis.syntax.callsRecover(decl.body)) facts.recovers.push(this.nameOf(func));
    }
    return (this.ownFacts = facts);
  }

  private outerParams(type: Named): readonly TypeParam[] {
    return this.localTypes.get(type.origin.object)?.outerParams ?? [];
  }

  private findLocalTypes(decl: ast.Decl): void {
    if (decl.kind === "GenDecl" && decl.keyword === "type") return;
    const signature = decl.kind === "FuncDecl" ? this.checked.info.signatures.get(decl) : undefined;
    const outerParams = signature ? [...signature.receiverTypeParams, ...signature.typeParams] : [];
    inspect(decl, (node) => {
      const object = node.kind === "TypeSpec" && !node.alias ? this.checked.info.defs.get(node.name) : undefined;
      if (object?.kind === "typeName") this.localTypes.set(object, { name: this.uniqueName(object.name), outerParams });
    });
  }
}
