import * as go from "../../../../src/runtime/index.js";
import * as points from "./points.vendor.js";

type Bytes = go.Slice<go.byte>;

export function multiplyBase(k: string): Bytes {
  return go.wrapBytes(points.multiplyBase(BigInt(k)));
}

export function IsPoint(encoded: Bytes): boolean {
  return points.isPoint(go.bytesOf(encoded));
}

export function commitment(s: string, point: Bytes, k: string): Bytes {
  return go.wrapBytes(points.commitment(BigInt(s), go.bytesOf(point), BigInt(k)));
}

export function X25519(scalar: Bytes, u: Bytes): Bytes {
  return go.wrapBytes(points.ladder(go.bytesOf(scalar), go.bytesOf(u)) ?? new Uint8Array(0));
}
