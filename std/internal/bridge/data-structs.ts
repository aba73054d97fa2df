// Structs as `encoding/json` shapes them.
import * as go from "../../../src/runtime/index.js";
import { codecOf, conversion, descend, exportAt, importAt, isA, isNil } from "./codecs.js";
import { methodCaller, parseJson, printJson } from "./marshal.js";
import { Mismatch, nameOf, refuse, refuseCopy, within } from "./mismatch.js";
import { originOf } from "./origins.js";
import type { Codec } from "./scalars.js";

/** The one enumerable trace that a handle leaves in a copy of it, by which the copy is refused. */
export const handleMark = "$handle";

const view: go.TypeView<go.Type> = {
  fields: (type) =>
    type.structure.fields?.map(({ name, pkgPath, embedded, tag, type }) => ({
      name: go.fromUtf8(name),
      exported: pkgPath === "",
      embedded,
      tag: go.fromUtf8(tag),
      type,
    })),
  pointee: (type) => (type.kind === go.Kind.Pointer && !type.definition.declaration ? type.elem : undefined),
};

export function hidesState(type: go.Type): boolean {
  return go.hidesState(view, type);
}

export function hasMembers(type: go.Type): boolean {
  return go.jsonMembers(view, type).length > 0;
}

interface Member {
  readonly name: string;
  readonly type: go.Type;
  /** The embedded fields that lead to the struct which has it. */
  readonly way: readonly go.Field[];
  readonly property: string;
  readonly codec: Codec;
  readonly omits: ((value: never) => boolean) | undefined;
}

function isZero(type: go.Type, value: unknown): boolean {
  if (type.kind === go.Kind.Array) return (value as go.Slice<unknown>).toArray().every((v) => isZero(type.elem, v));
  if (type.kind === go.Kind.Struct)
    return type.fields.every(
      ({ name, property, type }) => name === "_" || isZero(type, (value as go.Fields)[property]),
    );
  const complex = type.kind === go.Kind.Complex64 || type.kind === go.Kind.Complex128;
  return complex ? type.equal(value, type.zero()) : value === type.zero();
}

function omission(type: go.Type, options: readonly string[]): Member["omits"] {
  const tests: ((value: never) => boolean)[] = [];
  if (options.includes("omitempty") && type.kind !== go.Kind.Struct) {
    const sized = [go.Kind.Array, go.Kind.Slice, go.Kind.Map].some((kind) => kind === type.kind);
    tests.push(sized ? ({ length }: ArrayLike<unknown>) => length === 0 : (value) => isZero(type, value));
  }
  if (options.includes("omitzero")) {
    const ask = methodCaller(type, "IsZero", [go.bool]);
    tests.push((value) => value === null || (ask ? (ask(value) as boolean) : isZero(type, value)));
  }
  return tests.length > 1 ? (value) => tests.some((test) => test(value)) : tests[0];
}

/** The option `string` puts a boolean, number or string into JSON text of its own. */
function memberCodec(type: go.Type, options: readonly string[]): Codec {
  const codec = codecOf(type);
  const base = view.pointee(type) ?? type;
  const scalar = base.kind <= go.Kind.Float64 || base.kind === go.Kind.String;
  const marshals = go.pointerTo(base).methods.some(({ name }) => /^Marshal(?:JSON|Text)$/.test(name));
  if (!options.includes("string") || !scalar || marshals) return codec;
  const parse = (value: unknown): unknown => {
    try {
      if (typeof value === "string") return parseJson(value);
    } catch {
      // Refused below.
    }
    return refuse(type, value, "JSON in a string, as the option string of its tag says");
  };
  return {
    toGo: (value) => codec.toGo(isNil(value) ? value : parse(value)),
    toHost: (value) => (value === null ? null : printJson(type, codec.toHost(value))),
  };
}

function membersOf(struct: go.Type): Member[] {
  return go.jsonMembers(view, struct).map(({ name, type, path, options }) => {
    let owner = struct;
    const way = path.map((index) => {
      const field = owner.fields[index];
      owner = view.pointee(field.type) ?? field.type;
      return field;
    });
    const { property } = way.pop() as go.Field;
    return { name, type, way, property, codec: memberCodec(type, options), omits: omission(type, options) };
  });
}

/** The struct that has a member, or null if a nil pointer is in the way. */
function ownerIn(struct: unknown, way: readonly go.Field[]): Record<string, never> | null {
  for (let i = 0; i < way.length && struct !== null; i++) struct = (struct as go.Fields)[way[i].property];
  return struct as Record<string, never> | null;
}

/** The same, but it allocates what is nil. */
function madeOwnerIn(struct: unknown, way: readonly go.Field[]): go.Fields {
  for (const { property, type } of way) struct = (struct as go.Fields)[property] ??= type.elem.zero();
  return struct as go.Fields;
}

/** Sets a property, even one that is called `__proto__`. */
export function put(object: go.Fields, name: string, value: unknown): void {
  if (name !== "__proto__") object[name] = value;
  else Object.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true });
}

/** The members of a struct as properties that read and write it. */
export function liveMembers(type: go.Type, structOf: (handle: object) => unknown): [string, PropertyDescriptor][] {
  return membersOf(type).map(({ name, type, way, property, codec, omits }) => [
    name,
    {
      enumerable: true,
      get(this: object): unknown {
        const owner = ownerIn(structOf(this), way);
        return owner === null || omits?.(owner[property]) ? undefined : exportAt(codec, owner[property], name);
      },
      set(this: object, value: unknown): void {
        const imported = value === undefined ? type.zero() : importAt(codec, value, name);
        const owner = madeOwnerIn(structOf(this), way);
        owner[property] = type.assign(owner[property], imported);
      },
    },
  ]);
}

/** A struct as a plain object. `lenient` is for a type that marshals itself, and so may have added members. */
export function plainStruct(type: go.Type, lenient: boolean): Codec {
  const members = membersOf(type);
  const byName = new Map(members.map((member) => [member.name, member]));
  const folded = (name: string): Member | undefined =>
    members.find((member) => member.name.toLowerCase() === name.toLowerCase());
  /** A property that is no member is ignored, as by JSON, unless one is missing too: then it may be misspelt. */
  const checkStranger = (object: object, name: string): void => {
    if (name === handleMark) refuseCopy(type);
    const given = new Set(Object.keys(object).map((key) => byName.get(key) ?? folded(key)));
    const missing = members.find((member) => !given.has(member) && !member.omits && member.way.length === 0);
    if (missing && !lenient)
      throw new Mismatch(`lacks ${missing.name} and has ${name}, which is no member of ${nameOf(type)}`);
  };
  return {
    toGo(value) {
      const origin = originOf(value);
      if (origin?.type === go.pointerTo(type)) return type.copy(origin.value);
      if (!isA("Object", value)) refuse(type, value, "an object");
      const struct = type.zero();
      descend();
      for (const name of Object.keys(value as object)) {
        const member = byName.get(name) ?? folded(name);
        const item = (value as go.Fields)[name];
        if (item === undefined) continue;
        if (!member) checkStranger(value as object, name);
        try {
          if (member) madeOwnerIn(struct, member.way)[member.property] = member.codec.toGo(item);
        } catch (thrown) {
          throw within(thrown, `.${name}`);
        }
      }
      conversion.depth--;
      return struct;
    },
    toHost(struct) {
      const object: go.Fields = {};
      descend();
      for (const { name, way, property, codec, omits } of members) {
        const owner = ownerIn(struct, way);
        try {
          if (owner !== null && !omits?.(owner[property])) put(object, name, codec.toHost(owner[property]));
        } catch (thrown) {
          throw within(thrown, `.${name}`);
        }
      }
      conversion.depth--;
      return object;
    },
  };
}
