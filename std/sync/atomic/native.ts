import * as go from "../../../src/runtime/index.js";

// Only one goroutine runs at a time, so every plain operation is atomic.

/** A pointer to a variable, or to one of this package's types. */
interface Cell<T> {
  value: T;
}

function load<T>(cell: Cell<T>): T {
  return cell.value;
}
export {
  load as LoadInt32,
  load as LoadInt64,
  load as LoadUint32,
  load as LoadUint64,
  load as LoadUintptr,
  load as LoadPointer,
  load as Int32_Load,
  load as Int64_Load,
  load as Uint32_Load,
  load as Uint64_Load,
  load as Uintptr_Load,
  load as Bool_Load,
  load as Value_Load,
};

function store<T>(cell: Cell<T>, value: T): void {
  cell.value = value;
}
export {
  store as StoreInt32,
  store as StoreInt64,
  store as StoreUint32,
  store as StoreUint64,
  store as StoreUintptr,
  store as StorePointer,
  store as Int32_Store,
  store as Int64_Store,
  store as Uint32_Store,
  store as Uint64_Store,
  store as Uintptr_Store,
  store as Bool_Store,
};

function swap<T>(cell: Cell<T>, value: T): T {
  const old = cell.value;
  cell.value = value;
  return old;
}
export {
  swap as SwapInt32,
  swap as SwapInt64,
  swap as SwapUint32,
  swap as SwapUint64,
  swap as SwapUintptr,
  swap as SwapPointer,
  swap as Int32_Swap,
  swap as Int64_Swap,
  swap as Uint32_Swap,
  swap as Uint64_Swap,
  swap as Uintptr_Swap,
  swap as Bool_Swap,
};

function compareAndSwap<T>(cell: Cell<T>, old: T, value: T): boolean {
  if (cell.value !== old) return false;
  cell.value = value;
  return true;
}
export {
  compareAndSwap as CompareAndSwapInt32,
  compareAndSwap as CompareAndSwapInt64,
  compareAndSwap as CompareAndSwapUint32,
  compareAndSwap as CompareAndSwapUint64,
  compareAndSwap as CompareAndSwapUintptr,
  compareAndSwap as Int32_CompareAndSwap,
  compareAndSwap as Int64_CompareAndSwap,
  compareAndSwap as Uint32_CompareAndSwap,
  compareAndSwap as Uint64_CompareAndSwap,
  compareAndSwap as Uintptr_CompareAndSwap,
  compareAndSwap as Bool_CompareAndSwap,
};

export function AddInt32(cell: Cell<go.int32>, delta: go.int32): go.int32 {
  return (cell.value = (cell.value + delta) | 0);
}

export function AndInt32(cell: Cell<go.int32>, mask: go.int32): go.int32 {
  return swap(cell, cell.value & mask);
}

export function OrInt32(cell: Cell<go.int32>, mask: go.int32): go.int32 {
  return swap(cell, cell.value | mask);
}
export { AddInt32 as Int32_Add, AndInt32 as Int32_And, OrInt32 as Int32_Or };

export function AddInt64(cell: Cell<go.int64>, delta: go.int64): go.int64 {
  return (cell.value = go.add(cell.value, delta));
}

export function AndInt64(cell: Cell<go.int64>, mask: go.int64): go.int64 {
  return swap(cell, go.and(cell.value, mask));
}

export function OrInt64(cell: Cell<go.int64>, mask: go.int64): go.int64 {
  return swap(cell, go.or(cell.value, mask));
}
export { AddInt64 as Int64_Add, AndInt64 as Int64_And, OrInt64 as Int64_Or };

export function AddUint32(cell: Cell<go.uint32>, delta: go.uint32): go.uint32 {
  return (cell.value = (cell.value + delta) >>> 0);
}

export function AndUint32(cell: Cell<go.uint32>, mask: go.uint32): go.uint32 {
  return swap(cell, (cell.value & mask) >>> 0);
}

export function OrUint32(cell: Cell<go.uint32>, mask: go.uint32): go.uint32 {
  return swap(cell, (cell.value | mask) >>> 0);
}
export { AddUint32 as Uint32_Add, AndUint32 as Uint32_And, OrUint32 as Uint32_Or };

export function AddUint64(cell: Cell<go.uint64>, delta: go.uint64): go.uint64 {
  return (cell.value = go.u64(cell.value + delta));
}

export function AndUint64(cell: Cell<go.uint64>, mask: go.uint64): go.uint64 {
  return swap(cell, cell.value & mask);
}

export function OrUint64(cell: Cell<go.uint64>, mask: go.uint64): go.uint64 {
  return swap(cell, cell.value | mask);
}
export { AddUint64 as Uint64_Add, AndUint64 as Uint64_And, OrUint64 as Uint64_Or };

export function AddUintptr(cell: Cell<go.uintptr>, delta: go.uintptr): go.uintptr {
  return (cell.value = go.uadd(cell.value, delta));
}

export function AndUintptr(cell: Cell<go.uintptr>, mask: go.uintptr): go.uintptr {
  return swap(cell, go.and(cell.value, mask));
}

export function OrUintptr(cell: Cell<go.uintptr>, mask: go.uintptr): go.uintptr {
  return swap(cell, go.or(cell.value, mask));
}
export { AddUintptr as Uintptr_Add, AndUintptr as Uintptr_And, OrUintptr as Uintptr_Or };

export function CompareAndSwapPointer(
  cell: Cell<go.UnsafePointer>,
  old: go.UnsafePointer,
  value: go.UnsafePointer,
): boolean {
  // A view of a typed pointer gives a new object at each read, which `compareAndSwap` would not recognise.
  if (!go.samePointer(cell.value, old)) return false;
  cell.value = value;
  return true;
}

export function Pointer_Load<P>(_elem: go.Type, cell: Cell<P>): P {
  return cell.value;
}

export function Pointer_Store<P>(_elem: go.Type, cell: Cell<P>, value: P): void {
  cell.value = value;
}

export function Pointer_Swap<P>(_elem: go.Type, cell: Cell<P>, value: P): P {
  return swap(cell, value);
}

export function Pointer_CompareAndSwap<P>(elem: go.Type, cell: Cell<P>, old: P, value: P): boolean {
  return go.pointerTo<unknown>(elem).equal(cell.value, old) && compareAndSwap(cell, cell.value, value);
}

function misuse(message: string): go.Panic {
  return go.panic(go.string.box(`sync/atomic: ${message}`));
}

function checkValue(operation: string, cell: Cell<go.any>, value: go.any, old: go.any = go.nil): void {
  if (value === null) throw misuse(`${operation} of nil value into Value`);
  if (old !== null && old.$type !== value.$type) throw misuse(`${operation} of inconsistently typed values`);
  if (cell.value !== null && cell.value.$type !== value.$type) {
    throw misuse(`${operation} of inconsistently typed value into Value`);
  }
}

export function Value_Store(cell: Cell<go.any>, value: go.any): void {
  checkValue("store", cell, value);
  cell.value = value;
}

export function Value_Swap(cell: Cell<go.any>, value: go.any): go.any {
  checkValue("swap", cell, value);
  return swap(cell, value);
}

export function Value_CompareAndSwap(cell: Cell<go.any>, old: go.any, value: go.any): boolean {
  checkValue("compare and swap", cell, value, old);
  return go.equal(cell.value, old) && compareAndSwap(cell, cell.value, value);
}
