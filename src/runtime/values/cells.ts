import { nonNil } from "./errors.js";
import type { Slice } from "./slice.js";
import type { Fields } from "./type.js";

/** A pointer to something that is not a struct or an array. */
export interface Cell<T> {
  value: T;
}

/** A pointer to a new variable. */
export function cell<T>(value: T): Cell<T> {
  return { value };
}

/** A pointer to a field. Two of them are equal by what they point to, not by identity. */
export class FieldCell<T> implements Cell<T> {
  constructor(
    readonly object: Fields,
    readonly property: string,
  ) {}

  get value(): T {
    return this.object[this.property] as T;
  }

  set value(value: T) {
    this.object[this.property] = value;
  }
}

/** A pointer to an element of a slice or an array. */
export class ElementCell<T> implements Cell<T> {
  constructor(
    readonly slice: Slice<T>,
    readonly index: number,
  ) {}

  get value(): T {
    return this.slice.at(this.index);
  }

  set value(value: T) {
    this.slice.set(this.index, value);
  }
}

/** `&object.property`, for a field that is not an aggregate. */
export function fieldPointer<O, P extends keyof O & string>(object: O, property: P): Cell<O[P]> {
  return new FieldCell(nonNil(object) as Fields, property);
}
