import { comparableInterface, invalidType, isOfClass, underlying } from "../basics.js";
import { isComparable } from "./comparability.js";
import { isExported, memberKey } from "../entities.js";
import { identical } from "./identity.js";
import type { Func } from "../objects.js";
import type { Interface, Term, Type, TypeParam } from "../types.js";

export interface TypeSet {
  /** Embedded ones included: exported names first, each group sorted. */
  readonly methods: readonly Func[];
  /** Absent where types are not restricted by terms. */
  readonly terms: readonly Term[] | undefined;
  /** Restricted by `comparable` alone; where there are terms, they have been filtered instead. */
  readonly comparable: boolean;
}

const everything: TypeSet = { methods: [], terms: undefined, comparable: false };
const computed = new WeakMap<Interface, TypeSet>();

export function typeSet(iface: Interface): TypeSet {
  let set = computed.get(iface);
  if (set) return set;
  // An interface that embeds itself is reported with the other recursive types.
  computed.set(iface, everything);
  computed.set(iface, (set = compute(iface)));
  return set;
}

function compute(iface: Interface): TypeSet {
  const methods = new Map<string, Func>();
  const addMethod = (method: Func): void => {
    if (!methods.has(memberKey(method))) methods.set(memberKey(method), method);
  };
  iface.methods.forEach(addMethod);
  let terms: readonly Term[] | undefined;
  let comparable = iface === comparableInterface;
  for (const element of iface.embedded) {
    const set = elementSet(element);
    set.methods.forEach(addMethod);
    comparable ||= set.comparable;
    terms = terms && set.terms ? intersect(terms, set.terms) : (terms ?? set.terms);
  }
  if (comparable && terms) [terms, comparable] = [terms.filter((term) => isComparable(term.type, true)), false];
  return { methods: [...methods.values()].sort(byName), terms, comparable };
}

function byName(a: Func, b: Func): number {
  return Number(isExported(b.name)) - Number(isExported(a.name)) || (memberKey(a) < memberKey(b) ? -1 : 1);
}

function elementSet(element: Type): TypeSet {
  const under = underlying(element);
  if (under.kind === "interface") return typeSet(under);
  if (under === invalidType || under.kind === "typeParam") return everything;
  if (under.kind !== "union") return { ...everything, terms: [{ tilde: false, type: element }] };
  let terms: Term[] = [];
  for (const term of under.terms) {
    const members = term.tilde ? [term] : elementSet(term.type).terms;
    if (!members) return everything;
    for (const member of members) {
      if (!terms.some((known) => covers(known, member)))
        terms = [...terms.filter((known) => !covers(member, known)), member];
    }
  }
  return { ...everything, terms };
}

/** Whether every type of `inner` is one of `outer`. Two terms either nest or are disjoint. */
export function covers(outer: Term, inner: Term): boolean {
  if (outer.tilde) return identical(outer.type, underlying(inner.type));
  return !inner.tilde && identical(outer.type, inner.type);
}

function intersect(a: readonly Term[], b: readonly Term[]): Term[] {
  return a.flatMap((x) => b.flatMap((y) => (covers(x, y) ? [y] : covers(y, x) ? [x] : [])));
}

export function termsWithin(inner: readonly Term[] | undefined, outer: readonly Term[] | undefined): boolean {
  return !outer || (!!inner && inner.every((term) => outer.some((candidate) => covers(candidate, term))));
}

export function sameTerms(a: readonly Term[] | undefined, b: readonly Term[] | undefined): boolean {
  return termsWithin(a, b) && termsWithin(b, a);
}

export function constraintSet(param: TypeParam): TypeSet {
  const under = underlying(param.constraint);
  return under.kind === "interface" ? typeSet(under) : everything;
}

/** Whether the test holds for a type, or for each specific type of a type parameter, of which there must be some. */
export function everyType(type: Type, test: (member: Type) => boolean): boolean {
  if (type.kind !== "typeParam") return test(type);
  const { terms } = constraintSet(type);
  return !!terms?.length && terms.every((term) => test(term.type));
}

export function allOfClass(type: Type, classes: number): boolean {
  return type.kind === "typeParam" ? everyType(type, (member) => isOfClass(member, classes)) : isOfClass(type, classes);
}

/** The underlying type that all of a type parameter's types share; for any other type, its underlying type. */
export function coreType(type: Type): Type | undefined {
  if (type.kind !== "typeParam") return underlying(type);
  let core: Type | undefined;
  for (const term of constraintSet(type).terms ?? []) {
    const under = underlying(term.type);
    if (core?.kind === "chan" && under.kind === "chan" && identical(core.elem, under.elem)) {
      if (core.direction === "both") core = under;
      else if (under.direction !== "both" && under.direction !== core.direction) return undefined;
    } else if (core && !identical(core, under)) return undefined;
    else core = under;
  }
  return core;
}

export function hasNil(type: Type): boolean {
  return everyType(type, (member) => {
    const under = underlying(member);
    return under.kind === "basic"
      ? under.basic === "unsafe.Pointer"
      : under.kind !== "struct" && under.kind !== "array";
  });
}
