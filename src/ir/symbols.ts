import { componentsOf, receiverBase } from "../analysis/shapes.js";
import { symbolOf } from "../analysis/summary.js";
import { inspect } from "../analysis/syntax.js";
import type { CheckedPackage } from "../checker/info.js";
import type { Entity, TypeName } from "../checker/objects.js";
import type { Named, Type, TypeParam } from "../checker/types.js";
import type * as ast from "../parser/ast.js";

/** Words that JavaScript reserves and globals that emitted code uses. */
export const reservedValues: ReadonlySet<string> = new Set(
  `arguments await catch class debugger delete do enum eval export extends false finally function implements in
  instanceof let new null private protected public static super this throw true try typeof void while with yield
  break case const continue default else for if import interface package return switch var undefined NaN Infinity Math BigInt BigUint64Array Boolean Number native nil`.split(
    /\s+/,
  ),
);

export const reservedTypes: ReadonlySet<string> = new Set(
  `any bigint boolean never number object string symbol unknown keyof infer readonly unique asserts abstract as
  intrinsic declare namespace module require exports globalThis Object Promise`.split(/\s+/),
);

/** `$` cannot occur in a Go identifier, so no changed name collides with an unchanged one. */
export const topLevelName = (name: string): string =>
  reservedValues.has(name) || reservedTypes.has(name) ? name + "$0" : name;

/** A type declared in a function. It moves to the top level, taking its function's type parameters along. */
interface LocalType {
  readonly name: string;
  readonly outerParams: readonly TypeParam[];
}

/** Gives names that are unique in more than one package, as the entries of a REPL need. */
export interface Naming {
  nameOf(entity: Entity): string;
  uniqueName(base: string): string;
}

/** Names the top-level declarations of one package, and those that it refers to. */
export class Symbols {
  readonly path: string;
  /** The names of the packages that have been referred to, by path. */
  readonly packageNames = new Map<string, string>();
  private readonly localTypes = new Map<TypeName, LocalType>();
  private readonly generatedNames = new Map<string, number>();

  constructor(
    private readonly checked: CheckedPackage,
    private readonly naming?: Naming,
  ) {
    this.path = checked.pkg.path;
    for (const decl of checked.input.files.flatMap((file) => file.decls)) this.findLocalTypes(decl);
  }

  isTopLevel(name: string): boolean {
    return this.checked.pkg.lookup(name) !== undefined || this.generatedNames.has(name);
  }

  /** A top-level name of our own. Those of locals end in `$` and a number from 1, so these have a 0 before theirs. */
  uniqueName(base: string): string {
    if (this.naming) return this.naming.uniqueName(base);
    // A type's descriptor has its name and a `$`.
    const count = this.generatedNames.get(base) ?? (this.isTopLevel(base.replace(/\$$/, "")) ? 1 : 0);
    this.generatedNames.set(base, count + 1);
    return count === 0 ? topLevelName(base) : `${base}$0${count}`;
  }

  isLocalType(object: TypeName): boolean {
    return this.localTypes.has(object);
  }

  nameOf(entity: Entity): string {
    const base = entity.kind === "func" ? receiverBase(entity.origin.type) : undefined;
    if (base) return `${this.nameOf(base.origin.object)}.${entity.name}`;
    const local = entity.kind === "typeName" ? this.localTypes.get(entity)?.name : undefined;
    return (
      local ?? (this.naming && entity.pkg?.path === this.path ? this.naming.nameOf(entity) : topLevelName(entity.name))
    );
  }

  /** The symbol of a package-level entity or method, or with a suffix that of something derived from it. */
  symbolOf(entity: Entity, suffix = ""): string {
    const { path, name } = entity.pkg!;
    this.packageNames.set(path, name);
    return symbolOf(path, this.nameOf(entity) + suffix);
  }

  /** The symbol of a name in this package. */
  own(name: string): string {
    return symbolOf(this.path, name);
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
