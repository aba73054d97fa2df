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

/** Which way a value crosses: into Go, or out of it. */
export type Direction = "in" | "out";

export function opposite(direction: Direction): Direction {
  return direction === "in" ? "out" : "in";
}

export function isContext(type: Type): boolean {
  return type.kind === "named" && type.object.name === "Context" && type.object.pkg?.path === "context";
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

/** The types that can cross between a package and JavaScript, as far as the generated Go must know of them. */
export class Surface {
  /** The function and interface types that JavaScript may have to implement. */
  readonly implemented: Type[] = [];
  /** The named types whose methods JavaScript can call. */
  readonly receivers = new Set<Named>();
  context: Type | undefined;
  private readonly seen = { in: new Set<Type>(), out: new Set<Type>() };

  /** The insides of the library's types are left alone: callbacks there would make nearly everything block. */
  constructor(private readonly isStandard: (path: string) => boolean) {}

  addPackage(pkg: Package): void {
    for (const entity of exportedEntities(pkg)) {
      const [signature, struct] = [entity.kind === "func" && callableSignature(entity), constructible(entity)];
      if (signature) this.addSignature(signature, "out");
      if (struct) this.add({ kind: "pointer", elem: struct }, "out");
      if (entity.kind === "var") this.add({ kind: "pointer", elem: entity.type }, "out");
    }
  }

  /** `direction` is the way that the function itself crosses. */
  addSignature({ params, results }: Signature, direction: Direction): void {
    for (const { type } of params) this.add(type, opposite(direction));
    for (const { type } of results) this.add(type, direction);
  }

  private add(type: Type, direction: Direction): void {
    if (this.seen[direction].has(type) || type === errorType) return;
    this.seen[direction].add(type);
    if (isContext(type)) return void (this.context = type);
    const under = underlying(type);
    const foreign = type.kind === "named" && this.isStandard(type.object.pkg?.path ?? "");
    if (type.kind === "named" && direction === "out" && under.kind !== "interface") {
      this.receivers.add(type.origin);
      if (!foreign) for (const method of exportedMethods(type, true)) this.addSignature(method.type, "out");
    }
    if (direction === "in" && (under.kind === "signature" || under.kind === "interface")) this.implement(type);
    if (under.kind === "signature") this.addSignature(under, direction);
    else if (under.kind === "interface")
      for (const method of exportedMethods(type, false)) this.addSignature(method.type, direction);
    else if (under.kind === "struct" && !foreign)
      for (const field of under.fields) if (isExported(field.name)) this.add(field.type, direction);
    if (under.kind === "map") this.add(under.key, direction);
    if ("elem" in under) this.add(under.elem, direction);
    // Through these, values also travel the other way.
    if ((under.kind === "pointer" && direction === "out") || (under.kind === "chan" && under.direction !== "receive")) {
      this.add(under.elem, opposite(direction));
    }
  }

  private implement(type: Type): void {
    const under = underlying(type);
    const methods = under.kind === "interface" ? typeSet(under).methods : undefined;
    if (methods && (methods.length === 0 || !methods.every(({ name }) => isExported(name)))) return;
    if (!this.implemented.some((other) => identical(other, type))) this.implemented.push(type);
  }
}
