import * as go from "../../../src/runtime/index.js";

/** Go orders dynamic types by address. This is the order in which its linker usually lays out the basic ones. */
const linkOrder = "string uintptr uint8 int8 uint16 int16 uint32 int32 uint64 int64 int uint float64 float32 bool";

function rank(type: go.Type): number {
  const index = linkOrder.split(" ").indexOf(type.toString());
  return index < 0 ? 100 + type.id : index;
}

/** NaN comes first. */
function compareOrdered(a: unknown, b: unknown): number {
  if ((a as number) < (b as number)) return -1;
  return (a as number) > (b as number) ? 1 : Number(a === a) - Number(b === b);
}

/** The order in which fmt prints the keys of a map. */
export function compare(type: go.Type, a: unknown, b: unknown): number {
  const kind = type.kind;
  if (kind <= go.Kind.Float64 || kind === go.Kind.String) return compareOrdered(a, b);
  if (kind <= go.Kind.Complex128) {
    const [x, y] = [a as go.Complex, b as go.Complex];
    return compareOrdered(x.re, y.re) || compareOrdered(x.im, y.im);
  }
  if (kind === go.Kind.Interface) {
    const [x, y] = [a as go.any | null, b as go.any | null];
    if (x === null || y === null) return Number(x !== null) - Number(y !== null);
    return x.$type === y.$type ? compare(x.$type, x.$value, y.$value) : rank(x.$type) - rank(y.$type);
  }
  if (!type.isComposite) return go.addressOf(a) - go.addressOf(b);
  let order = 0;
  for (const field of type.fields) {
    order ||= compare(field.type, (a as go.Fields)[field.property], (b as go.Fields)[field.property]);
  }
  for (let i = 0; i < (type.structure.length ?? 0); i++) {
    order ||= compare(type.elem, (a as go.Slice<unknown>).at(i), (b as go.Slice<unknown>).at(i));
  }
  return order;
}
