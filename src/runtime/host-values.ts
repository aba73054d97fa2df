// JavaScript's own values, as Go holds them.
import type { Instance } from "./scheduler/instance.js";
import { string } from "./values/basic.js";
import type { Box, Type } from "./values/type.js";

const serials = /* @__PURE__ */ new WeakMap<object, string>();
let lastSerial = 0;

/** To Go code that looks inside, such as `reflect.DeepEqual`, it is a string that is the same for the same value. */
class Carrier implements Box {
  readonly carried: unknown;

  constructor(value: unknown) {
    this.carried = value;
  }

  get $type(): Type {
    return string;
  }

  get $value(): string {
    const value = this.carried;
    if (Object(value) !== value) return `${typeof value} ${JSON.stringify(String(value))}`.replace(/[^ -~]/g, escape);
    if (!serials.has(value as object)) serials.set(value as object, `object ${++lastSerial}`);
    return serials.get(value as object) as string;
  }
}

function escape(character: string): string {
  return `\\${character.charCodeAt(0)};`;
}

/** Makes a JavaScript value fit a Go `any`. `undefined` is nil, so that it is the zero value. */
export function carry(value: unknown): Box {
  return (value === undefined ? null : new Carrier(value)) as Box;
}

export function carried(box: Box | null): unknown {
  return (box as Carrier | null)?.carried;
}

const trusted = /* @__PURE__ */ new WeakSet<Instance>();

/** Notes that JavaScript has given an instance one of its values. Any object leads to all others, so that is a grant. */
export function handOver(instance: Instance): void {
  trusted.add(instance);
}

export function wasHandedValues(instance: Instance): boolean {
  return trusted.has(instance);
}
