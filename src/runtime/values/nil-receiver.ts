import type { Func } from "./type.js";

/** Stands in for a nil pointer in a method call, so that the method runs until it dereferences its receiver, as in Go. */
export function nilReceiver({ prototype }: { readonly prototype: object }): never {
  return new Proxy({}, { get: (_, name: string) => (prototype as Record<string, Func>)[name].bind(null) }) as never;
}
