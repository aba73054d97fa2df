import type { Random } from "./random.js";

/** Which method set has `Step`, the method of the prelude's interface `Stepper`. */
export type Receiver = "value" | "pointer";

export interface IntType {
  readonly kind: "int";
  readonly name: string;
  readonly bits: number;
  readonly signed: boolean;
  readonly steps?: Receiver;
}

export interface Field extends Variable {
  readonly embedded?: boolean;
}

export interface StructType {
  readonly kind: "struct";
  readonly name: string;
  readonly fields: readonly Field[];
  readonly steps?: Receiver;
  /** The type argument, if this is an instance of the program's generic struct. */
  readonly argument?: GoType;
}

/** A `boxed` is an `any` that always holds an `elem`. */
export interface ElementType {
  readonly kind: "array" | "slice" | "pointer" | "boxed";
  readonly name: string;
  readonly elem: GoType;
}

export interface MapType {
  readonly kind: "map";
  readonly name: string;
  readonly key: GoType;
  readonly elem: GoType;
}

/** An `index` is always below `arrayLength`, so it can stand bare between brackets. */
export interface SimpleType {
  readonly kind: "index" | "string" | "stepper" | "func";
  readonly name: string;
}

/** Generated code keeps `arrayLength` elements in every slice, and nothing nil, so that few expressions panic. */
export type GoType = IntType | StructType | ElementType | MapType | SimpleType;

export interface Variable {
  readonly name: string;
  readonly type: GoType;
  readonly readOnly?: boolean;
}

export const arrayLength = 3;

export const intTypes: readonly IntType[] = ["", "8", "16", "32", "64"].flatMap((bits) =>
  [true, false].map(
    (signed) => ({ kind: "int", name: `${signed ? "" : "u"}int${bits}`, bits: Number(bits || 64), signed }) as const,
  ),
);
export const [int, uint, , uint8, , , , , int64, uint64] = intTypes;
/** Its constants must fit every integer type. */
export const typeParameter: IntType = { kind: "int", name: "T", bits: 7, signed: false };
export const index: SimpleType = { kind: "index", name: "Index" };
export const string: SimpleType = { kind: "string", name: "string" };
export const stepper: SimpleType = { kind: "stepper", name: "Stepper" };
export const func: SimpleType = { kind: "func", name: "Func" };

export function composite(kind: ElementType["kind"], elem: GoType): ElementType {
  if (kind === "boxed") return { kind, name: `any /*${elem.name}*/`, elem };
  return { kind, name: { array: `[${arrayLength}]`, slice: "[]", pointer: "*" }[kind] + elem.name, elem };
}

export function mapOf(key: GoType, elem: GoType): MapType {
  return { kind: "map", name: `map[${key.name}]${elem.name}`, key, elem };
}

/** A plain type refers to nothing: it can be compared and printed, and its zero value is fit for use. */
export function isPlain(type: GoType): boolean {
  if (type.kind === "struct") return type.fields.every((field) => isPlain(field.type));
  if (type.kind === "array") return isPlain(type.elem);
  return type.kind === "int" || type.kind === "index" || type.kind === "string";
}

/** Follows embedded fields, as Go's method sets do. */
export function receiverOfStep(type: GoType): Receiver | undefined {
  if (type.kind === "stepper") return "value";
  if (type.kind === "pointer") return receiverOfStep(type.elem) && "value";
  if (type.kind === "int") return type.steps;
  if (type.kind !== "struct") return undefined;
  const embedded = type.fields.find((field) => field.embedded);
  return type.steps ?? (embedded && receiverOfStep(embedded.type));
}

/** Arguments that print a value, and never an address, which would differ between runs. */
export function printable(text: string, type: GoType): string {
  if (type.kind === "pointer") return printable(`(*${text})`, type.elem);
  if (type.kind === "boxed" && type.elem.kind === "pointer") return printable(`${text}.(${type.elem.name})`, type.elem);
  if (type.kind === "stepper") return `typeOf(${text})`;
  if (type.kind === "func") return `${text} != nil`;
  if (type.kind !== "struct" || isPlain(type)) return text;
  return type.fields.map((field) => printable(`${text}.${field.name}`, field.type)).join(", ");
}

/** Favours the values at which a representation changes: around powers of two, and the ends of the range. */
export function intLiteral(random: Random, { bits, signed }: IntType): bigint {
  const edge = (): bigint => 1n << BigInt(random.pick([7, 8, 15, 16, 30, 31, 32, 52, 53, 53, 62, 63, 63, 64]));
  const magnitude = random.weighted<bigint>([
    [5, () => BigInt(random.below(12))],
    [2, () => BigInt(random.below(1000))],
    [5, () => edge() + BigInt(random.below(3) - 1)],
    [2, () => (BigInt(random.below(2 ** 32)) << BigInt(random.below(33))) | BigInt(random.below(2 ** 16))],
  ]);
  const value = signed && random.oneIn(3) ? -magnitude : magnitude;
  return signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
}
