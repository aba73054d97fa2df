// Keeps the chain of calls that each goroutine is in, from which a race gets its callers and the library its place.
import { declare, evaluate, noType, read, runtime } from "../../build.js";
import type { Call, Expr, Fn, Local } from "../../tree.js";

/** These neither use the program's memory nor call it back. */
const selfContained = /^(math|math\/bits|math\/cmplx|unicode|cmp|sync\/atomic)$/;

/** The call, made from a site of the program. */
export function calledFrom(call: Call, where: Expr): Expr {
  if (call.forwarded || selfContained.test(call.func?.pkg?.path ?? "")) return call;
  const { type, range, fresh, at } = call;
  return { ...runtime("returnTo", type, runtime("callFrom", noType, where), call), range, fresh, at };
}

/** Runs `hook` first, and puts the chain that it gives back however the function ends. */
export function restoringChain(fn: Fn, hook: Expr): void {
  const outer: Local = { name: "outer", type: noType, role: "temporary" };
  const last = [evaluate(runtime("returnTo", noType, read(outer)))];
  fn.body = [declare(outer, hook), { kind: "finally", operands: [], blocks: [fn.body, last] }];
}
