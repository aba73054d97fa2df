import { nonNil } from "./errors.js";
import type { Func } from "./type.js";

/** Stands in for a nil pointer in a method call, so that the panic happens in the method and its trace shows that. */
export function nilReceiver(methods: Readonly<Record<string, Func>>): object {
  return new Proxy({}, { get: (_, name: string) => methods[name].bind(null) });
}

/** The receiver of a call whose arguments have effects. If it is nil, the panic comes after them, as in Go. */
export function receiver<T extends object>(pointer: T): T {
  return pointer ?? new Proxy({}, { get: () => () => nonNil(null) });
}
