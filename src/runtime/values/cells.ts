import { nonNil } from "./errors.js";
import type { Slice } from "./slice.js";
import { member, specialise } from "./specialise.js";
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

/** The same for a slice. Its package may resize the header in place, so one that is read from outside must be let go of. */
export class SliceFieldCell extends FieldCell<Slice<unknown>> {
  override get value(): Slice<unknown> {
    const slice = super.value;
    slice.owned = false;
    return slice;
  }

  override set value(value: Slice<unknown>) {
    super.value = value;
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

/** Does what `fieldPointer` does, for one property. */
type FieldPointers = (object: unknown) => Cell<unknown>;

const byProperty = /* @__PURE__ */ new Map<string, FieldPointers>();

/** The pointers have a class of their own, whose accessors name the property. */
export function fieldPointers(property: string): FieldPointers {
  let known = byProperty.get(property);
  if (known) return known;
  const field = member("this.object", property);
  const prototype = `{__proto__:$0,property:$1,get value(){return ${field}},set value(v){${field}=v}}`;
  const source = `(C=>(C.prototype=${prototype},o=>new C(o??$2(o))))(function(o){this.object=o})`;
  known = specialise<FieldPointers>(source, [FieldCell.prototype, property, nonNil]);
  byProperty.set(property, (known ??= (object) => fieldPointer(object as Fields, property)));
  return known;
}
