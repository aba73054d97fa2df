import type { ChanDirection } from "../parser/ast.js";
import type { Func, TypeName, Var } from "./objects.js";

/** An alias is resolved where it is used, so no type stands for one. */
export type Type =
  | Basic
  | ArrayType
  | Slice
  | Struct
  | Pointer
  | Tuple
  | Signature
  | Interface
  | Union
  | MapType
  | Chan
  | Named
  | TypeParam;

export type BasicKind =
  | "invalid"
  | "bool"
  | "int"
  | "int8"
  | "int16"
  | "int32"
  | "int64"
  | "uint"
  | "uint8"
  | "uint16"
  | "uint32"
  | "uint64"
  | "uintptr"
  | "float32"
  | "float64"
  | "complex64"
  | "complex128"
  | "string"
  | "unsafe.Pointer"
  | "untyped bool"
  | "untyped int"
  | "untyped rune"
  | "untyped float"
  | "untyped complex"
  | "untyped string"
  | "untyped nil";

export interface Basic {
  readonly kind: "basic";
  readonly basic: BasicKind;
  /** Differs from `basic` for `byte` and `rune`. */
  readonly name: string;
}

export interface ArrayType {
  readonly kind: "array";
  readonly length: number;
  readonly elem: Type;
}

export interface Slice {
  readonly kind: "slice";
  readonly elem: Type;
}

export interface Struct {
  readonly kind: "struct";
  readonly fields: readonly Var[];
  /** One for each field, as byte strings; empty where a field has none. */
  readonly tags: readonly string[];
}

export interface Pointer {
  readonly kind: "pointer";
  readonly elem: Type;
}

export interface Tuple {
  readonly kind: "tuple";
  readonly vars: readonly Var[];
}

export interface Signature {
  readonly kind: "signature";
  /** Absent for a function, and for the method of an interface. */
  readonly receiver: Var | undefined;
  /** The type parameters that a method's receiver declares. */
  readonly receiverTypeParams: readonly TypeParam[];
  readonly typeParams: readonly TypeParam[];
  /** A variadic parameter has its slice type. */
  readonly params: readonly Var[];
  readonly results: readonly Var[];
  readonly variadic: boolean;
}

export interface Interface {
  readonly kind: "interface";
  /** Only those declared here; `typeSet` gives all. */
  readonly methods: readonly Func[];
  readonly embedded: readonly Type[];
  /** Set where a constraint such as `~int` stands for `interface{ ~int }`. */
  readonly implicit?: boolean;
}

export interface Term {
  readonly tilde: boolean;
  readonly type: Type;
}

export interface Union {
  readonly kind: "union";
  readonly terms: readonly Term[];
}

export interface MapType {
  readonly kind: "map";
  readonly key: Type;
  readonly elem: Type;
}

export interface Chan {
  readonly kind: "chan";
  readonly direction: ChanDirection;
  readonly elem: Type;
}

export interface Named {
  readonly kind: "named";
  readonly object: TypeName;
  /** The generic type that this one instantiates, or itself. */
  readonly origin: Named;
  readonly typeParams: readonly TypeParam[];
  readonly typeArgs: readonly Type[];
  readonly underlying: Type;
  /** The declared methods, with an instance's type arguments substituted. */
  readonly methods: readonly Func[];
}

export interface TypeParam {
  readonly kind: "typeParam";
  readonly object: TypeName;
  readonly index: number;
  readonly constraint: Type;
}
