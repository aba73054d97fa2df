import { constantKey, unknown } from "../constant.js";
import { identical } from "../type-system/identity.js";
import type { Operand } from "../operand.js";

/** Finds repeated constants among switch cases or map keys. */
export class ConstantSet {
  private readonly seen = new Map<unknown, Operand[]>();

  /** Gives the earlier operand that this one repeats. In an interface, values of different types differ. */
  add(x: Operand, typesMatter: boolean): Operand | undefined {
    const key = constantKey(x.value ?? unknown);
    const equal = this.seen.get(key);
    const earlier = equal?.find((other) => !typesMatter || identical(other.type, x.type));
    if (!equal) this.seen.set(key, [x]);
    else if (!earlier) equal.push(x);
    return earlier;
  }
}
