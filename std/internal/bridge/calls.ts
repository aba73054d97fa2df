import * as go from "../../../src/runtime/index.js";
import { holdSignals } from "./contexts.js";
import { exportError, importError } from "./errors.js";
import { type HostFunction, state } from "./state.js";
import { toGo } from "./to-go.js";
import { toHost } from "./to-host.js";

function importArguments(label: string, signature: go.Type, names: readonly string[], args: unknown[]): unknown[] {
  const { params = [], variadic } = signature.structure;
  const fixed = params.length - Number(variadic ?? false);
  const place = (index: number): string => `${label}: argument ${names[index] ? `"${names[index]}"` : index + 1}`;
  if (args.length < fixed) throw new TypeError(`${place(args.length)} is missing`);
  if (args.length > fixed && !variadic)
    throw new TypeError(`${label} takes ${fixed} argument${fixed === 1 ? "" : "s"}, but got ${args.length}`);
  return args.map((arg, index) =>
    index < fixed
      ? toGo(params[index], arg, place(index))
      : toGo(params[fixed].elem, arg, `${place(fixed)}[${index - fixed}]`),
  );
}

/** A last result of type `error` is thrown, and several results become an array. */
function exportResults(types: readonly go.Type[], result: unknown): unknown {
  const values = types.length === 1 ? [result] : types.length === 0 ? [] : [...(result as unknown[])];
  const failure = types.at(-1) === go.error ? (values.pop() as go.Box | null) : null;
  if (failure) throw exportError(failure);
  const converted = values.map((value, index) => toHost(types[index], value));
  return converted.length > 1 ? converted : converted[0];
}

/** Wraps a Go function for JavaScript. */
export function exportFunction(
  label: string,
  signature: go.Type,
  fn: go.Func,
  names: readonly string[] = [],
): HostFunction {
  return (...args) => {
    const imported = importArguments(label, signature, names, args);
    const outcome = state.embedding.call(
      () => fn(...imported),
      (result) => exportResults(signature.structure.results ?? [], result),
    );
    return outcome instanceof Promise ? holdSignals(args, outcome) : outcome;
  };
}

/** A call from Go to JavaScript. Arguments and results are Go variables, given as pointers in interface values. */
export class Callback {
  private readonly results: go.Box[];
  private readonly failure: go.Box | undefined;

  constructor(
    private readonly object: unknown,
    private readonly method: string,
    results: go.Slice<go.Box>,
  ) {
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
