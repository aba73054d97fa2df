// Numbers cross as hexadecimal text, since a `big.Int` keeps its value to itself.
import type * as go from "../../../../src/runtime/index.js";
import { type Affine, type Group, makeGroup } from "./points.vendor.js";

type Pair = [string, string];

const groups = new Map<go.int, Group>();

function read(hex: string): bigint {
  return BigInt(`0x${hex}`);
}

function write([x, y]: Affine): Pair {
  return [x.toString(16), y.toString(16)];
}

export function define(bits: go.int, p: string, n: string, b: string, gx: string, gy: string): void {
  groups.set(bits, makeGroup(read(p), read(n), read(b), read(gx), read(gy)));
}

export function add(bits: go.int, x1: string, y1: string, x2: string, y2: string): Pair {
  return write(groups.get(bits)!.add([read(x1), read(y1)], [read(x2), read(y2)]));
}

export function multiply(bits: go.int, x: string, y: string, k: string): Pair {
  return write(groups.get(bits)!.multiply(read(k), [read(x), read(y)]));
}

export function multiplyBase(bits: go.int, k: string): Pair {
  return write(groups.get(bits)!.multiply(read(k)));
}

export function combine(bits: go.int, a: string, x: string, y: string, b: string): Pair {
  return write(groups.get(bits)!.combine(read(a), [read(x), read(y)], read(b)));
}
