import * as go from "../../../src/runtime/index.js";

type Pointer = go.UnsafePointer;
type Entries = Iterator<[unknown, unknown]>;

function typeAt(typ: Pointer): go.Type {
  const type = go.typeAt(go.nonNil(typ) as go.Address);
  if (!type) throw new go.Refusal(`goferry knows no type at the address 0x${typ.address.toString(16)}`);
  return type;
}

const keyOf = (mapType: go.Type): go.Type => mapType.structure.key as go.Type;
const copyAt = (type: go.Type, p: Pointer): unknown => type.copy(go.load(type, go.fromUnsafe(go.pointerTo(type), p)));
const storeAt = (type: go.Type, p: Pointer, x: unknown): void =>
  go.store(type, go.fromUnsafe(go.pointerTo(type), p), x);
const allocate = (type: go.Type, x: unknown): Pointer => go.toUnsafe(go.pointerTo(type), go.newPointer(type, x));

function mapAt(m: Pointer): go.Map<unknown, unknown> {
  if (m === null) return go.nilMap;
  const { root } = m as go.Address;
  if (root.kind === "opaque" && root.type.kind === go.Kind.Map) return root.value as go.Map<unknown, unknown>;
  throw new go.Refusal(`goferry knows no map at the address 0x${m.address.toString(16)}`);
}

export function Reflect_unsafe_New(typ: Pointer): Pointer {
  return allocate(typeAt(typ), typeAt(typ).zero());
}

export function Reflect_unsafe_NewArray(typ: Pointer, length: go.int): Pointer {
  const elem = typeAt(typ);
  return go.unsafeElement(elem, go.makeSlice(elem, length > 0 ? length : 1), 0);
}

export function Reflect_typedmemmove(typ: Pointer, to: Pointer, from: Pointer): void {
  storeAt(typeAt(typ), to, copyAt(typeAt(typ), from));
}

export function Reflect_typedmemclr(typ: Pointer, p: Pointer): void {
  storeAt(typeAt(typ), p, typeAt(typ).zero());
}

export function copyElements(elem: Pointer, to: Pointer, from: Pointer, count: go.int): void {
  go.copy(go.unsafeSlice(typeAt(elem), to, count), go.unsafeSlice(typeAt(elem), from, count));
}

export function Reflect_ifaceE2I(typ: Pointer, x: go.any, to: Pointer): void {
  storeAt(typeAt(typ), to, x);
}

export function Reflect_makemap(typ: Pointer, _capacity: go.int): Pointer {
  return go.toUnsafe(typeAt(typ), go.makeMap(keyOf(typeAt(typ))));
}

export function Reflect_maplen(m: Pointer): go.int {
  return mapAt(m).length;
}

export function Reflect_mapassign(typ: Pointer, m: Pointer, key: Pointer, elem: Pointer): void {
  mapAt(m).set(copyAt(keyOf(typeAt(typ)), key), copyAt(typeAt(typ).elem, elem));
}

export function Reflect_mapdelete(typ: Pointer, m: Pointer, key: Pointer): void {
  mapAt(m).delete(copyAt(keyOf(typeAt(typ)), key));
}

export function Reflect_mapaccess(typ: Pointer, m: Pointer, key: Pointer): Pointer {
  const type = typeAt(typ);
  const [elem, found] = mapAt(m).lookup(copyAt(keyOf(type), key), null);
  return found ? allocate(type.elem, type.elem.copy(elem)) : go.nil;
}

export function entries(m: Pointer): Pointer {
  return go.toUnsafe(go.any, mapAt(m)[Symbol.iterator]());
}

export function nextEntry(typ: Pointer, rest: Pointer): [Pointer, Pointer] {
  const next = ((rest as go.Address).root as { value: Entries }).value.next();
  if (next.done) return [go.nil, go.nil];
  const [key, elem] = [keyOf(typeAt(typ)), typeAt(typ).elem];
  return [allocate(key, key.copy(next.value[0])), allocate(elem, elem.copy(next.value[1]))];
}
