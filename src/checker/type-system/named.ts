import type { Pos } from "../../parser/source.js";
import { anyType, invalidType } from "../basics.js";
import { TypeNameEntity, type Lazy } from "../entities.js";
import type { Func, Package, TypeName } from "../objects.js";
import type { Named, Type, TypeParam } from "../types.js";

/** A defined type. Mentioning one needs only its name, which is what lets types refer to each other. */
export class NamedType implements Named {
  readonly kind = "named";
  origin: NamedType = this;
  typeParams: readonly TypeParam[] = [];
  typeArgs: readonly Type[] = [];
  underlyingSource: Lazy<Type> = invalidType;
  methodSource: Lazy<Func[]> = [];
  /** The type on the right of its declaration; absent for an imported type or an instance. */
  definition: Type | undefined = undefined;
  /** Set on a type that contains itself. */
  broken = false;
  private instantiated: { readonly from: Func[]; readonly methods: Func[] } | undefined = undefined;

  constructor(readonly object: TypeName) {}

  get underlying(): Type {
    if (this.origin.broken) return invalidType;
    const source = this.underlyingSource;
    return typeof source === "function" ? (this.underlyingSource = source()) : source;
  }

  get methods(): Func[] {
    if (this.origin !== this && typeof this.methodSource === "function") {
      // An entry of the REPL may give the generic type a new list after this instance has read it.
      const from = this.origin.methods;
      if (this.instantiated?.from !== from) this.instantiated = { from, methods: this.methodSource() };
      return this.instantiated.methods;
    }
    return typeof this.methodSource === "function" ? (this.methodSource = this.methodSource()) : this.methodSource;
  }
}

export class TypeParameter implements TypeParam {
  readonly kind = "typeParam";
  readonly object: TypeName;
  constraintSource: Lazy<Type> = anyType;

  constructor(
    name: string,
    pos: Pos,
    pkg: Package | undefined,
    readonly index: number,
  ) {
    this.object = new TypeNameEntity(name, pos, pkg, this);
  }

  get constraint(): Type {
    const source = this.constraintSource;
    return typeof source === "function" ? (this.constraintSource = source()) : source;
  }
}

export function defineType(name: string, pos: Pos, pkg: Package | undefined): NamedType {
  const named: NamedType = new NamedType(new TypeNameEntity(name, pos, pkg, () => named));
  return named;
}

/** The type parameters that must be given arguments before a type name can be used. */
export function typeParamsOf(object: TypeName): readonly TypeParam[] {
  if (object.alias) return object.aliasParams;
  return object.type.kind === "named" ? object.type.typeParams : [];
}
