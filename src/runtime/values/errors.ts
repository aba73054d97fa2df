import { string } from "./basic.js";
import { funcOf } from "./signature.js";
import { Kind, Type, type Box, type Traits } from "./type.js";

/** A Go panic on its way up the stack. */
export class Panic extends Error {
  constructor(readonly value: Box) {
    super("panic");
  }
}

/** An error that ends the program and that nothing can recover. Its message is what follows "fatal error: ". */
export class Fatal extends Error {}

/** The value of one of the runtime's own errors, which is its own box so that raising one needs little code. */
class RuntimeError implements Box {
  readonly $value: unknown;

  constructor(
    readonly $type: Type,
    readonly message: string,
  ) {
    this.$value = $type.kind === Kind.String ? message : this;
  }

  Error(): string {
    return this.message;
  }

  RuntimeError(): void {}
}

const errorTypes = /* @__PURE__ */ new Map<string, Type>();

/** A type that implements runtime.Error. Its values are strings or, if its name starts with `*`, opaque pointers. */
export function runtimeErrorType(name: string): Type {
  let known = errorTypes.get(name);
  if (known) return known;
  const isPointer = name[0] === "*";
  const method = (name: "Error" | "RuntimeError", results: Type[]) =>
    ({ name, property: name, pkgPath: "", type: funcOf([], results), forward: RuntimeError.prototype[name] }) as const;
  const elem = new Type({
    structure: () => ({
      kind: Kind.Struct,
      traits: { zero: () => () => new RuntimeError(known as Type, ""), copy: () => (value) => value },
    }),
    text: () => name.slice(1),
  });
  known = elem.pointerType = new Type({
    structure: () => (isPointer ? { kind: Kind.Pointer, traits: {}, elem } : string.structure),
    text: () => name,
    methodSet: () => [method("Error", [string]), method("RuntimeError", [])],
    boxer: (type) => (value) => {
      if (!isPointer) return new RuntimeError(type, value as string);
      return Object.assign(new RuntimeError(type, (value as RuntimeError | null)?.message ?? ""), { $value: value });
    },
  });
  errorTypes.set(name, known);
  return known;
}

/** A panic whose value implements runtime.Error, has the named dynamic type and gives exactly this message. */
export function errorOfType(typeName: string, message: string): Panic {
  return new Panic(new RuntimeError(runtimeErrorType(typeName), message));
}

/** The panic for a run-time error; its text gains the prefix "runtime error: ". */
export function runtimeError(message: string): Panic {
  return errorOfType("runtime.errorString", "runtime error: " + message);
}

/** The panic for a run-time error that Go words without the prefix. */
export function plainError(message: string): Panic {
  return errorOfType("runtime.plainError", message);
}

/** The panic for an index, a slice expression or a conversion that is out of range. */
export function boundsError(message: string): Panic {
  return errorOfType("runtime.boundsError", "runtime error: " + message);
}

/** The panic for using a nil pointer. */
export function nilDereference(): Panic {
  return runtimeError("invalid memory address or nil pointer dereference");
}

/** Returns the pointer, function or interface value, or panics if it is nil. */
export function nonNil<T>(p: T): T {
  if (p === null) throw nilDereference();
  return p;
}

/** The `==` of a type that has none. */
export function uncomparable(type: Type): () => never {
  return () => {
    throw runtimeError(`comparing uncomparable type ${type}`);
  };
}

export const uncomparableTraits: Traits = { equal: uncomparable };
