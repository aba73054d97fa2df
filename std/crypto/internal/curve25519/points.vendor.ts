import { ed25519, x25519 } from "@noble/curves/ed25519.js";

const { Point } = ed25519;

/** The encoding of the Edwards generator times a secret below its order. */
export function multiplyBase(k: bigint): Uint8Array {
  return (k === 0n ? Point.ZERO : Point.BASE.multiply(k)).toBytes();
}

/** Like Go, this accepts encodings that are not canonical. */
function decode(encoded: Uint8Array): typeof Point.BASE | undefined {
  try {
    return Point.fromBytes(encoded, true);
  } catch {
    return undefined;
  }
}

export function isPoint(encoded: Uint8Array): boolean {
  return decode(encoded) !== undefined;
}

/** The encoding of the generator times `s`, less the point times `k`, where nothing is secret. */
export function commitment(s: bigint, point: Uint8Array, k: bigint): Uint8Array {
  return Point.BASE.multiplyUnsafe(s).subtract(decode(point)!.multiplyUnsafe(k)).toBytes();
}

/** X25519 of two strings of 32 bytes, or nothing for a point of low order. */
export function ladder(scalar: Uint8Array, u: Uint8Array): Uint8Array | undefined {
  try {
    return x25519.scalarMult(scalar, u);
  } catch {
    return undefined;
  }
}
