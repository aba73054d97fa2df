// What data bindings cannot turn into data: values with hidden state, and interfaces with methods.
import * as go from "../../../src/runtime/index.js";
import { codecOf, reference } from "./codecs.js";
import { handleMark, hasMembers, liveMembers } from "./data-structs.js";
import { marshaller } from "./marshal.js";
import { nameOf, refuse, refuseCopy } from "./mismatch.js";
import { handleMaker, hide, prototypeOf, valueBehind } from "./objects.js";
import { identities, isObject, originOf, remember } from "./origins.js";
import type { Codec } from "./scalars.js";

export function marshalsItself(type: go.Type): boolean {
  return (marshaller(type, "JSON") ?? marshaller(type, "Text")) !== undefined;
}

/** A struct that shows nothing. */
export function opaqueStruct(type: go.Type): Codec {
  const prototype = prototypeOf(type, (object) => type.box(valueBehind(object)));
  return {
    toGo(value) {
      const origin = originOf(value);
      if (origin?.type === type || origin?.type === go.pointerTo(type)) return type.copy(origin.value);
      return isObject(value) && !origin ? refuseCopy(type) : refuse(type, value, "a value that came from Go");
    },
    toHost: (value) => remember(Object.create(prototype) as object, type, type.copy(value)),
  };
}

/** A pointer to a struct with hidden state. Plain data makes a new struct, as it would in JSON. */
export function handle(type: go.Type): Codec {
  const { elem } = type;
  const codec = codecOf(elem);
  const prototype = prototypeOf(type, (object) => type.box(valueBehind(object)));
  const mark: [string, PropertyDescriptor] = [handleMark, { value: nameOf(elem), enumerable: true }];
  const create = handleMaker(prototype, () => (hasMembers(elem) ? [...liveMembers(elem, valueBehind), mark] : []));
  const toGo = (value: unknown): unknown => {
    const held = originOf(value)?.value as Partial<go.Box> | undefined;
    return held?.$type === type ? held.$value : codec.toGo(value);
  };
  return reference(type, { toGo, toHost: identities(type, create) });
}

/** Makes the objects for the values of one dynamic type: the interface's methods, and the members that JSON would show. */
function interfaceHandles(type: go.Type, prototype: object, dynamic: go.Type): (box: go.Box) => object {
  const isPointer = dynamic.kind === go.Kind.Pointer;
  const struct = isPointer ? dynamic.elem : dynamic;
  const showsMembers = struct.kind === go.Kind.Struct && !marshalsItself(struct);
  const held = (object: object): unknown => (valueBehind(object) as go.Box).$value;
  const own = Object.create(prototype) as object;
  if (!showsMembers) {
    hide(own, "toJSON", function (this: object) {
      return codecOf(dynamic).toHost(held(this) as never);
    });
  }
  // What an interface holds by value cannot be assigned to.
  const members = showsMembers ? liveMembers(struct, held) : [];
  const create = handleMaker(own, () =>
    members.map(([name, live]) => [name, isPointer ? live : { ...live, set: undefined }]),
  );
  const known = new WeakMap<object, object>();
  return (box) => {
    const identity = isPointer && box.$value !== null ? (box.$value as object) : box;
    if (!known.has(identity)) known.set(identity, remember(create(), type, box));
    return known.get(identity) as object;
  };
}

/** Converts the values of an interface type with methods. */
export function interfaceExporter(type: go.Type): (box: go.Box) => object {
  const prototype = prototypeOf(type, valueBehind);
  const makers = new WeakMap<go.Type, (box: go.Box) => object>();
  return (box) => {
    let make = makers.get(box.$type);
    if (!make) makers.set(box.$type, (make = interfaceHandles(type, prototype, box.$type)));
    return make(box);
  };
}
