import { invalidType } from "../basics.js";
import type { Checker, Env } from "../env.js";
import type { NamedType } from "../type-system/named.js";
import type { Entity } from "../objects.js";
import type { Named, Type } from "../types.js";

/** Works out something about an entity, unless that would need the very thing being worked out. */
export function guardCycle<T>({ checker }: Env, entity: Entity, compute: () => T, fallback: T): T {
  const { resolving } = checker;
  if (resolving.has(entity)) {
    const path = [...resolving];
    const cycle = path.slice(path.indexOf(entity));
    // A cycle of values alone is found again when initialisation is ordered.
    if (cycle.some(({ kind }) => kind !== "var" && kind !== "const")) reportDeclarationCycle(checker, cycle);
    return fallback;
  }
  resolving.add(entity);
  checker.progress = entity.pos;
  const result = compute();
  resolving.delete(entity);
  return result;
}

function reportDeclarationCycle(checker: Checker, cycle: readonly Entity[]): void {
  const first = cycle.reduce((a, b) => (b.pos > 0 && b.pos < a.pos ? b : a));
  const start = cycle.indexOf(first);
  const isType = first.kind === "typeName";
  const title = isType ? "invalid recursive type" : "invalid cycle in declaration";
  reportCycle(checker, [...cycle.slice(start), ...cycle.slice(0, start)], title, isType ? "" : " of");
}

/** Reports at the first entity, and lists each step. */
export function reportCycle(checker: Checker, cycle: readonly Entity[], title: string, preposition: string): void {
  const { name, pos } = cycle[0];
  const at = { pos, end: pos + name.length };
  if (cycle.length === 1) return checker.error(at, `${title}: ${name} refers to itself`);
  const steps = cycle.map((entity, i) =>
    checker.note(entity.pos, `${entity.name} refers to ${cycle[(i + 1) % cycle.length].name}`),
  );
  checker.error(at, `${title}${preposition} ${name}${steps.join("")}`);
}

/** For each defined type that has been checked, the types that its declaration holds directly. */
const heldTypes = new WeakMap<Named, Set<Type>>();

/** Refuses a type that contains itself, through fields, array elements, embedding or type arguments. */
export function checkContainment(checker: Checker, root: Type): void {
  const path = new Set<NamedType>();

  function visit(type: Type, held: Set<Type>): void {
    if (held.has(type)) return;
    held.add(type);
    if (type.kind === "named") {
      const inner = visitDefinition(type.origin as NamedType);
      type.typeArgs.forEach((arg, i) => inner.has(type.origin.typeParams[i]) && visit(arg, held));
    } else {
      for (const part of containedTypes(type)) visit(part, held);
    }
  }

  function visitDefinition(named: NamedType): Set<Type> {
    if (path.has(named)) {
      const cycle = [...path].slice([...path].indexOf(named));
      if (!cycle.some((member) => member.broken))
        reportDeclarationCycle(
          checker,
          cycle.map(({ object }) => object),
        );
      for (const member of cycle) member.broken = true;
    }
    let held = heldTypes.get(named);
    if (held) return held;
    heldTypes.set(named, (held = new Set()));
    if (named.object.pkg !== checker.pkg && named.typeParams.length === 0) return held;
    path.add(named);
    const { underlying } = named;
    if (underlying !== invalidType) visit(named.definition ?? underlying, held);
    path.delete(named);
    return held;
  }

  visit(root, new Set());
}

function containedTypes(type: Type): readonly Type[] {
  switch (type.kind) {
    case "array":
      return [type.elem];
    case "struct":
      return type.fields.map((field) => field.type);
    case "interface":
      return type.embedded;
    case "union":
      return type.terms.map((term) => term.type);
    default:
      return [];
  }
}
