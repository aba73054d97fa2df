import { defaultType, isUntyped, underlying, widerUntyped } from "../basics.js";
import type { Env, Place } from "../env.js";
import { missingMethod } from "../type-system/implements.js";
import { listed, say, type Message } from "../messages.js";
import { mentions, substitute } from "../substitute.js";
import { constraintSet, coreType } from "../type-system/type-set.js";
import type { Type, TypeParam } from "../types.js";
import { Unifier } from "../type-system/unify.js";

/** A value that must be assignable to a type. */
export interface Equation {
  readonly wanted: Type;
  readonly given: Type;
  readonly name: Message;
  readonly at: Place;
}

export interface Problem {
  readonly params: readonly TypeParam[];
  /** The explicit type arguments, by position. */
  readonly known: readonly (Type | undefined)[];
  readonly equations: readonly Equation[];
  readonly at: Place;
  /** Starts each message about a call; empty for an assignment. */
  readonly prefix: Message;
}

/** Infers the missing type arguments: from typed values, then from constraints, then from untyped constants. */
export function infer(env: Env, problem: Problem): Type[] | undefined {
  const inference = new Inference(env, problem);
  return inference.useTypedValues() && inference.useConstraints() && inference.useUntypedValues()
    ? inference.solution()
    : undefined;
}

class Inference {
  private readonly unifier: Unifier;
  private readonly params: readonly TypeParam[];
  private readonly equations: readonly Equation[];

  constructor(
    private readonly env: Env,
    private readonly problem: Problem,
  ) {
    const params = (this.params = problem.params);
    this.unifier = new Unifier(params);
    problem.known.forEach((type, i) => type && this.unifier.bind(params[i], type));
    this.equations = problem.equations.map((equation) => ({ ...equation, wanted: this.withKnown(equation.wanted) }));
  }

  private withKnown(type: Type): Type {
    return substitute(
      type,
      this.params,
      this.params.map((param) => this.unifier.typeOf(param) ?? param),
    );
  }

  private fail(at: Place, message: Message): false {
    this.env.error(at, say`${this.problem.prefix}${message}`);
    return false;
  }

  useTypedValues(): boolean {
    for (const { wanted, given, name, at } of this.equations) {
      if (isUntyped(given) || !(mentions(wanted, this.params) || mentions(given, this.params))) continue;
      if (this.unifier.unify(wanted, given, "assignable")) continue;
      if (!this.problem.prefix) {
        return this.fail(
          at,
          say`inferred type ${this.withKnown(wanted)} for ${wanted} does not match type ${given} of ${name}`,
        );
      }
      const mismatch = say`type ${given} of ${name} does not match`;
      if (this.params.every((param) => !this.unifier.typeOf(param))) {
        return this.fail(at, say`${mismatch} ${wanted} (cannot infer ${listed(this.params)})`);
      }
      const inferred = this.withKnown(wanted);
      return this.fail(
        at,
        inferred === wanted ? say`${mismatch} ${wanted}` : say`${mismatch} inferred type ${inferred} for ${wanted}`,
      );
    }
    return true;
  }

  useConstraints(): boolean {
    const unknowns = (): number => this.params.filter((param) => !this.unifier.typeOf(param)).length;
    for (let before = Infinity; unknowns() < before;) {
      before = unknowns();
      if (!this.params.every((param) => this.useConstraint(param))) return false;
    }
    return true;
  }

  private useConstraint(param: TypeParam): boolean {
    const { unifier } = this;
    const known = unifier.typeOf(param);
    const { terms, methods } = constraintSet(param);
    const only = terms?.length === 1 && !terms[0].tilde ? terms[0].type : undefined;
    if (!known) {
      if (only) unifier.bind(param, only);
      return true;
    }
    const core = only ?? coreType(param);
    const subject = known === param ? say`${param}` : say`${param} (type ${known})`;
    if (
      core &&
      !unifier.unify(only || this.params.includes(known as TypeParam) ? known : underlying(known), core, "loose")
    ) {
      return this.fail(this.problem.at, say`${subject} does not satisfy ${param.constraint}`);
    }
    const missing = missingMethod(core ? this.withKnown(known) : known, methods, (a, b) =>
      unifier.unify(a, b, "exact"),
    );
    // A type that came from the core type may still be incomplete; it is checked again when it is instantiated.
    return (
      !missing || !!core || this.fail(this.problem.at, say`${subject} does not satisfy ${param.constraint} ${missing}`)
    );
  }

  useUntypedValues(): boolean {
    const kinds = new Map<TypeParam, Type>();
    for (const { wanted, given, at } of this.equations) {
      if (wanted.kind !== "typeParam" || !this.params.includes(wanted) || this.unifier.typeOf(wanted)) continue;
      if (!isUntyped(given) || given.basic === "untyped nil") continue;
      const earlier = kinds.get(wanted) ?? given;
      const wider = widerUntyped(earlier, given);
      if (!wider) return this.fail(at, say`mismatched types ${earlier} and ${given} (cannot infer ${wanted})`);
      kinds.set(wanted, wider);
    }
    for (const [param, kind] of kinds) this.unifier.bind(param, defaultType(kind));
    return true;
  }

  /** The inferred types may mention each other. Replaces those mentions, which must not be circular. */
  solution(): Type[] | undefined {
    const { params } = this;
    const types: Type[] = [...params];
    let open = [...params];
    for (let before = Infinity; open.length < before;) {
      before = open.length;
      for (const param of open) {
        const type = this.unifier.typeOf(param);
        if (!type || mentions(type, open)) continue;
        types[params.indexOf(param)] = substitute(type, params, types);
        open = open.filter((other) => other !== param);
      }
    }
    if (open.length === 0) return types;
    const { name, pos } = open[0].object;
    this.fail(this.problem.at, `cannot infer ${name}${pos ? ` (declared at ${this.env.checker.where(pos)})` : ""}`);
    return undefined;
  }
}
