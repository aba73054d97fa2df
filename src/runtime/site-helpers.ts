// The linker copies these functions, so that each place that uses one has type feedback of its own in V8. The build derives
// their text from this file. So each stands alone, and reaches the runtime only as `go.name`.
//
// An index is a number unless it is out of range. -0x80000000 in a slice of integers marks an element that is in `wide`.
// V8 folds the test `(r | 0) === r` away where it has only seen small integers, but not the comparisons after it.
import * as go from "./index.js";

export function add(a: number, b: number): number {
  if (typeof a === "number" && typeof b === "number") {
    const r = a + b;
    if ((r | 0) === r || (r <= 9007199254740991 && r >= -9007199254740991)) return r;
  }
  return go.add(a, b);
}

export function sub(a: number, b: number): number {
  if (typeof a === "number" && typeof b === "number") {
    const r = a - b;
    if ((r | 0) === r || (r <= 9007199254740991 && r >= -9007199254740991)) return r;
  }
  return go.sub(a, b);
}

export function mul(a: number, b: number): number {
  if (typeof a === "number" && typeof b === "number") {
    const r = a * b + 0;
    if ((r | 0) === r || (r <= 9007199254740991 && r >= -9007199254740991)) return r;
  }
  return go.mul(a, b);
}

export function uadd(a: number, b: number): number {
  if (typeof a === "number" && typeof b === "number") {
    const r = a + b;
    if ((r | 0) === r || r <= 9007199254740991) return r;
  }
  return go.uadd(a, b);
}

export function usub(a: number, b: number): number {
  return typeof a === "number" && typeof b === "number" && a >= b ? a - b : go.usub(a, b);
}

export function umul(a: number, b: number): number {
  if (typeof a === "number" && typeof b === "number") {
    const r = a * b;
    if ((r | 0) === r || r <= 9007199254740991) return r;
  }
  return go.umul(a, b);
}

export function div(a: number, b: number): number {
  if (typeof a !== "number" || typeof b !== "number" || b <= 0) return go.div(a, b);
  return (a | 0) === a ? (a / b) | 0 : Math.trunc(a / b) + 0;
}

/** V8 compiles `%` on anything but small integers to a call of the C library. */
export function rem(a: number, b: number): number {
  if (typeof a !== "number" || typeof b !== "number" || b <= 0 || b > 2147483648) return go.rem(a, b);
  return ((a | 0) === a ? a % b : a - Math.trunc(a / b) * b) | 0;
}

export function and(a: number, b: number): number {
  const isSmall =
    typeof a === "number" && typeof b === "number" && ((b & 2147483647) === b || ((a | 0) === a && (b | 0) === b));
  return isSmall ? a & b : go.and(a, b);
}

export function or(a: number, b: number): number {
  return typeof a === "number" && typeof b === "number" && (a | 0) === a && (b | 0) === b ? a | b : go.or(a, b);
}

export function xor(a: number, b: number): number {
  return typeof a === "number" && typeof b === "number" && (a | 0) === a && (b | 0) === b ? a ^ b : go.xor(a, b);
}

export function andNot(a: number, b: number): number {
  return typeof a === "number" && typeof b === "number" && (a | 0) === a && (b | 0) === b ? a & ~b : go.andNot(a, b);
}

export function not(a: number): number {
  return typeof a === "number" && (a | 0) === a ? ~a : go.not(a);
}

export function neg(a: number): number {
  return typeof a === "number" ? 0 - a : go.neg(a);
}

export function shl(a: number, b: number): number {
  return typeof a === "number" && b < 32 && (a << b) >> b === a ? a << b : go.shl(a, b);
}

export function shr(a: number, b: number): number {
  return typeof a === "number" && b < 32 && (a | 0) === a ? a >> b : go.shr(a, b);
}

export function min<T extends number | bigint | string>(a: T, b: T): T {
  return b < a ? b : a;
}

export function max<T extends number | bigint | string>(a: T, b: T): T {
  return b > a ? b : a;
}

// A bigint lies beyond every number, so its sign decides between the two.

export function less(a: number, b: number): boolean {
  return typeof a === "number" ? (typeof b === "number" ? a < b : 0n < b) : typeof b === "number" ? a < 0n : a < b;
}

export function atMost(a: number, b: number): boolean {
  return typeof a === "number" ? (typeof b === "number" ? a <= b : 0n <= b) : typeof b === "number" ? a <= 0n : a <= b;
}

export function greater(a: number, b: number): boolean {
  return typeof a === "number" ? (typeof b === "number" ? a > b : 0n > b) : typeof b === "number" ? a > 0n : a > b;
}

export function atLeast(a: number, b: number): boolean {
  return typeof a === "number" ? (typeof b === "number" ? a >= b : 0n >= b) : typeof b === "number" ? a >= 0n : a >= b;
}

export function minMixed(a: number, b: number): number {
  return (typeof a === "number" ? (typeof b === "number" ? a < b : 0n < b) : typeof b === "number" ? a < 0n : a < b)
    ? a
    : b;
}

export function maxMixed(a: number, b: number): number {
  return (typeof a === "number" ? (typeof b === "number" ? a > b : 0n > b) : typeof b === "number" ? a > 0n : a > b)
    ? a
    : b;
}

export function same(a: number, b: number): boolean {
  return typeof a === "number" ? typeof b === "number" && a === b : typeof b !== "number" && a === b;
}

export function differs(a: number, b: number): boolean {
  return !(typeof a === "number" ? typeof b === "number" && a === b : typeof b !== "number" && a === b);
}

export function getElement<T>(s: go.Slice<T>, i: number): T {
  return i >= 0 && i < s.length ? (s.array[s.offset + i] as T) : s.at(i);
}

export function getBoolElement(s: go.Slice<boolean>, i: number): boolean {
  return i >= 0 && i < s.length ? s.array[s.offset + i] !== 0 : s.at(i);
}

export function getIntegerElement(s: go.Slice<number>, i: number): number {
  if (i >= 0 && i < s.length) {
    const v = s.array[(i += s.offset)] as number;
    return v !== -0x80000000 ? v : (s.array as go.IntegerArray).wide![i];
  }
  return s.at(i);
}

export function setElement<T>(s: go.Slice<T>, i: number, v: NoInfer<T>): void {
  if (i >= 0 && i < s.length) s.array[s.offset + i] = v;
  else s.set(i, v);
}

export function setBoolElement(s: go.Slice<boolean>, i: number, v: boolean): void {
  if (i >= 0 && i < s.length) s.array[s.offset + i] = v ? 1 : 0;
  else s.set(i, v);
}

export function setIntegerElement(s: go.Slice<number>, i: number, v: number): void {
  if (!(i >= 0 && i < s.length)) s.set(i, v);
  else if (typeof v === "number" && (v | 0) === v && v !== -0x80000000) s.array[s.offset + i] = v;
  else (s.array as go.IntegerArray).writeWide(s.offset + i, v);
}

export function setAggregateElement<T>(s: go.Slice<T>, i: number, v: NoInfer<T>): void {
  if (i >= 0 && i < s.length) (s as go.Slice<T> & { elem: go.Type }).elem.assign(s.array[s.offset + i], v);
  else s.set(i, v);
}

export function swapElements<T>(s: go.Slice<T>, i: number, j: number): void {
  if (!(i >= 0 && i < s.length && j >= 0 && j < s.length)) return s.swap(i, j);
  const a = s.array;
  const v = a[(i += s.offset)];
  a[i] = a[(j += s.offset)];
  a[j] = v;
}

export function swapIntegerElements(s: go.Slice<number>, i: number, j: number): void {
  const a = s.array as go.IntegerArray;
  if (!(i >= 0 && i < s.length && j >= 0 && j < s.length && a.wide === undefined)) return s.swap(i, j);
  const v = a[(i += s.offset)];
  a[i] = a[(j += s.offset)];
  a[j] = v;
}

export function swapAggregateElements<T>(s: go.Slice<T>, i: number, j: number): void {
  if (!(i >= 0 && i < s.length && j >= 0 && j < s.length)) return s.swap(i, j);
  const { elem } = s as go.Slice<T> & { elem: go.Type };
  const a = s.array[s.offset + i];
  const b = s.array[s.offset + j];
  const v = elem.copy(a);
  elem.assign(a, b);
  elem.assign(b, v);
}

// The rest change a header that its holder owns. Only a slice of elements of size zero can have a capacity that is a bigint.

export function appendElement<T>(s: go.Slice<T>, elem: go.Type, v: NoInfer<T>): go.Slice<T> {
  const n = s.length;
  if (s.owned === true && n < s.capacity) {
    s.array[s.offset + n] = v;
    s.length = n + 1;
    return s;
  }
  s = s.append(elem, v);
  s.owned = true;
  return s;
}

export function appendBoolElement(s: go.Slice<boolean>, elem: go.Type, v: boolean): go.Slice<boolean> {
  const n = s.length;
  if (s.owned === true && n < s.capacity) {
    s.array[s.offset + n] = v ? 1 : 0;
    s.length = n + 1;
    return s;
  }
  s = s.append(elem, v);
  s.owned = true;
  return s;
}

export function appendIntegerElement(s: go.Slice<number>, elem: go.Type, v: number): go.Slice<number> {
  const n = s.length;
  if (s.owned === true && n < s.capacity) {
    const a = s.array as go.IntegerArray;
    if (typeof v === "number" && (v | 0) === v && v !== -0x80000000) a[s.offset + n] = v;
    else a.writeWide(s.offset + n, v);
    s.length = n + 1;
    return s;
  }
  s = s.append(elem, v);
  s.owned = true;
  return s;
}

export function appendAggregateElement<T>(s: go.Slice<T>, elem: go.Type, v: NoInfer<T>): go.Slice<T> {
  const n = s.length;
  if (s.owned === true && n < s.capacity) {
    const a = s.array;
    const i = s.offset + n;
    if (a[i] === undefined) a[i] = v;
    else elem.assign(a[i], v);
    s.length = n + 1;
    return s;
  }
  s = s.append(elem, v);
  s.owned = true;
  return s;
}

export function appendAnyElement<T>(s: go.Slice<T>, elem: go.Type, v: NoInfer<T>): go.Slice<T> {
  const n = s.length;
  if (s.owned === true && n < s.capacity) {
    s.length = n + 1;
    if (s.array[s.offset + n] === undefined) s.array[s.offset + n] = v;
    else s.set(n, v);
    return s;
  }
  s = s.append(elem, v);
  s.owned = typeof s.capacity === "number";
  return s;
}

/** A header without capacity may be nil's, or the result of slicing it. */
export function reslice<T>(s: go.Slice<T>, i: number, j: number = s.length): go.Slice<T> {
  const isWithin = typeof i === "number" && typeof j === "number" && i >= 0 && i <= j && j <= s.length;
  if (s.owned === true && isWithin && s.capacity > 0) {
    s.offset += i;
    s.length = j - i;
    s.capacity -= i;
    return s;
  }
  s = s.slice(i, j);
  s.owned = typeof s.capacity === "number";
  return s;
}

export function disown<T>(s: go.Slice<T>): go.Slice<T> {
  s.owned = false;
  return s;
}
