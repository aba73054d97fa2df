import * as go from "../../../src/runtime/index.js";
import { exportFunction } from "./calls.js";
import { exportChannel } from "./channels.js";
import { exportContext } from "./contexts.js";
import { exportError } from "./errors.js";
import { Identities, isObject, origins, parameterNames, standIns, state } from "./state.js";
import { toGo } from "./to-go.js";

const handles = /* @__PURE__ */ new Identities<object>();

export function exportedFields(type: go.Type): go.Field[] {
  return type.fields.filter(({ pkgPath }) => pkgPath === "");
}

/** Adds the exported methods of a Go value to an object. They are not enumerable, so it still compares as data. */
function withMethods<T extends object>(object: T, type: go.Type, receiver: () => unknown): T {
  for (const { name, property, pkgPath, type: signature } of type.methods) {
    if (pkgPath !== "") continue;
    const owner = (type.kind === go.Kind.Pointer ? type.elem : type).definition.declaration?.name;
    const label = owner ? `${owner.slice(owner.indexOf(".") + 1)}.${name}` : name;
    const invoke = (...args: unknown[]): unknown => type.box<Record<string, go.Func>>(receiver())[property](...args);
    const value = exportFunction(label, signature, invoke, parameterNames.get(`${owner}.${name}`));
    Object.defineProperty(object, name, { value, writable: true, configurable: true });
  }
  return object;
}

/** Makes a property that reads and writes a Go variable. */
export function defineVariable(object: object, name: string, type: go.Type, pointer: unknown): void {
  Object.defineProperty(object, name, {
    enumerable: true,
    get: () => toHost(type, go.load(type, pointer)),
    set: (value: unknown) => go.store(type, pointer, toGo(type, value, name)),
  });
}

function exportPointer(type: go.Type, pointer: object): object {
  return handles.get(type, pointer, () => {
    const { elem } = type;
    const handle = withMethods({}, type, () => pointer);
    if (elem.kind !== go.Kind.Struct) defineVariable(handle, "value", elem, pointer);
    for (const { name, property, type: fieldType } of exportedFields(elem)) {
      defineVariable(handle, name, fieldType, go.pointerToField(fieldType, pointer as never, property as never));
    }
    // Node would show each live field as an accessor, without its value.
    return Object.defineProperty(handle, Symbol.for("nodejs.util.inspect.custom"), { value: () => ({ ...handle }) });
  });
}

/** A struct is copied. Its copy remembers the unexported fields, so that it can go back whole. */
function exportStruct(type: go.Type, struct: go.Fields): object {
  const fields = exportedFields(type);
  const object = Object.fromEntries(fields.map((field) => [field.name, toHost(field.type, struct[field.property])]));
  if (fields.length < type.fields.length) origins.set(object, { type, value: type.copy(struct) });
  return withMethods(object, type, () => toGo(type, object, "the receiver"));
}

function exportInterface(type: go.Type, box: go.Box): unknown {
  const { $type, $value } = box;
  if (isObject($value) && standIns.has($value)) return standIns.get($value);
  if (type === state.contexts?.type) return exportContext(box);
  if (go.error.holds(box) && (type === go.error || type.methods.length === 0)) return exportError(box);
  const carriesMethods = $type.kind === go.Kind.Struct || ($type.kind === go.Kind.Pointer && $value !== null);
  if (type.methods.length > 0 && !carriesMethods)
    return handles.get(type, box, () => withMethods({}, $type, () => $value));
  const value = toHost($type, $value);
  if ($type.kind === go.Kind.Struct) origins.set(value as object, { type: $type, value: $value });
  return value;
}

function exportSequence(elem: go.Type, slice: go.Slice<unknown>): unknown {
  if (elem.kind === go.Kind.Uint8) return Uint8Array.from(go.bytesOf(slice as go.Slice<number>));
  return Array.from({ length: slice.length }, (_, index) => toHost(elem, slice.at(index)));
}

/** Converts a Go value of this type to plain JavaScript. It only borrows the value. */
export function toHost(type: go.Type, value: unknown): unknown {
  if (value === null || value === go.nilChan) return null;
  switch (type.kind) {
    case go.Kind.String:
      return go.fromUtf8(value as string);
    case go.Kind.Int64:
      return BigInt(value as number);
    case go.Kind.Complex64:
    case go.Kind.Complex128:
      return { re: (value as go.Complex).re, im: (value as go.Complex).im };
    case go.Kind.Array:
    case go.Kind.Slice:
      return exportSequence(type.elem, value as go.Slice<unknown>);
    case go.Kind.Map: {
      const { key } = type.structure;
      const entries = [...(value as go.Map<unknown, unknown>)];
      return new Map(entries.map(([k, v]) => [toHost(key as go.Type, k), toHost(type.elem, v)]));
    }
    case go.Kind.Struct:
      return exportStruct(type, value as go.Fields);
    case go.Kind.Pointer:
      return exportPointer(type, value as object);
    case go.Kind.Interface:
      return exportInterface(type, value as go.Box);
    case go.Kind.Chan:
      return handles.get(type, value as object, () => exportChannel(type, value as go.Chan<unknown>));
    case go.Kind.Func:
      return (
        standIns.get(value as object) ??
        handles.get(type, value as object, () => exportFunction(go.fromUtf8(`${type}`), type, value as go.Func))
      );
    case go.Kind.UnsafePointer:
      return handles.get(type, value as object, () => ({}));
    default:
      return value;
  }
}
