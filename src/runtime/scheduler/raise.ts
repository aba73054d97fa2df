// The built-in `panic`, and how Go prints the values that programs pass to it.
import type { Complex } from "../values/complex.js";
import { errorOfType, Fatal, Panic } from "../values/errors.js";
import { printComplex, printFloat } from "../values/float-text.js";
import { Kind, type Box } from "../values/type.js";
import { wait, type Blocking, type MayBlock } from "./blocking.js";
import { debugSetting } from "./godebug.js";
import { asPanic, stateOf } from "./panic.js";

/** Calls the value's `Error` or `String` method, if it has one. */
function* textOf(value: Box): Blocking<string | undefined> {
  for (const name of ["Error", "String"]) {
    const signature = value.$type.methods.find((method) => method.name === name)?.type;
    if (String(signature) !== "func() string") continue;
    return yield* wait((value as unknown as Record<string, () => MayBlock<string>>)[name]());
  }
  return undefined;
}

/** A value without such a method: a basic one as `print` shows it, any other by its type and an address. */
function formatValue({ $type: type, $value: value }: Box): string {
  const { kind } = type;
  if (kind > Kind.Complex128 && kind !== Kind.String) return `(${type}) 0xc000010000`;
  const isComplex = kind === Kind.Complex64 || kind === Kind.Complex128;
  let text = String(value);
  if (isComplex) text = printComplex(value as Complex, kind === Kind.Complex64 ? 64 : 128);
  if (kind === Kind.Float32 || kind === Kind.Float64)
    text = printFloat(value as number, kind === Kind.Float32 ? 32 : 64);
  if (!String(type).includes(".")) return text;
  return kind === Kind.String ? `${type}("${text}")` : isComplex ? type + text : `${type}(${text})`;
}

function* describe(value: Box): Blocking<string> {
  if (value === null) return "nil";
  try {
    return (yield* textOf(value)) ?? formatValue(value);
  } catch (thrown) {
    const inner = asPanic(thrown)?.value;
    if (inner === undefined) throw thrown;
    const detail = String(inner.$type) === "string" ? inner.$value : `type ${inner.$type}`;
    throw new Fatal(`panic while printing panic value: ${detail}`);
  }
}

/** The built-in `panic`; its caller throws the result. */
export function panic(value: Box): Panic {
  if (value === null && debugSetting("panicnil") !== "1")
    return errorOfType("*runtime.PanicNilError", "panic called with nil argument");
  const raised = new Panic(value);
  stateOf(raised).describe = describe;
  return raised;
}
