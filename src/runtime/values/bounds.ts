import { boundsError, type Panic } from "./errors.js";
import type { Integer } from "./integers.js";

/** The slow path of indexing: returns the index as a number, or panics. */
export function checkIndex(index: Integer, length: number): number {
  if (index < 0) throw boundsError(`index out of range [${index}]`);
  if (index >= length) throw boundsError(`index out of range [${index}] with length ${length}`);
  return Number(index);
}

function outOfRange(shown: string, culprit: Integer, whole: string): Panic {
  return boundsError("slice bounds out of range " + (culprit < 0 ? shown : whole));
}

/** Panics unless `0 <= low <= high <= max <= limit`, checking from the right as Go does. */
export function checkSlice(
  low: Integer,
  high: Integer,
  max: Integer | undefined,
  limit: number,
  limitName: "length" | "capacity",
): void {
  const colon = max === undefined ? "" : ":";
  if (max === undefined) {
    if (high < 0 || high > limit) throw outOfRange(`[:${high}]`, high, `[:${high}] with ${limitName} ${limit}`);
  } else {
    if (max < 0 || max > limit) throw outOfRange(`[::${max}]`, max, `[::${max}] with ${limitName} ${limit}`);
    if (high < 0 || high > max) throw outOfRange(`[:${high}:]`, high, `[:${high}:${max}]`);
  }
  if (low < 0 || low > high) throw outOfRange(`[${low}:${colon}]`, low, `[${low}:${high}${colon}]`);
}
