import type { Box, Traits, Type } from "./type.js";

/** A Go panic on its way up the stack. */
export class Panic extends Error {
  constructor(readonly value: Box) {
    super("panic");
  }
}

/** An error that ends the program and that nothing can recover. Its message is what follows "fatal error: ". */
export class Fatal extends Error {}

/** A fatal error that Go would not have: the program has reached something that goferry cannot do. */
export class Refusal extends Fatal {}

let typeNamed: ((name: string) => Type) | undefined;

/**
 * Says how to describe the runtime's errors. A program that describes no type and never recovers cannot ask for the
 * type of one, so a bundler may leave all descriptors out of it.
 */
export function describeErrorsWith(describe: (name: string) => Type): void {
  typeNamed = describe;
}

/** One of the runtime's own errors, which is its own box. It is a string or, if its type starts with `*`, a pointer. */
export class RuntimeError implements Box {
  constructor(
    private readonly typeName: string,
    readonly message: string,
    private readonly pointer?: unknown,
  ) {}

  get $type(): Type {
    return typeNamed?.(this.typeName) as Type;
  }

  get $value(): unknown {
    if (this.typeName[0] !== "*") return this.message;
    return this.pointer === undefined ? this : this.pointer;
  }

  Error(): string {
    return this.message;
  }

  RuntimeError(): void {}
}

/** A panic whose value implements runtime.Error, has the named dynamic type and gives exactly this message. */
export function errorOfType(typeName: string, message: string): Panic {
  return new Panic(new RuntimeError(typeName, message));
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
