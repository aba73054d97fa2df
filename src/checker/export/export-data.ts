import type { ChanDirection } from "../../parser/ast.js";

/** A package's declarations as plain JSON, so that it can be imported without its source. */
export interface PackageData {
  readonly path: string;
  readonly name: string;
  readonly names: readonly string[];
  /** One for each name. */
  readonly entities: readonly EntityData[];
}

export type EntityData =
  | readonly ["const", TypeData, ConstantData]
  | readonly ["var", TypeData]
  | readonly ["func", readonly TypeParamData[], SignatureData]
  | readonly ["alias", readonly TypeParamData[], TypeData]
  | readonly ["type", readonly TypeParamData[], TypeData, readonly MethodData[]];

/** A string is a predeclared type, and a number is a type parameter of the declaration around it. */
export type TypeData =
  | string
  | number
  | readonly ["named", path: string, name: string, args: readonly TypeData[]]
  | readonly ["slice" | "pointer", TypeData]
  | readonly ["array", TypeData, length: number]
  | readonly ["chan", TypeData, ChanDirection]
  | readonly ["map", TypeData, TypeData]
  | readonly ["struct", readonly FieldData[]]
  | readonly ["func", SignatureData]
  | readonly ["interface", readonly InterfaceMethodData[], embedded: readonly TypeData[], implicit: boolean]
  | readonly ["union", readonly (readonly [tilde: boolean, TypeData])[]];

export type VarData = readonly [name: string, TypeData];
export type TypeParamData = readonly [name: string, constraint: TypeData];
export type SignatureData = readonly [params: readonly VarData[], results: readonly VarData[], variadic: boolean];
/** A path is empty for the package itself. */
export type FieldData = readonly [name: string, TypeData, embedded: boolean, tag: string, path: string];
export type InterfaceMethodData = readonly [name: string, SignatureData, path: string];
export type MethodData = readonly [name: string, typeParams: readonly string[], receiver: VarData, SignatureData];

export type ConstantData =
  | boolean
  | string
  | readonly ["int", string]
  | readonly ["float", num: string, den: string, exp: number]
  | readonly ["complex", ConstantData, ConstantData];
