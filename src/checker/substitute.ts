import { FuncEntity, VarEntity } from "./entities.js";
import { checkTypeDepth } from "./limits.js";
import { NamedType, TypeParameter } from "./type-system/named.js";
import type { Func, Var } from "./objects.js";
import type { Basic, Named, Signature, Type, TypeParam } from "./types.js";

/** Replaces type parameters. What mentions none of them is returned as it is. */
export function substitute(type: Type, params: readonly TypeParam[], args: readonly Type[]): Type {
  return params.length === 0 ? type : new Substitution(params, args).type(type);
}

function mapIfChanged<T>(items: readonly T[], change: (item: T) => T): readonly T[] {
  const changed = items.map(change);
  return changed.every((item, i) => item === items[i]) ? items : changed;
}

class Substitution {
  private depth = 0;
  /** Parts that a type shares stay shared. */
  private done: Map<Type, Type> | undefined;

  constructor(
    private readonly params: readonly TypeParam[],
    private readonly args: readonly Type[],
  ) {}

  type(type: Type): Type {
    if (type.kind === "basic") return type;
    if (type.kind === "typeParam") return this.args[this.params.indexOf(type)] ?? type;
    let result = this.done?.get(type);
    if (result) return result;
    checkTypeDepth(++this.depth);
    (this.done ??= new Map()).set(type, (result = this.composite(type)));
    this.depth--;
    return result;
  }

  private composite(type: Exclude<Type, Basic | TypeParam>): Type {
    switch (type.kind) {
      case "array":
      case "slice":
      case "pointer":
      case "chan": {
        const elem = this.type(type.elem);
        return elem === type.elem ? type : { ...type, elem };
      }
      case "map": {
        const [key, elem] = [this.type(type.key), this.type(type.elem)];
        return key === type.key && elem === type.elem ? type : { kind: "map", key, elem };
      }
      case "struct": {
        const fields = this.vars(type.fields);
        return fields === type.fields ? type : { ...type, fields };
      }
      case "tuple": {
        const vars = this.vars(type.vars);
        return vars === type.vars ? type : { kind: "tuple", vars };
      }
      case "signature":
        return this.signature(type);
      case "interface": {
        const methods = mapIfChanged(type.methods, (method) => this.method(method));
        const embedded = mapIfChanged(type.embedded, (element) => this.type(element));
        return methods === type.methods && embedded === type.embedded ? type : { ...type, methods, embedded };
      }
      case "union":
        return { kind: "union", terms: type.terms.map((term) => ({ tilde: term.tilde, type: this.type(term.type) })) };
      case "named": {
        if (type.typeArgs.length === 0) return type;
        const args = mapIfChanged(type.typeArgs, (arg) => this.type(arg));
        return args === type.typeArgs ? type : instantiate(type.origin, args);
      }
    }
  }

  signature(type: Signature): Signature {
    const [params, results] = [this.vars(type.params), this.vars(type.results)];
    return params === type.params && results === type.results ? type : { ...type, params, results };
  }

  variable(variable: Var): Var {
    const type = this.type(variable.type);
    if (type === variable.type) return variable;
    const copy = new VarEntity(variable.role, variable.name, variable.pos, variable.pkg, type);
    copy.embedded = variable.embedded;
    copy.origin = variable.origin;
    return copy;
  }

  private vars(vars: readonly Var[]): readonly Var[] {
    return mapIfChanged(vars, (variable) => this.variable(variable));
  }

  private method(method: Func): Func {
    const type = this.signature(method.type);
    return type === method.type ? method : methodInstance(method, () => type);
  }
}

function methodInstance(method: Func, type: () => Signature): Func {
  const copy = new FuncEntity(method.name, method.pos, method.pkg, type);
  copy.origin = method.origin;
  return copy;
}

export function instantiateSignature(generic: Signature, args: readonly Type[]): Signature {
  return { ...new Substitution(generic.typeParams, args).signature(generic), typeParams: [] };
}

/** The same generic function with type parameters that nothing else mentions. */
export function withFreshTypeParams(generic: Signature): Signature {
  const typeParams: TypeParam[] = generic.typeParams.map((param) => {
    const fresh = new TypeParameter(param.object.name, param.object.pos, param.object.pkg, param.index);
    fresh.constraintSource = (): Type => substitute(param.constraint, generic.typeParams, typeParams);
    return fresh;
  });
  return { ...instantiateSignature(generic, typeParams), typeParams };
}

/** A trie over an origin and its type arguments. It holds them weakly, since library types outlive a program's. */
class InstanceCache {
  instance: Named | undefined;
  private weak: WeakMap<Type, InstanceCache> | undefined;
  private strong: Map<string, InstanceCache> | undefined;

  step(key: Type): InstanceCache {
    if (key.kind === "pointer" || key.kind === "slice") {
      this.strong ??= new Map();
      if (!this.strong.has(key.kind)) this.strong.set(key.kind, new InstanceCache());
      return this.strong.get(key.kind)!.step(key.elem);
    }
    this.weak ??= new WeakMap();
    let next = this.weak.get(key);
    if (!next) this.weak.set(key, (next = new InstanceCache()));
    return next;
  }
}

const instances = new InstanceCache();

/** Instances are shared where that is cheap, but only `identical` tells whether two are the same type. */
export function instantiate(generic: Named, args: readonly Type[]): Named {
  const slot = args.reduce((cache, arg) => cache.step(arg), instances.step(generic));
  if (slot.instance) return slot.instance;
  const instance = new NamedType(generic.object);
  instance.origin = generic as NamedType;
  instance.typeParams = generic.typeParams;
  instance.typeArgs = args;
  instance.underlyingSource = (): Type => substitute(generic.underlying, generic.typeParams, args);
  instance.methodSource = (): Func[] =>
    generic.methods.map((method) =>
      methodInstance(method, () => {
        const { receiver, receiverTypeParams } = method.type;
        const substitution = new Substitution(receiverTypeParams, args);
        const signature = substitution.signature(method.type);
        return { ...signature, receiver: receiver && substitution.variable(receiver), receiverTypeParams: [] };
      }),
    );
  return (slot.instance = instance);
}

/** The types that a type is written in terms of. Those of a defined type are its type arguments. */
export function componentsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case "basic":
    case "typeParam":
      return [];
    case "named":
      return type.typeArgs;
    case "map":
      return [type.key, type.elem];
    case "struct":
      return type.fields.map((field) => field.type);
    case "tuple":
      return type.vars.map((variable) => variable.type);
    case "signature":
      return [...type.params, ...type.results].map((variable) => variable.type);
    case "interface":
      return [...type.methods.map((method) => method.type), ...type.embedded];
    case "union":
      return type.terms.map((term) => term.type);
    default:
      return [type.elem];
  }
}

export function mentions(type: Type, params: readonly TypeParam[]): boolean {
  const reached = new Set([type]);
  for (const part of reached) {
    if (part.kind === "typeParam" && params.includes(part)) return true;
    for (const component of componentsOf(part)) reached.add(component);
  }
  return false;
}
