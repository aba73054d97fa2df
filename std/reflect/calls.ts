import * as go from "../../src/runtime/index.js";
import { handle, typeOf, type Handle } from "./handles.js";

type Handles = go.Slice<Handle>;

const casesOf = (cases: Handles): go.SelectCase[] => cases.toArray() as go.SelectCase[];

export const makeChan = (elem: Handle, capacity: number): Handle => go.makeChan(typeOf(elem), capacity);
export const asChan = (x: Handle): go.Chan<Handle> => x as go.Chan<Handle>;
export const sendCase = (channel: Handle, x: Handle): Handle => go.sending(asChan(channel), x);
export const selectCase = (cases: Handles): go.Blocking<number> => go.select(...casesOf(cases));
export const trySelectCase = (cases: Handles): number => go.trySelect(...casesOf(cases));
export const selected = (): [Handle, boolean] => [go.received(), go.receivedOk()];

export function invoke(d: Handle, fn: Handle, args: Handles): go.MayBlock<Handle> {
  const list: unknown[] = args.toArray();
  if (typeOf(d).structure.variadic) list.push(go.spread(list.pop() as go.Slice<unknown>));
  return handle((fn as go.Func)(...list));
}

export function packResults(results: Handles): Handle {
  return results.length === 1 ? results.at(0) : handle(results.length === 0 ? undefined : results.toArray());
}

export function unpackResult(packed: Handle, i: number, count: number): Handle {
  return count === 1 ? packed : (packed as Handle[])[i];
}

export function makeFunc(d: Handle, body: (args: Handles) => unknown, original: go.any): Handle {
  const { params = [], variadic } = typeOf(d).structure;
  const last = params.length - 1;
  const made = (...args: unknown[]): unknown => {
    if (variadic) args.push(go.variadic(params[last].elem, args.splice(last)));
    return body(go.slice<Handle>(go.any, args as Handle[]));
  };
  go.nameFunction(made as go.Func, "reflect.makeFuncStub");
  return go.canRecover(original.$value) ? go.recovering(made) : made;
}

export function boundMethod(d: Handle, ref: Handle, isPointer: boolean, i: number): Handle {
  const type = typeOf(d);
  const { property } = type.methods[i];
  const receiver = (): Record<string, go.Func> =>
    handle(type.box(isPointer ? type.copy(go.load(type, ref)) : ref)) as Record<string, go.Func>;
  const made = (...args: unknown[]): unknown => receiver()[property](...args);
  go.nameFunction(made, "reflect.methodValueCall");
  if (ref !== null) go.alias(made, ref);
  return go.canRecover(receiver()[property]) ? go.recovering(made) : made;
}

/** As a trace names it. */
function methodName(type: go.Type, method: string): string | undefined {
  const isPointer = type.kind === go.Kind.Pointer;
  const { declaration, typeArgs } = (isPointer ? type.elem : type).definition;
  if (!declaration) return undefined;
  const [qualifier, base] = declaration.name.split(".");
  const name = base + (typeArgs ? "[...]" : "");
  return `${qualifier === "main" ? "main" : declaration.pkgPath}.${isPointer ? `(*${name})` : name}.${method}`;
}

export function methodFunc(d: Handle, i: number): Handle {
  const type = typeOf(d);
  const forward = type.methods[i].forward as go.Func;
  const made = (receiver: unknown, ...args: unknown[]): unknown => forward.apply(type.box(receiver), args);
  const name = methodName(type, go.fromUtf8(type.methods[i].name));
  if (name) go.nameFunction(made, name);
  return go.canRecover(forward) ? go.recovering(made) : made;
}
