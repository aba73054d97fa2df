// How the built-in `print` formats references.
import { nilChan } from "../scheduler/channel.js";
import { addressOf, UnsafePointer } from "./addresses.js";
import { codeOf } from "./code.js";
import { nilMap } from "./map.js";
import { Slice } from "./slice.js";
import type { Box, Func } from "./type.js";
import { nilSlice } from "./typed-slices.js";

const hex = (address: number): string => "0x" + address.toString(16);

/** The address that a pointer, slice, map, channel or function stands for, which is 0 for nil. */
export function referenceAddress(x: unknown, stride?: number): number {
  if (x instanceof UnsafePointer) return x.address;
  if (typeof x === "function") return addressOf(codeOf(x as Func));
  return x === nilSlice || x === nilMap || x === nilChan ? 0 : addressOf(x, stride);
}

/** Formats a reference. `kind` tells a nil interface value from a nil pointer, and an array's address from a slice. */
export function printReference(x: unknown, kind?: "interface" | "pointer"): string {
  const box = x as Box | null;
  if (kind === "interface" || box?.$type) return `(${hex(addressOf(box?.$type ?? null))},${hex(addressOf(x))})`;
  const prefix = x instanceof Slice && kind !== "pointer" ? `[${x.length}/${x.capacity}]` : "";
  return prefix + hex(referenceAddress(x));
}
