import * as go from "../../../src/runtime/index.js";

export function spell(type: go.Type, value: unknown): string {
  switch (type.kind) {
    case go.Kind.String:
      return `${(value as string).length}:${value as string}`;
    case go.Kind.Complex64:
    case go.Kind.Complex128:
      return spell(go.float64, (value as go.Complex).re) + spell(go.float64, (value as go.Complex).im);
    case go.Kind.Array:
      return (value as go.Slice<unknown>)
        .toArray()
        .map((element) => spell(type.elem, element))
        .join("");
    case go.Kind.Struct:
      return type.fields.map((f) => (f.name === "_" ? "" : spell(f.type, (value as go.Fields)[f.property]))).join("");
    case go.Kind.Interface: {
      const box = value as go.Box | null;
      return box === null ? "nil;" : `${String(box.$type)}(${spell(box.$type, box.$value)})`;
    }
    case go.Kind.Pointer:
    case go.Kind.Chan:
    case go.Kind.UnsafePointer:
      return `${go.addressOf(value as object | null)};`;
    case go.Kind.Slice:
    case go.Kind.Map:
    case go.Kind.Func:
      throw go.runtimeError(`hash of unhashable type ${String(type)}`);
    default:
      // NaN equals nothing, so each one hashes differently.
      return value === value ? `${value as number};` : `NaN${go.randomUint32()};`;
  }
}
