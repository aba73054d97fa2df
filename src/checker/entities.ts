import type { Pos } from "../parser/source.js";
import type { Constant } from "./constant.js";
import type { Const, Func, Package, TypeName, Var } from "./objects.js";
import type { Signature, Type, TypeParam } from "./types.js";

/** A value, or the way to work it out on first use. Declarations may come in any order, and most imports go unread. */
export type Lazy<T> = T | (() => T);

abstract class Typed<T extends Type> {
  constructor(
    readonly name: string,
    readonly pos: Pos,
    readonly pkg: Package | undefined,
    private source: Lazy<T>,
  ) {}

  get type(): T {
    return typeof this.source === "function" ? (this.source = this.source()) : this.source;
  }
}

export class VarEntity extends Typed<Type> implements Var {
  readonly kind = "var";
  embedded = false;
  origin: Var = this;

  constructor(
    readonly role: Var["role"],
    name: string,
    pos: Pos,
    pkg: Package | undefined,
    type: Lazy<Type>,
  ) {
    super(name, pos, pkg, type);
  }
}

export class FuncEntity extends Typed<Signature> implements Func {
  readonly kind = "func";
  origin: Func = this;
}

export class TypeNameEntity extends Typed<Type> implements TypeName {
  readonly kind = "typeName";
  alias = false;
  aliasParams: readonly TypeParam[] = [];
}

export interface TypedConstant {
  readonly type: Type;
  readonly value: Constant;
}

export class ConstEntity implements Const {
  readonly kind = "const";

  constructor(
    readonly name: string,
    readonly pos: Pos,
    readonly pkg: Package | undefined,
    private source: Lazy<TypedConstant>,
  ) {}

  get type(): Type {
    return this.resolve().type;
  }

  get value(): Constant {
    return this.resolve().value;
  }

  private resolve(): TypedConstant {
    return typeof this.source === "function" ? (this.source = this.source()) : this.source;
  }
}

/** Makes a lazy entity work itself out now, so that its errors are reported. */
export function force(entity: Var | Const | TypeName | Func): Type {
  return entity.type;
}

export function isExported(name: string): boolean {
  const first = name.charCodeAt(0);
  return first < 128 ? first >= 65 && first <= 90 : /^\p{Lu}/u.test(name);
}

/** Unexported names of different packages are different names. */
export function isNamed(member: Var | Func, name: string, pkg: Package | undefined): boolean {
  return member.name === name && (member.pkg === pkg || isExported(name) || member.pkg?.path === pkg?.path);
}

/** Equal exactly for members of the same name. */
export function memberKey(member: Var | Func): string {
  return isExported(member.name) ? member.name : `${member.name} ${member.pkg?.path}`;
}
