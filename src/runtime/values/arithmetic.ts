// Operators on values whose type is a type parameter.
import * as complex from "./complex.js";
import * as wide from "./integers.js";
import { sizeOf } from "./layout.js";
import { Kind, type Type } from "./type.js";

/** The operators of a type. The checker sees to it that only those the type has are used. */
export interface Arithmetic<T> {
  add(a: T, b: T): T;
  sub(a: T, b: T): T;
  mul(a: T, b: T): T;
  div(a: T, b: T): T;
  rem(a: T, b: T): T;
  and(a: T, b: T): T;
  or(a: T, b: T): T;
  xor(a: T, b: T): T;
  andNot(a: T, b: T): T;
  shl(a: T, count: number): T;
  shr(a: T, count: number): T;
  neg(a: T): T;
  not(a: T): T;
  min(a: T, b: T): T;
  max(a: T, b: T): T;
}

/** Wraps an integer of at most 32 bits, or a safe integer, to a type of at most 32 bits. */
export function narrowing(type: Type): (x: number) => number {
  const unused = 32 - 8 * sizeOf(type);
  return type.kind <= Kind.Int64 ? (x) => (x << unused) >> unused : (x) => (x << unused) >>> unused;
}

function narrow(type: Type): Arithmetic<number> {
  const wrap = narrowing(type);
  return {
    add: (a, b) => wrap(a + b),
    sub: (a, b) => wrap(a - b),
    mul: (a, b) => wrap(Math.imul(a, b)),
    div: (a, b) => wrap(a / wide.nonZero(b)),
    rem: (a, b) => wrap(a % wide.nonZero(b)),
    and: (a, b) => wrap(a & b),
    or: (a, b) => wrap(a | b),
    xor: (a, b) => wrap(a ^ b),
    andNot: (a, b) => wrap(a & ~b),
    shl: (a, count) => wrap(wide.shl32(a, count)),
    shr: type.kind <= Kind.Int64 ? wide.shr32 : wide.ushr32,
    neg: (a) => wrap(-a),
    not: (a) => wrap(~a),
    min: wide.min,
    max: wide.max,
  };
}

function signed(): Arithmetic<number> {
  const { add, sub, mul, div, rem, and, or, xor, andNot, shl, shr, neg, not, min, max } = wide;
  return { add, sub, mul, div, rem, and, or, xor, andNot, shl, shr, neg, not, min, max };
}

function unsigned(): Arithmetic<number> {
  return {
    ...signed(),
    add: wide.uadd,
    sub: wide.usub,
    mul: wide.umul,
    shl: wide.ushl,
    neg: wide.uneg,
    not: wide.unot,
  };
}

function unsigned64(): Arithmetic<bigint> {
  return {
    add: (a, b) => BigInt.asUintN(64, a + b),
    sub: (a, b) => BigInt.asUintN(64, a - b),
    mul: (a, b) => BigInt.asUintN(64, a * b),
    div: (a, b) => a / wide.nonZero(b),
    rem: (a, b) => a % wide.nonZero(b),
    and: (a, b) => a & b,
    or: (a, b) => a | b,
    xor: (a, b) => a ^ b,
    andNot: (a, b) => a & ~b,
    shl: (a, count) => BigInt.asUintN(64, a << BigInt(count)),
    shr: (a, count) => a >> BigInt(count),
    neg: (a) => BigInt.asUintN(64, -a),
    not: (a) => BigInt.asUintN(64, ~a),
    min: wide.min,
    max: wide.max,
  };
}

function floats(round: (x: number) => number): Partial<Arithmetic<number>> {
  return {
    add: (a, b) => round(a + b),
    sub: (a, b) => round(a - b),
    mul: (a, b) => round(a * b),
    div: (a, b) => round(a / b),
    neg: (a) => -a,
    min: Math.min,
    max: Math.max,
  };
}

function complexes(round: (z: complex.Complex) => complex.Complex): Partial<Arithmetic<complex.Complex>> {
  return {
    add: (a, b) => round(complex.complexAdd(a, b)),
    sub: (a, b) => round(complex.complexSub(a, b)),
    mul: (a, b) => round(complex.complexMul(a, b)),
    div: (a, b) => round(complex.complexDiv(a, b)),
    neg: complex.complexNeg,
  };
}

function operatorsOf(type: Type): object {
  const kind = type.kind;
  if (kind === Kind.String) return { add: (a: string, b: string) => a + b, min: wide.min, max: wide.max };
  if (kind >= Kind.Complex64) return complexes(kind === Kind.Complex64 ? complex.toComplex64 : (z) => z);
  if (kind >= Kind.Float32) return floats(kind === Kind.Float32 ? Math.fround : (x) => x);
  if (kind === Kind.Uint64) return unsigned64();
  if (sizeOf(type) < 8) return narrow(type);
  return kind <= Kind.Int64 ? signed() : unsigned();
}

const byKind: object[] = [];

export function arithmetic<T>(type: Type<T>): Arithmetic<T> {
  return (byKind[type.kind] ??= operatorsOf(type)) as Arithmetic<T>;
}
