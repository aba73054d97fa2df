// The names of functions, as Go's traces and `runtime.FuncForPC` give them.
import { pointee } from "../../analysis/shapes.js";
import { splitSymbol } from "../../analysis/summary.js";
import type { Func } from "../../checker/objects.js";
import type { Type } from "../../checker/types.js";
import type { Symbols } from "../symbols.js";

/** A function, or a method of the type that declares it. */
export function traceName(symbols: Symbols, func: Func): string {
  const { receiver, typeParams } = func.origin.type;
  if (receiver) return methodTraceName(symbols, receiver.type, func);
  return `${splitSymbol(symbols.symbolOf(func))[0]}.${func.name}${typeParams.length > 0 ? "[...]" : ""}`;
}

export function methodTraceName(symbols: Symbols, receiver: Type, method: Func): string {
  const base = receiver.kind === "pointer" ? pointee(receiver)! : receiver;
  if (base.kind !== "named") return `go:${base.kind}.${method.name}`;
  const { object, typeParams } = base.origin;
  const path = object.pkg ? splitSymbol(symbols.symbolOf(object))[0] : "go:builtin";
  const name = object.name + (typeParams.length > 0 ? "[...]" : "");
  return `${path}.${base === receiver ? name : `(*${name})`}.${method.name}`;
}
