import * as go from "../../../src/runtime/index.js";

type Mover = [swap: (i: number, j: number) => void, settle: () => void];
type Comparable = number | bigint | string;

/** Up to this length, sorting in place beats handing the elements to the engine. */
const shortLength = 32;

function elements<E>(s: go.Slice<E>): E[] {
  return Array.isArray(s.array) ? (s.array as E[]).slice(s.offset, s.offset + s.length) : s.toArray();
}

export function Mover<E>(elem: go.Type<E>, s: go.Slice<E>): Mover {
  const { array, offset } = s;
  const swap = (i: number, j: number): void => {
    const held = array[offset + i];
    array[offset + i] = array[offset + j];
    array[offset + j] = held;
  };
  if (!elem.isAggregate) return [Array.isArray(array) ? swap : (i, j): void => s.swap(i, j), (): void => {}];
  const places = elements(s);
  const settle = (): void => {
    const contents = places.map((place, i) => (s.at(i) === place ? place : elem.copy(s.at(i))));
    places.forEach((place, i) => (array[offset + i] = elem.assign(place, contents[i])));
  };
  return [swap, settle];
}

export function AnyMover(x: go.Box): Mover {
  return Mover(x.$type.elem, x.$value as go.Slice<unknown>);
}

export function AnyLen(x: go.Box | null): [go.int, string] {
  if (x === null) return [-1, "zero"];
  const kind = x.$type.kind;
  if (kind === go.Kind.Slice) return [(x.$value as go.Slice<unknown>).length, ""];
  if (kind === go.Kind.Pointer) return [-1, "ptr"];
  const [name] = Object.entries(go.Kind).find(([, value]) => value === kind) ?? [""];
  return [-1, name.toLowerCase()];
}

function ascending(a: Comparable, b: Comparable): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

function insertionSort(s: go.Slice<Comparable>): void {
  for (let i = 1; i < s.length; i++) {
    const item = s.at(i);
    let at = i;
    for (; at > 0 && item < s.at(at - 1); at--) s.set(at, s.at(at - 1));
    s.set(at, item);
  }
}

/** Sorts 32-bit integers by their bytes, the lowest first, skipping the bytes in which they all agree. */
function radixSort(items: Int32Array): void {
  if (items.length < 256) return void items.sort();
  let [from, to]: Int32Array[] = [items, new Int32Array(items.length)];
  for (let shift = 0; shift < 32; shift += 8) {
    const sign = shift === 24 ? 0x80 : 0;
    const starts = new Int32Array(257);
    for (let i = 0; i < from.length; i++) starts[(((from[i] >> shift) & 0xff) ^ sign) + 1]++;
    if (starts.includes(from.length)) continue;
    for (let digit = 0; digit < 256; digit++) starts[digit + 1] += starts[digit];
    for (let i = 0; i < from.length; i++) to[starts[((from[i] >> shift) & 0xff) ^ sign]++] = from[i];
    [from, to] = [to, from];
  }
  if (from !== items) items.set(from);
}

function sorted(items: Comparable[]): ArrayLike<Comparable> {
  if (typeof items[0] === "string") return items.sort();
  return items.every((item) => typeof item === "number") ? new Float64Array(items).sort() : items.sort(ascending);
}

export function sortNatively<E>(_elem: go.Type, ordered: go.Slice<E>): boolean {
  const s = ordered as go.Slice<Comparable>;
  const floats = s.array instanceof Float64Array ? s.array : undefined;
  for (let i = s.offset; floats && i < s.offset + s.length; i++) {
    if (floats[i] !== floats[i] || Object.is(floats[i], -0)) return false;
  }
  const small = s.length > shortLength && go.int32sOf(s);
  if (s.length <= shortLength) {
    insertionSort(s);
  } else if (floats) {
    floats.subarray(s.offset, s.offset + s.length).sort();
  } else if (small) {
    radixSort(small);
  } else {
    const result = sorted(elements(s));
    for (let i = 0; i < result.length; i++) s.set(i, result[i]);
  }
  return true;
}
