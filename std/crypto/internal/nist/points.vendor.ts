import { weierstrass } from "@noble/curves/abstract/weierstrass.js";

/** A point's affine coordinates. The point at infinity is (0, 0). */
export type Affine = [x: bigint, y: bigint];

/** The arithmetic of one curve. Points are on the curve, and scalars below its order. */
export interface Group {
  add(p: Affine, q: Affine): Affine;
  /** Multiplies `p`, or else the generator, by a secret. */
  multiply(k: bigint, p?: Affine): Affine;
  /** The generator times `a`, plus `p` times `b`, where nothing is secret. */
  combine(a: bigint, p: Affine, b: bigint): Affine;
}

/** The curve y² = x³ - 3x + b modulo `p`, of prime order `n`. */
export function makeGroup(p: bigint, n: bigint, b: bigint, Gx: bigint, Gy: bigint): Group {
  const Point = weierstrass({ p, n, h: 1n, a: p - 3n, b, Gx, Gy });
  type Point = typeof Point.BASE;
  const lift = ([x, y]: Affine): Point => Point.fromAffine({ x, y });
  const flatten = (point: Point): Affine => {
    const { x, y } = point.toAffine();
    return [x, y];
  };
  return {
    add: (first, second) => flatten(lift(first).add(lift(second))),
    multiply(k, from) {
      const point = from ? lift(from) : Point.BASE;
      return k === 0n || point.is0() ? [0n, 0n] : flatten(point.multiply(k));
    },
    combine: (a, point, by) => flatten(Point.BASE.multiplyUnsafe(a).add(lift(point).multiplyUnsafe(by))),
  };
}
