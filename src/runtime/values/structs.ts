import { isComparable } from "./comparable.js";
import { nonNil, uncomparable } from "./errors.js";
import { intern } from "./intern.js";
import { boxerOf, methodSetOf } from "./methods.js";
import { isExported, memberName } from "./names.js";
import type { Slice } from "./slice.js";
import { member, specialise } from "./specialise.js";
import { fromUtf8, utf8 } from "./text.js";
import { Kind, type Field, type Fields, type Operations, type Traits, type Type } from "./type.js";

/** A field of `structOf`. `pkgPath` is for an unexported field of another package than the struct's. */
export type FieldSpec = readonly [name: string, type: Type, tag?: string, embedded?: boolean, pkgPath?: string];

type StructOperations = Operations<Fields>;
type Constructor = new (...args: unknown[]) => Fields;

/** How to build a struct from its fields' values: as source text, with `$0` bound to the class, and directly. */
function builder(type: Type): {
  bound: unknown[];
  source(values: string[]): string;
  build(values: unknown[]): Fields;
} {
  const { declaration, typeArgs = [] } = type.definition;
  const Class = declaration?.structClass?.() as Constructor | undefined;
  const properties = type.fields.map((field) => field.property);
  return {
    bound: [Class, ...type.fields.map((field) => field.type), ...typeArgs],
    source: (values) =>
      Class
        ? `new $0(${[...typeArgs.map((_, i) => "$" + (properties.length + 1 + i)), ...values].join()})`
        : `({${values.map((value, i) => JSON.stringify(properties[i]) + ":" + value).join()}})`,
    build: (values) =>
      Class ? new Class(...typeArgs, ...values) : Object.fromEntries(values.map((value, i) => [properties[i], value])),
  };
}

/** Whether `===` is the `==` of this type. */
function comparesNatively(type: Type): boolean {
  return !type.structure.traits.equal || type.pointsToObject;
}

/** The source that reads a field of `v`, to be stored in another struct. A slice header then has two holders. */
function shared({ property, type }: Field): string {
  const value = member("v", property);
  return type.kind === Kind.Slice ? `(${value}.owned=false,${value})` : value;
}

function sharedValue({ property, type }: Field, holder: Fields): unknown {
  if (type.kind === Kind.Slice) (holder[property] as Slice<unknown>).owned = false;
  return holder[property];
}

// Reading a field panics for a nil pointer, so a struct without any checks for itself.
// In the source that these make, `$1` is the type of the first field, and so on.
const structTraits: Traits = {
  zero(type) {
    const { bound, source, build } = builder(type);
    const values = type.fields.map((field, i) => (field.type.isComposite ? `$${i + 1}.zero()` : `$${i + 1}`));
    type.fields.forEach((field, i) => field.type.isComposite || (bound[i + 1] = field.type.zero()));
    return specialise(`()=>${source(values)}`, bound) ?? (() => build(type.fields.map((field) => field.type.zero())));
  },

  copy(type): StructOperations["copy"] {
    if (type.fields.length === 0) return (value) => (nonNil(value), type.zero() as Fields);
    const { bound, source, build } = builder(type);
    const values = type.fields.map((field, i) =>
      field.type.isAggregate ? `$${i + 1}.copy(${shared(field)})` : shared(field),
    );
    return (
      specialise(`v=>${source(values)}`, bound) ??
      ((value) => build(type.fields.map((field) => field.type.copy(sharedValue(field, value)))))
    );
  },

  assign(type): StructOperations["assign"] {
    if (type.fields.length === 0) return (target, value) => (nonNil(value), nonNil(target));
    const steps = type.fields.map((field, i) => {
      const [to, from] = [member("t", field.property), shared(field)];
      return field.type.isAggregate ? `$${i + 1}.assign(${to},${from})` : `${to}=${from}`;
    });
    return (
      specialise(`(t,v)=>(${[...steps, "t"].join()})`, builder(type).bound) ??
      ((target, value) => {
        for (const field of type.fields) {
          target[field.property] = field.type.assign(target[field.property], sharedValue(field, value));
        }
        return target;
      })
    );
  },

  equal(type): StructOperations["equal"] {
    if (!isComparable(type)) return uncomparable(type);
    if (type.fields.length === 0) return (a, b) => (nonNil(a), nonNil(b), true);
    const tests = type.fields.map(({ name, property, type }, i) => {
      const [a, b] = [member("a", property), member("b", property)];
      return name === "_" ? "true" : comparesNatively(type) ? `${a}===${b}` : `$${i + 1}.equal(${a},${b})`;
    });
    return (
      specialise(`(a,b)=>${tests.join("&&") || "true"}`, builder(type).bound) ??
      ((a, b) => type.fields.every(({ name, property, type }) => name === "_" || type.equal(a[property], b[property])))
    );
  },
};

function quoteTag(tag: string): string {
  const hex = (c: string): string => "\\x" + c.charCodeAt(0).toString(16).padStart(2, "0");
  const escape = (c: string): string => {
    const index = '\x07\b\f\n\r\t\v"\\'.indexOf(c);
    return index < 0 ? hex(c) : "\\" + 'abfnrtv"\\'[index];
  };
  return `"${utf8(fromUtf8(tag)) === tag ? tag.replace(/[^ -~\x80-\xff]|["\\]/g, escape) : tag.replace(/[^ -~]|["\\]/g, escape)}"`;
}

function fieldText({ name, type, tag, embedded, pkgPath }: Field, byPath: boolean): string {
  const base = type.kind === Kind.Pointer && embedded ? type.elem : type;
  const label = byPath && pkgPath ? pkgPath + "." + name : name;
  // Only in a type argument does Go name an embedded field, if its type has another name: an alias, or an instance.
  const implied =
    !byPath ||
    (base.toString().replace(/^[^.[]*\./, "") === name &&
      (pkgPath === "" || base.definition.declaration?.pkgPath === pkgPath));
  const prefix = embedded ? (implied ? "" : label + " = ") : label + " ";
  return prefix + type.definition.text(byPath) + (tag && " " + quoteTag(tag));
}

export function structOf<T>(pkgPath: string, specs: readonly FieldSpec[]): Type<T> {
  const fields = specs.map(([name, type, tag = "", embedded = false, fieldPath = pkgPath], index): Field => {
    const property = memberName(name, index);
    return { name: utf8(name), property, type, tag, embedded, pkgPath: isExported(name) ? "" : fieldPath };
  });
  const key = JSON.stringify(fields.map(({ name, tag, embedded, pkgPath }) => [name, tag, embedded, pkgPath]));
  const types = fields.map((field) => field.type);
  return intern("s" + key, types, () => ({
    structure: () => ({ kind: Kind.Struct, traits: structTraits, fields }),
    text: (byPath) =>
      fields.length ? `struct { ${fields.map((f) => fieldText(f, byPath)).join("; ")} }` : "struct {}",
    methodSet: methodSetOf,
    boxer: boxerOf,
  }));
}
