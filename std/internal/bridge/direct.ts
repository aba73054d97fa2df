// A function of numbers and strings that touches no variable and no goroutine needs neither the scheduler nor type
// descriptors. A package calls it through this, so that it bundles to little more than its own code.
import * as go from "../../../src/runtime/index.js";
import { argumentPlace, placed, wrongCount } from "./mismatch.js";
import type { Codec } from "./scalars.js";

export { boolean, float32, float64, integer, string, uint64 } from "./scalars.js";

/** Such a function can only fail a check of the runtime's, or exhaust the stack or the memory. */
function failure(label: string, thrown: unknown): Error {
  const message = (thrown as { value?: go.error }).value?.Error();
  const [name, text] =
    message === undefined ? ["GoFatalError", `fatal error: ${thrown}`] : ["GoPanic", `panic: ${go.fromUtf8(message)}`];
  return Object.assign(new Error(text), { name, goTrace: `${text}\n\nin ${label}` });
}

export function direct(label: string, fn: go.Func, names: string[], params: Codec[], results: Codec[]): go.Func {
  return (...args) => {
    if (args.length !== params.length) throw wrongCount(label, names, params.length, args.length);
    let [i, result]: [number, unknown] = [0, undefined];
    try {
      for (; i < args.length; i++) args[i] = params[i].toGo(args[i]);
      result = fn(...args);
    } catch (thrown) {
      throw i < args.length ? placed(thrown, argumentPlace(label, names, i)) : failure(label, thrown);
    }
    if (results.length > 1) return results.map((codec, index) => codec.toHost((result as never[])[index]));
    return results[0]?.toHost(result as never);
  };
}
