import type { Storage } from "./slice.js";

/** The kinds of type, numbered as package reflect numbers them. */
export const Kind = {
  Bool: 1,
  Int: 2,
  Int8: 3,
  Int16: 4,
  Int32: 5,
  Int64: 6,
  Uint: 7,
  Uint8: 8,
  Uint16: 9,
  Uint32: 10,
  Uint64: 11,
  Uintptr: 12,
  Float32: 13,
  Float64: 14,
  Complex64: 15,
  Complex128: 16,
  Array: 17,
  Chan: 18,
  Func: 19,
  Interface: 20,
  Map: 21,
  Pointer: 22,
  Slice: 23,
  String: 24,
  Struct: 25,
  UnsafePointer: 26,
} as const;
export type Kind = (typeof Kind)[keyof typeof Kind];

/** An interface value that is not nil. The methods of its dynamic type are properties too. */
export interface Box {
  readonly $type: Type;
  readonly $value: unknown;
}

/** Any Go function. */
export type Func = (...args: unknown[]) => unknown;

/** A struct, by its properties. */
export type Fields = Record<string, unknown>;

/** The class of a named struct type. */
export type StructClass = new (...args: never[]) => unknown;

export type ChanDirection = "both" | "send" | "receive";

export interface Field {
  readonly name: string;
  readonly property: string;
  readonly type: Type;
  readonly tag: string;
  readonly embedded: boolean;
  /** Empty for an exported field. */
  readonly pkgPath: string;
}

export interface Method {
  readonly name: string;
  readonly property: string;
  /** Empty for an exported method. */
  readonly pkgPath: string;
  /** The signature, without the receiver. */
  readonly type: Type;
  /** Takes a box as `this`. The methods of an interface type have none. */
  readonly forward?: Func;
}

/** Written as methods, so that a `Type<T>` is also a `Type<unknown>`. */
export interface Operations<T = unknown> {
  zero(): T;
  copy(value: T): T;
  assign(target: T, value: T): T;
  equal(a: T, b: T): boolean;
}

/** Makes the operations of a type. One that is absent is the trivial one: null, identity, `===`. */
export type Traits = { readonly [Name in keyof Operations]?: (type: Type) => Operations[Name] };

/** What a type shares with its underlying type. Which parts are present depends on the kind. */
export interface Structure {
  readonly kind: Kind;
  readonly traits: Traits;
  readonly elem?: Type;
  readonly key?: Type;
  readonly length?: number;
  readonly direction?: ChanDirection;
  readonly fields?: readonly Field[];
  readonly params?: readonly Type[];
  readonly results?: readonly Type[];
  readonly variadic?: boolean;
  readonly methods?: readonly Method[];
  /** Converts to and from `unsafe.Pointer`, so that programs without one need none of that code. */
  readonly convert?: (value: unknown, from: Type, to: Type) => unknown;
}

/** Something a program declared. It holds the types derived from it, so that they are collected with the program. */
export interface Owner {
  readonly id: number;
  interned?: Map<string, Type>;
}

/** A method as it was declared. */
export interface MethodDeclaration {
  readonly pointerReceiver: boolean;
  readonly callsRecover: boolean;
  /** Gives the signature, and a function of the receiver and the arguments unless the receiver's class has the method. */
  readonly instantiate: (...typeArgs: Type<never>[]) => readonly [Type, ((...args: never[]) => unknown)?];
}

/** A type declaration, which all the instances of a generic type share. */
export interface Declaration {
  readonly pkgPath: string;
  /** Qualified by the package's name, as in `main.Vec`. */
  readonly name: string;
  readonly methods: Map<string, MethodDeclaration>;
  readonly structClass?: () => StructClass;
}

/** How a type is built. Everything in it runs on first need, since types may refer to each other. */
export interface Definition {
  readonly owner?: Owner;
  readonly declaration?: Declaration;
  readonly typeArgs?: readonly Type[];
  structure(): Structure;
  /** The type as Go writes it; inside type arguments, packages go by their whole path. */
  text(byPath: boolean): string;
  /** Absent where a type can have no methods. */
  methodSet?(type: Type): readonly Method[];
  boxer?(type: Type): (value: unknown) => Box;
}

/** The types whose method sets have been worked out. Kept only where methods can be added later, as in the REPL. */
export const methodSets: { known?: Set<Type> } = {};

let lastId = 0;

/** Numbers types and owners in the order they are made. */
export function nextId(): number {
  return ++lastId;
}

const identity = <T>(value: T): T => value;
const second = <T>(_target: T, value: T): T => value;
const same = (a: unknown, b: unknown): boolean => a === b;
const none = (): null => null;

/** The box of every type without methods. */
export class PlainBox implements Box {
  declare readonly $type: Type;
  declare readonly $value: unknown;

  constructor(type: Type, value: unknown) {
    this.$type = type;
    this.$value = value;
  }
}

/**
 * Describes a Go type; identical types are the same object.
 *
 * The operations are getters that yield a function made for this one type, so that a call site sees a single target
 * and V8 can inline it.
 */
export class Type<T = unknown> {
  readonly id = nextId();
  // Caches that other files of this folder fill. They are all declared here so that every type has one shape.
  /** @internal */ pointerType?: Type;
  /** @internal */ sliceType?: Type;
  /** @internal */ storage?: Storage;
  /** @internal */ byteSize?: number;
  private resolved?: Structure;
  private knownText?: string;
  private knownMethods?: readonly Method[];
  private implementers?: WeakMap<Type, boolean>;
  /** Recent answers of `implementedBy`, by the low bits of a type's id: the id, negated for a type that lacks a method. */
  private recent?: Int32Array;
  private zeroFn?: Operations["zero"];
  private copyFn?: Operations["copy"];
  private assignFn?: Operations["assign"];
  private equalFn?: Operations["equal"];
  private boxFn?: (value: unknown) => unknown;

  constructor(readonly definition: Definition) {}

  get structure(): Structure {
    return (this.resolved ??= this.definition.structure());
  }

  get kind(): Kind {
    return this.structure.kind;
  }

  /** The element type of an array, channel, map, pointer or slice type. */
  get elem(): Type {
    return this.structure.elem as Type;
  }

  get fields(): readonly Field[] {
    return this.structure.fields ?? [];
  }

  get isComposite(): boolean {
    return this.kind === Kind.Struct || this.kind === Kind.Array;
  }

  /** Whether values are structs or arrays that can change, which have identity and are copied. */
  get isAggregate(): boolean {
    return this.structure.traits.copy !== undefined;
  }

  /** Whether this is a pointer type whose values are the structs themselves. */
  get pointsToObject(): boolean {
    return this.kind === Kind.Pointer && this.elem.kind === Kind.Struct && this.elem.isAggregate;
  }

  /** The method set: exported methods first, then by name. */
  get methods(): readonly Method[] {
    if (this.knownMethods) return this.knownMethods;
    methodSets.known?.add(this);
    return (this.knownMethods = this.structure.methods ?? this.definition.methodSet?.(this) ?? []);
  }

  get zero(): Operations<T>["zero"] {
    return (this.zeroFn ??= this.structure.traits.zero?.(this) ?? none) as () => T;
  }

  get copy(): Operations<T>["copy"] {
    return (this.copyFn ??= this.structure.traits.copy?.(this) ?? identity) as (value: T) => T;
  }

  get assign(): Operations<T>["assign"] {
    return (this.assignFn ??= this.structure.traits.assign?.(this) ?? second) as (target: T, value: T) => T;
  }

  get equal(): Operations<T>["equal"] {
    return (this.equalFn ??= this.structure.traits.equal?.(this) ?? same);
  }

  get box(): { box<I = Box>(value: T): I }["box"] {
    return (this.boxFn ??= this.makeBoxer()) as <I>(value: T) => I;
  }

  /** Whether the interface value has this dynamic type, or implements this interface type. */
  holds(x: Box | null): boolean {
    return x !== null && (x.$type === this || (this.structure.methods !== undefined && this.implementedBy(x.$type)));
  }

  /** The value in an interface value that this type holds, borrowed. */
  unbox(x: Box): T {
    return (x.$type === this ? x.$value : x) as T;
  }

  implementedBy(type: Type): boolean {
    const { id } = type;
    const known = this.recent?.[id & 63];
    return known === id || (known !== -id && this.judge(type));
  }

  private judge(type: Type): boolean {
    const implementers = (this.implementers ??= new WeakMap());
    let known = implementers.get(type);
    if (known === undefined) implementers.set(type, (known = this.missingFrom(type) === undefined));
    (this.recent ??= new Int32Array(64))[type.id & 63] = known ? type.id : -type.id;
    return known;
  }

  /** The first method of this interface type that `type` lacks. */
  missingFrom(type: Type): Method | undefined {
    return this.methods.find(
      (want) => !type.methods.some((m) => m.name === want.name && m.pkgPath === want.pkgPath && m.type === want.type),
    );
  }

  /** Drops what was derived from the method set, after a method was added. */
  forgetMethods(): void {
    this.knownMethods = this.boxFn = this.implementers = this.recent = undefined;
  }

  /** The type as `%T` prints it, as a Go string. */
  toString(): string {
    return (this.knownText ??= this.definition.text(false));
  }

  private makeBoxer(): (value: unknown) => unknown {
    if (this.structure.methods) return identity;
    return this.definition.boxer?.(this) ?? ((value) => new PlainBox(this, value));
  }
}
