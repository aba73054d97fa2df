import type { Pos } from "../parser/source.js";
import type { Constant } from "./constant.js";
import type { Signature, Type, TypeParam } from "./types.js";

/** What an identifier denotes. The specification says "entity"; `Object` is taken in JavaScript. */
export type Entity = Var | Const | TypeName | Func | PackageName | Label | Builtin | Nil;

export interface Package {
  /** `main` for a command. */
  readonly path: string;
  readonly name: string;
  /** Finds a package-level entity, exported or not. */
  lookup(name: string): Entity | undefined;
  names(): readonly string[];
}

interface Declared {
  readonly name: string;
  readonly pos: Pos;
  /** Absent for the predeclared. */
  readonly pkg: Package | undefined;
}

export interface Var extends Declared {
  readonly kind: "var";
  readonly role: "package" | "local" | "receiver" | "param" | "result" | "field";
  readonly type: Type;
  readonly embedded: boolean;
  /** The field or parameter of the generic declaration that this one instantiates, or itself. */
  readonly origin: Var;
}

export interface Const extends Declared {
  readonly kind: "const";
  readonly type: Type;
  readonly value: Constant;
}

export interface TypeName extends Declared {
  readonly kind: "typeName";
  readonly type: Type;
  readonly alias: boolean;
  /** Those of a generic alias; a defined type keeps its own. */
  readonly aliasParams: readonly TypeParam[];
}

export interface Func extends Declared {
  readonly kind: "func";
  readonly type: Signature;
  /** The method of the generic type that this one instantiates, or itself. */
  readonly origin: Func;
}

export interface PackageName extends Declared {
  readonly kind: "packageName";
  readonly imported: Package;
}

export interface Label extends Declared {
  readonly kind: "label";
}

/** A built-in function, those of package unsafe included. */
export interface Builtin extends Declared {
  readonly kind: "builtin";
}

export interface Nil extends Declared {
  readonly kind: "nil";
}
