// How a JavaScript object remembers the Go value that it stands for.
import type * as go from "../../../src/runtime/index.js";

export class Origin {
  readonly #type: go.Type;
  readonly #value: unknown;

  constructor(type: go.Type, value: unknown) {
    this.#type = type;
    this.#value = value;
  }

  get type(): go.Type {
    return this.#type;
  }

  get value(): unknown {
    return this.#value;
  }

  /** A proxy of one is none. */
  static is(candidate: unknown): candidate is Origin {
    return typeof candidate === "object" && candidate !== null && #type in candidate;
  }
}

/** A property is cheaper than an entry of a weak map, and can be read through a proxy such as Vue's. */
const key = /* @__PURE__ */ makeKey();

function makeKey(): symbol {
  // Reactive libraries leave an object with a tag of its own alone.
  Object.defineProperty(Origin.prototype, Symbol.toStringTag, { value: "GoValue" });
  return Symbol("Go value");
}

export function isObject(value: unknown): value is object {
  return (typeof value === "object" && value !== null) || typeof value === "function";
}

export function originOf(value: unknown): Origin | undefined {
  const found = isObject(value) ? (value as Record<symbol, unknown>)[key] : undefined;
  return Origin.is(found) ? found : undefined;
}

/** The property is not enumerable, so the object still compares as data. */
export function remember<T extends object>(object: T, type: go.Type, value: unknown): T {
  return Object.defineProperty(object, key, { value: new Origin(type, value), configurable: true });
}

/** Gives one JavaScript object for each Go object of a type, so that identity survives the crossing. */
export function identities<T extends object>(type: go.Type, create: (value: never) => T): (value: object) => T {
  const known = new WeakMap<object, T>();
  return (value) => {
    let found = known.get(value);
    if (!found) known.set(value, (found = remember(create(value as never), type, value)));
    return found;
  };
}
