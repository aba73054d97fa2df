import { underlying } from "../basics.js";
import type { Env, Place } from "../env.js";
import { identical } from "../type-system/identity.js";
import { say, type Message } from "../messages.js";
import type { Operand } from "../operand.js";
import { constraintSet } from "../type-system/type-set.js";
import type { Type } from "../types.js";

/** The element type of a channel operand that allows the operation. */
export function channelElement(env: Env, x: Operand, at: Place, operation: "send" | "receive"): Type | undefined {
  const prefix = `invalid operation: cannot ${operation === "send" ? "send to" : "receive from"}`;
  const unfit = (type: Type): Message | undefined => {
    const under = underlying(type);
    if (under.kind !== "chan") return "non-channel";
    return under.direction === "both" || under.direction === operation ? undefined : `${under.direction}-only channel`;
  };
  const under = underlying(x.type);
  if (under.kind !== "typeParam") {
    const why = unfit(under);
    if (!why && under.kind === "chan") return under.elem;
    const needed = `${operation === "send" ? "sending" : "receiving"} needs a`;
    const hint =
      under.kind === "chan" ? say`${needed} chan ${under.elem} or a ${{ ...under, direction: operation }}` : undefined;
    return env.error(at, say`${prefix} ${why ?? ""} ${x.type} ${x}`, hint && env.checker.render(hint));
  }
  let elem: Type | undefined;
  const types = (constraintSet(under).terms ?? []).map((term) => term.type);
  const [first] = types;
  for (const type of types) {
    const [why, channel] = [unfit(type), underlying(type)];
    if (why || channel.kind !== "chan") return env.error(at, say`${prefix} ${x}: ${why ?? ""} ${type}`);
    if (elem && !identical(elem, channel.elem))
      return env.error(at, say`${prefix} ${x}: channels ${first} and ${type} have different element types`);
    elem = channel.elem;
  }
  return elem ?? env.error(at, say`${prefix} ${x}: no specific channel type`);
}
