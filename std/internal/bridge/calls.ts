import * as go from "../../../src/runtime/index.js";
import { exportAt, importAt, toGo, toHost } from "./codecs.js";
import { holdSignals } from "./contexts.js";
import { exportError, importError } from "./errors.js";
import { argumentPlace, wrongCount } from "./mismatch.js";
import type { Codec } from "./scalars.js";
import { type HostFunction, isDeclared, markedAsync, parameterNames, state } from "./state.js";

/** A last result of type `error` is thrown, and several results become an array. */
function resultExporter(label: string, types: readonly go.Type[]): (result: unknown) => unknown {
  const fails = types.at(-1) === go.error;
  const codecs = (fails ? types.slice(0, -1) : types).map(state.style.outermost);
  const place = `${label}: the result`;
  if (types.length === 0) return () => undefined;
  if (types.length === 1 && !fails) return (result) => exportAt(codecs[0], result, place);
  return (result) => {
    const values = types.length === 1 ? [result] : (result as unknown[]);
    if (fails && values[codecs.length]) throw exportError(values[codecs.length] as go.Box);
    if (codecs.length === 1) return exportAt(codecs[0], values[0], place);
    return codecs.length > 0 ? codecs.map((codec, index) => exportAt(codec, values[index], place)) : undefined;
  };
}

/** What every call of a function needs, which is worked out at the first. */
interface Plan {
  readonly names: readonly string[];
  readonly params: readonly Codec[];
  readonly places: readonly string[];
  /** The number of parameters, without a variadic one. */
  readonly fixed: number;
  readonly deliver: (result: unknown) => unknown;
  readonly async: boolean;
  readonly excuse: string;
}

/** Makes the calls from JavaScript to the Go functions of one name and signature. */
export class Caller {
  private plan: Plan | undefined = undefined;
  private readonly label: string;
  private readonly signature: go.Type;
  private readonly key: string;

  /** `key` is what the generated Go calls the function, if it knows it. */
  constructor(label: string, signature: go.Type, key = "") {
    this.label = label;
    this.signature = signature;
    this.key = key;
  }

  call(fn: go.Func, args: unknown[]): unknown {
    const plan = (this.plan ??= this.prepare());
    if (!state.style.bySignature) return this.start(plan, fn, args);
    if (plan.async) return new Promise((resolve) => resolve(this.start(plan, fn, args)));
    return state.embedding.callNow(fn, this.importArguments(plan, args), plan.deliver, plan.excuse);
  }

  private start(plan: Plan, fn: go.Func, args: unknown[]): unknown {
    const outcome = state.embedding.call(fn, this.importArguments(plan, args), plan.deliver);
    return outcome instanceof Promise ? holdSignals(args, outcome) : outcome;
  }

  private prepare(): Plan {
    const { label, key } = this;
    const { params = [], results = [], variadic } = this.signature.structure;
    const [fixed, names] = [params.length - Number(variadic ?? false), parameterNames.get(key) ?? []];
    return {
      names,
      params: params.map((type, index) => state.style.outermost(index < fixed ? type : type.elem)),
      places: params.map((_, index) => argumentPlace(label, names, index)),
      fixed,
      deliver: resultExporter(label, results),
      async: markedAsync.has(key) || params.some((type) => isDeclared(type, "context", "context.Context")),
      excuse:
        `${label} has to wait for a timer, for input or for JavaScript, so it cannot return at once. ` +
        "Mark it with //goferry:async, or give it a context.Context, and it returns a promise",
    };
  }

  private importArguments({ names, params, places, fixed }: Plan, args: unknown[]): unknown[] {
    if (args.length < fixed || (args.length > fixed && params.length === fixed))
      throw wrongCount(this.label, names, fixed, args.length);
    const imported = new Array<unknown>(args.length);
    for (let i = 0; i < fixed; i++) imported[i] = importAt(params[i], args[i], places[i]);
    for (let i = fixed; i < args.length; i++)
      imported[i] = importAt(params[fixed], args[i], `${places[fixed]}[${i - fixed}]`);
    return imported;
  }
}

/** Wraps a Go function for JavaScript. */
export function exportFunction(label: string, signature: go.Type, fn: go.Func, key?: string): HostFunction {
  const caller = new Caller(label, signature, key);
  return (...args) => caller.call(fn, args);
}

/** A call from Go to JavaScript. Arguments and results are Go variables, given as pointers in interface values. */
export class Callback {
  private readonly results: go.Box[];
  private readonly failure: go.Box | undefined;
  private readonly object: unknown;
  private readonly method: string;

  constructor(object: unknown, method: string, results: go.Slice<go.Box>) {
    this.object = object;
    this.method = method;
    this.results = results.toArray();
    this.failure = this.results.at(-1)?.$type.elem === go.error ? this.results.pop() : undefined;
  }

  invoke(variadic: boolean, pointers: go.Slice<go.Box>): unknown {
    const args = pointers.toArray().map(({ $type, $value }) => toHost($type.elem, go.load($type.elem, $value)));
    const all = variadic ? [...args.slice(0, -1), ...(args.at(-1) as unknown[])] : args;
    const { object, method } = this;
    return method === ""
      ? (object as HostFunction)(...all)
      : (object as Record<string, HostFunction>)[go.fromUtf8(method)](...all);
  }

  /** Stores what JavaScript returned. A value of the wrong type is a panic. */
  returned(value: unknown): void {
    const { results, failure } = this;
    if (failure && value instanceof Error && results.length === 0) return this.threw(value);
    const place = `the result of ${go.fromUtf8(this.method) || (this.object as HostFunction).name || "a callback"}`;
    try {
      if (results.length > 1 && !(Array.isArray(value) && value.length === results.length)) {
        throw new TypeError(`${place} must be an array of ${results.length} values`);
      }
      for (const [index, { $type, $value }] of results.entries()) {
        const [item, where] = results.length > 1 ? [(value as unknown[])[index], `${place}[${index}]`] : [value, place];
        go.store($type.elem, $value, toGo($type.elem, item, where));
      }
    } catch (error) {
      throw go.panic(importError(error));
    }
  }

  /** What JavaScript threw becomes the `error` result, or a panic where there is none. */
  threw(thrown: unknown): void {
    if (!this.failure) throw go.panic(importError(thrown));
    go.store<unknown>(go.error, this.failure.$value, importError(thrown));
  }
}
