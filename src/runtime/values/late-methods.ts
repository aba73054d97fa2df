import { exactProperty, packageSuffix } from "./names.js";
import { type Box, Kind, methodSets, PlainBox, type Type } from "./type.js";

/** Lets types gain methods after their values have been put in interfaces, as they do in the REPL. */
export class LateMethods {
  private readonly known = (methodSets.known = new Set<Type>());
  /** The last prototype of every box that was made before a method was added. */
  private readonly fallback = {};

  constructor() {
    Object.setPrototypeOf(PlainBox.prototype, this.fallback);
  }

  /** To be called before methods with these properties are declared. Any type might promote them. */
  expect(properties: readonly string[]): void {
    if (properties.length === 0) return;
    for (const property of properties.flatMap((it) => [it, it + packageSuffix("main")])) {
      if (Object.hasOwn(this.fallback, property)) continue;
      Object.defineProperty(this.fallback, property, {
        get(this: Box) {
          return this.$type.methods.find((method) => [method.property, exactProperty(method)].includes(property))
            ?.forward;
        },
      });
    }
    for (const type of this.known) {
      if (type.kind !== Kind.Interface) Object.setPrototypeOf(Object.getPrototypeOf(type.box(null)), this.fallback);
    }
    for (const type of this.known) type.forgetMethods();
    this.known.clear();
  }
}
