import {
  allMembers,
  anyType,
  errorType,
  findMember,
  type Func,
  identical,
  type Interface,
  isExported,
  type Named,
  needsAddress,
  type Package,
  type Signature,
  type Type,
  typeSet,
  underlying,
} from "../checker/index.js";
import type { Entity } from "../checker/objects.js";
import { instantiateSignature } from "../checker/substitute.js";
import type { Bindings } from "./kinds.js";
import { hasHandles, isContext, isHostValue, isOpaque, membersOf, takesContext } from "./shapes.js";

/** Which way a value crosses: into Go, or out of it. */
export type Direction = "in" | "out";

export function opposite(direction: Direction): Direction {
  return direction === "in" ? "out" : "in";
}

export function exportedEntities(pkg: Package): Entity[] {
  const entities = pkg
    .names()
    .filter(isExported)
    .flatMap((name) => pkg.lookup(name) ?? []);
  return entities.sort((a, b) => a.pos - b.pos);
}

/** The exported methods of a type, or with `addressed` those of a pointer to it. */
export function exportedMethods(type: Type, addressed: boolean): Func[] {
  return [...new Set(allMembers(type).map(({ name }) => name))].filter(isExported).flatMap((name) => {
    const member = findMember(type, name, undefined);
    if (typeof member !== "object" || member.entity.kind !== "func") return [];
    return addressed || !needsAddress(member) ? [member.entity] : [];
  });
}

/** A function's signature as JavaScript sees it: a generic one has `any` for each type parameter, if that is allowed. */
export function callableSignature({ type }: Func): Signature | undefined {
  if (type.typeParams.length === 0) return type;
  const unconstrained = type.typeParams.every(({ constraint }) => {
    const { methods, terms } = typeSet(underlying(constraint) as Interface);
    return methods.length === 0 && !terms;
  });
  return unconstrained
    ? instantiateSignature(
        type,
        type.typeParams.map(() => anyType),
      )
    : undefined;
}

/** An exported struct type that JavaScript can allocate. */
export function constructible(entity: Entity): Named | undefined {
  if (entity.kind !== "typeName" || entity.type.kind !== "named") return undefined;
  const { type } = entity;
  return type.underlying.kind === "struct" && type.typeParams.length <= type.typeArgs.length ? type : undefined;
}

/** With data bindings, the methods that a struct's function has for its plain objects. */
export function valueMethods(struct: Named): Func[] {
  return isOpaque(struct)
    ? []
    : exportedMethods(struct, false).filter(({ name }) => !/^Marshal(?:JSON|Text)$/.test(name));
}

/** The types that can cross between a package and JavaScript, as far as the generated Go must know of them. */
export class Surface {
  /** The function and interface types that JavaScript may have to implement. */
  readonly implemented: Type[] = [];
  /** The named types whose methods JavaScript can call. */
  readonly receivers = new Set<Named>();
  context = false;
  /** Whether a value can come out whose methods only its dynamic type knows. */
  dynamic = false;
  /** Whether an empty interface can go in. */
  takesAny = false;
  private readonly seen = { in: new Set<Type>(), out: new Set<Type>() };

  /** The insides of the library's types are left alone: callbacks there would make nearly everything block. */
  constructor(
    private readonly isStandard: (path: string) => boolean,
    private readonly bindings: Bindings,
  ) {}

  addEntity(entity: Entity): void {
    const [signature, struct] = [entity.kind === "func" && callableSignature(entity), constructible(entity)];
    if (signature) this.addSignature(signature, "out");
    if (struct) this.add({ kind: "pointer", elem: struct }, "out");
    if (struct && this.bindings === "data") for (const { type } of valueMethods(struct)) this.addSignature(type, "out");
    if (entity.kind === "var") this.add({ kind: "pointer", elem: entity.type }, "out");
  }

  /** `direction` is the way that the function itself crosses. */
  addSignature({ params, results }: Signature, direction: Direction): void {
    for (const { type } of params) this.add(type, opposite(direction));
    for (const { type } of results) this.add(type, direction);
  }

  private add(type: Type, direction: Direction): void {
    if (this.seen[direction].has(type) || type === errorType || isHostValue(type)) return;
    this.seen[direction].add(type);
    if (isContext(type)) return void (this.context = true);
    const under = underlying(type);
    if (direction === "out") this.addMethods(type);
    if (direction === "in" && (under.kind === "signature" || under.kind === "interface")) this.implement(type);
    if (under.kind === "signature") this.addSignature(under, direction);
    if (under.kind === "interface") {
      for (const method of exportedMethods(type, false)) this.addSignature(method.type, direction);
      if (direction === "out") this.dynamic = true;
      else this.takesAny ||= typeSet(under).methods.length === 0;
    }
    if (under.kind === "struct" && !this.isForeign(type)) {
      const fields = this.bindings === "data" ? membersOf(type) : under.fields.filter(({ name }) => isExported(name));
      for (const field of fields) this.add(field.type, direction);
    }
    if (under.kind === "map") this.add(under.key, direction);
    if ("elem" in under) this.add(under.elem, direction);
    // Through these, values also travel the other way.
    if ((under.kind === "pointer" && direction === "out") || (under.kind === "chan" && under.direction !== "receive")) {
      this.add(under.elem, opposite(direction));
    }
  }

  private isForeign(type: Type): boolean {
    return type.kind === "named" && this.isStandard(type.object.pkg?.path ?? "");
  }

  private addMethods(crossing: Type): void {
    const under = underlying(crossing);
    const data = this.bindings === "data";
    const type = data && under.kind === "pointer" && hasHandles(under.elem) ? under.elem : crossing;
    const isInterface = under.kind === "interface";
    if (type.kind !== "named" || !(data ? type !== crossing || isOpaque(type) || isInterface : !isInterface)) return;
    this.receivers.add(type.origin);
    for (const method of exportedMethods(type, true)) {
      if (!this.isForeign(type)) this.addSignature(method.type, "out");
      else this.context ||= data && takesContext(method.type);
    }
  }

  private implement(type: Type): void {
    const under = underlying(type);
    const methods = under.kind === "interface" ? typeSet(under).methods : undefined;
    if (methods && (methods.length === 0 || !methods.every(({ name }) => isExported(name)))) return;
    if (!this.implemented.some((other) => identical(other, type))) this.implemented.push(type);
  }
}
