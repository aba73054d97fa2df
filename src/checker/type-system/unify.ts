import { hasName, isInterface, underlying } from "../basics.js";
import { isNamed } from "../entities.js";
import { identical, sameShape } from "./identity.js";
import { findMember } from "./members.js";
import type { Func } from "../objects.js";
import { coreType, sameTerms, typeSet } from "./type-set.js";
import type { Interface, Type, TypeParam } from "../types.js";

/** "assignable" is loose at the top and exact in the elements; "loose" is loose throughout. */
export type Matching = "exact" | "loose" | "assignable";

/** Shared by type parameters that are known to be equal. */
interface Binding {
  type: Type | undefined;
}

const maxDepth = 500;

/** Solves type equations for a set of type parameters, by the specification's unification rules. */
export class Unifier {
  private readonly bindings = new Map<Type, Binding>();
  /** Parts that a type shares are unified once. */
  private readonly unified = new Map<Type, Type>();
  private depth = 0;

  constructor(params: readonly TypeParam[]) {
    for (const param of params) this.bindings.set(param, { type: undefined });
  }

  typeOf(param: TypeParam): Type | undefined {
    return this.bindings.get(param)?.type;
  }

  bind(param: TypeParam, type: Type): void {
    this.bindings.get(param)!.type = type;
  }

  unify(x: Type, y: Type, matching: Matching): boolean {
    if (x === y || (matching === "exact" && this.unified.get(x) === y)) return true;
    if (this.depth > maxDepth) return false;
    this.depth++;
    const [left, right] = [this.bindings.get(x), this.bindings.get(y)];
    let unified: boolean;
    if (left && right) unified = this.join(left, right, matching);
    else if (left) unified = this.solve(left, y, matching);
    else if (right) unified = this.solve(right, x, matching);
    else unified = this.unifyStructure(x, y, matching);
    this.depth--;
    if (unified && matching === "exact") this.unified.set(x, y);
    return unified;
  }

  private join(a: Binding, b: Binding, matching: Matching): boolean {
    if (a === b) return true;
    if (a.type && b.type) return this.unify(a.type, b.type, matching);
    a.type ??= b.type;
    for (const [param, binding] of this.bindings) if (binding === b) this.bindings.set(param, a);
    return true;
  }

  private solve(binding: Binding, type: Type, matching: Matching): boolean {
    const known = binding.type;
    if (!known) {
      binding.type = type;
      return true;
    }
    if (!this.unify(known, type, matching)) return false;
    const [a, b] = [underlying(known), underlying(type)];
    // Choosing between an interface and a different type would depend on the order of the arguments.
    if (a.kind === "interface" && b.kind === "interface") {
      if (known.kind === "named" && type.kind === "named") return identical(known, type);
      if (typeSet(a).methods.length !== typeSet(b).methods.length) return false;
    } else if (a.kind === "interface" || b.kind === "interface") return false;
    // Of two types that match loosely, keep the one to which both are assignable.
    const narrower = type.kind === "named" || (type.kind === "chan" && type.direction !== "both");
    if (matching !== "exact" && known.kind !== "named" && narrower) binding.type = type;
    return true;
  }

  private unifyStructure(x: Type, y: Type, matching: Matching): boolean {
    if (matching !== "exact") {
      const [a, b] = [underlying(x), underlying(y)];
      if (a.kind === "interface" && b.kind === "interface") return this.unifyInterfaces(a, b);
      if (a.kind === "interface") return this.hasMethods(y, typeSet(a).methods);
      if (b.kind === "interface") return this.hasMethods(x, typeSet(b).methods);
      if (isLiteral(x)) y = b;
      else if (isLiteral(y)) x = a;
    }
    if (y.kind === "typeParam" && x.kind !== "typeParam") [x, y] = [y, x];
    if (x.kind === "typeParam") {
      const core = coreType(x);
      return !!core && this.unify(core, y, "assignable");
    }
    const elements = matching === "loose" || (matching === "assignable" && x.kind === "named") ? matching : "exact";
    if (x.kind === "chan" && y.kind === "chan" && matching !== "exact") return this.unify(x.elem, y.elem, elements);
    return sameShape(x, y, (p, q) => this.unify(p, q, elements), true);
  }

  private unifyInterfaces(a: Interface, b: Interface): boolean {
    const [small, large] = [typeSet(a), typeSet(b)].sort((p, q) => p.methods.length - q.methods.length);
    if (small.comparable !== large.comparable || !sameTerms(small.terms, large.terms)) return false;
    return small.methods.every((method) => {
      const other = large.methods.find((candidate) => isNamed(candidate, method.name, method.pkg));
      return !!other && this.unify(method.type, other.type, "exact");
    });
  }

  private hasMethods(type: Type, methods: readonly Func[]): boolean {
    return methods.every((method) => {
      const found = findMember(type, method.name, method.pkg);
      return (
        typeof found === "object" && found.entity.kind === "func" && this.unify(method.type, found.entity.type, "exact")
      );
    });
  }
}

function isLiteral(type: Type): boolean {
  return type.kind === "basic" || (!hasName(type) && !isInterface(type));
}
