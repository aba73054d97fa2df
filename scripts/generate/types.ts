import type { Random } from "./random.js";

export interface IntType {
  readonly kind: "int";
  readonly name: string;
  readonly bits: number;
  readonly signed: boolean;
}

export interface StructType {
  readonly kind: "struct";
  readonly name: string;
  readonly fields: readonly Variable[];
}

/** Generated code keeps every slice non-empty and every pointer and map non-nil, so that no expression panics. */
export interface ElementType {
  readonly kind: "array" | "slice" | "pointer" | "map";
  readonly name: string;
  readonly elem: GoType;
}

export type GoType = IntType | StructType | ElementType;

export interface Variable {
  readonly name: string;
  readonly type: GoType;
  /** A loop counter, which must not change if the loop is to end. */
  readonly readOnly?: boolean;
}

export const arrayLength = 3;

export const intTypes: readonly IntType[] = ["", "8", "16", "32", "64"].flatMap((bits) =>
  [true, false].map(
    (signed) => ({ kind: "int", name: `${signed ? "" : "u"}int${bits}`, bits: Number(bits || 64), signed }) as const,
  ),
);
export const [int, uint, , uint8] = intTypes;

export function composite(kind: ElementType["kind"], elem: GoType): ElementType {
  const prefix = { array: `[${arrayLength}]`, slice: "[]", pointer: "*", map: "map[uint8]" }[kind];
  return { kind, name: prefix + elem.name, elem };
}

/** Favours the values at which a representation changes: around powers of two, and the ends of the range. */
export function intLiteral(random: Random, { bits, signed }: IntType): bigint {
  const edge = (): bigint => 1n << BigInt(random.pick([7, 8, 15, 16, 30, 31, 32, 52, 53, 62, 63, 64]));
  const magnitude = random.weighted<bigint>([
    [5, () => BigInt(random.below(12))],
    [2, () => BigInt(random.below(1000))],
    [4, () => edge() + BigInt(random.below(3) - 1)],
    [2, () => (BigInt(random.below(2 ** 32)) << BigInt(random.below(33))) | BigInt(random.below(2 ** 16))],
  ]);
  const value = signed && random.oneIn(3) ? -magnitude : magnitude;
  return signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
}
