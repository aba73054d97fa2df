// The linker copies these functions, so that each place that uses one has type feedback of its own in V8. The build derives
// their text from this file. So each stands alone, and reaches the runtime only as `go.name`.
//
// An index is a number unless it is out of range. -0x80000000 in a slice of integers marks an element that is in `wide`.
import * as go from "./index.js";

export function div(a: number, b: number): number {
  if (typeof a !== "number" || typeof b !== "number" || b <= 0) return go.div(a, b);
  return (a | 0) === a ? (a / b) | 0 : Math.trunc(a / b) + 0;
}

/** V8 compiles `%` on anything but small integers to a call of the C library. */
export function rem(a: number, b: number): number {
  if (typeof a !== "number" || typeof b !== "number" || b <= 0 || b > 2147483648) return go.rem(a, b);
  return ((a | 0) === a ? a % b : a - Math.trunc(a / b) * b) | 0;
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
