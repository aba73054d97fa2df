// These codecs need no type descriptors, so that a function of numbers and strings bundles without any.
import * as go from "../../../src/runtime/index.js";
import { refuse, type TypeName } from "./mismatch.js";

/** Converts the values of one Go type. */
export interface Codec {
  /** Gives a fresh Go value, or throws a `Mismatch`. */
  toGo(value: unknown): unknown;
  /** It only borrows the value. */
  toHost(value: never): unknown;
}

export const same = (value: unknown): unknown => value;

export function boolean(type: TypeName): Codec {
  return { toGo: (value) => (typeof value === "boolean" ? value : refuse(type, value, "a boolean")), toHost: same };
}

export function string(type: TypeName): Codec {
  return {
    toGo: (value) => (typeof value === "string" ? go.importText(value) : refuse(type, value, "a string")),
    toHost: go.exportText,
  };
}

/** An integer as a `number` if it is safe, and otherwise as a `bigint`. */
export function narrowed(value: bigint): number | bigint {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** Any integer type but `uint64`. */
export function integer(type: TypeName, bits: number, signed: boolean): Codec {
  const [low, limit] = signed ? [-(2 ** (bits - 1)), 2 ** (bits - 1)] : [0, 2 ** bits];
  return {
    toGo(value) {
      const safe = Number.isSafeInteger(value);
      if (!safe && typeof value !== "bigint" && !Number.isInteger(value)) refuse(type, value, "an integer");
      if ((value as number) < low || (value as number) >= limit)
        refuse(type, value, `from ${BigInt(low)} to ${BigInt(limit) - 1n}`, RangeError);
      // Adding zero turns -0 into 0.
      if (safe) return (value as number) + 0;
      return typeof value === "bigint"
        ? narrowed(value)
        : refuse(type, value, "a safe integer or a bigint", RangeError);
    },
    toHost: same,
  };
}

export function uint64(type: TypeName): Codec {
  const { toGo } = integer(type, 64, false);
  return { toGo: (value) => BigInt(toGo(value) as number), toHost: narrowed };
}

export function float64(type: TypeName): Codec {
  return { toGo: (value) => (typeof value === "number" ? value : refuse(type, value, "a number")), toHost: same };
}

/** The number with the fewest digits that rounds to a `float32`, which is how Go prints one. */
function shortest(value: number): number {
  for (let digits = 1; digits < 10 && value !== 0; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return value;
}

export function float32(type: TypeName): Codec {
  const { toGo } = float64(type);
  return {
    toGo(value) {
      const rounded = Math.fround(toGo(value) as number);
      return Number.isFinite(value) && !Number.isFinite(rounded)
        ? refuse(type, value, "within range", RangeError)
        : rounded;
    },
    toHost: shortest,
  };
}
