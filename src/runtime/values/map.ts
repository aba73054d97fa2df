import { isComparable } from "./comparable.js";
import { errorOfType, plainError, runtimeError, type Panic } from "./errors.js";
import { Deletions, insert } from "./guarded-table.js";
import { MapIterator, type Bookmark, type Table } from "./map-iterator.js";
import { isOwnKey, keyFunctionOf, Unhashable, type KeyFunction } from "./map-keys.js";
import { type Packing, packingOf } from "./packed-keys.js";
import type { Box, Type } from "./type.js";

/** A Go map. */
export interface GoMap<K, V> extends Iterable<[K, V]> {
  readonly length: number;
  /** The value, borrowed. */
  get(key: K): V | undefined;
  /** `value, ok := m[key]`. */
  lookup(key: K, zero: V): [V, boolean];
  has(key: K): boolean;
  /** Owns the value and copies the key. */
  set(key: K, value: V): void;
  delete(key: K): void;
  clear(): void;
  keys(): IterableIterator<K>;
  [Symbol.iterator](): IterableIterator<[K, V]>;
}

/** Below this size, V8 rebuilds a table before a chain of deleted entries grows long. */
const largeTable = 1024;

function remove<K>(map: Table<K, unknown> & { changes: number; deletions?: Deletions }, key: K): void {
  const { table } = map;
  map.changes++;
  if (table.delete(key) && table.size > largeTable) (map.deletions ??= new Deletions()).record(table, key);
}

/** A map whose keys JavaScript compares as Go does. */
class DirectMap<K, V> implements GoMap<K, V>, Table<K, V> {
  readonly table = new Map<K, V>();
  changes = 0;
  bookmark: Bookmark<K, V> | undefined;

  get length(): number {
    return this.table.size;
  }

  get(key: K): V | undefined {
    return this.table.get(key);
  }

  lookup(key: K, zero: V): [V, boolean] {
    const value = this.table.get(key);
    return [value === undefined ? zero : value, value !== undefined];
  }

  has(key: K): boolean {
    return this.table.has(key);
  }

  set(key: K, value: V): void {
    this.changes++;
    insert(this.table, key, value);
  }

  delete(key: K): void {
    remove(this, key);
  }

  clear(): void {
    this.changes++;
    this.table.clear();
  }

  keys(): IterableIterator<K> {
    return new MapIterator(this, (key) => key);
  }

  [Symbol.iterator](): IterableIterator<[K, V]> {
    return new MapIterator(this, (key, value): [K, V] => [key, value]);
  }
}

/** A map whose keys can be made again from their packed form. */
class PackedMap<K, V> implements GoMap<K, V>, Table<number | string, V> {
  readonly table = new Map<number | string, V>();
  changes = 0;
  bookmark: Bookmark<number | string, V> | undefined;

  constructor(private readonly packing: Packing<K>) {}

  get length(): number {
    return this.table.size;
  }

  get(key: K): V | undefined {
    return this.table.get(this.packing.pack(key));
  }

  lookup(key: K, zero: V): [V, boolean] {
    const value = this.get(key);
    return [value === undefined ? zero : value, value !== undefined];
  }

  has(key: K): boolean {
    return this.table.has(this.packing.pack(key));
  }

  set(key: K, value: V): void {
    this.changes++;
    insert(this.table, this.packing.pack(key), value);
  }

  delete(key: K): void {
    remove(this, this.packing.pack(key));
  }

  clear(): void {
    this.changes++;
    this.table.clear();
  }

  keys(): IterableIterator<K> {
    return new MapIterator(this, (packed) => this.packing.unpack(packed));
  }

  [Symbol.iterator](): IterableIterator<[K, V]> {
    return new MapIterator(this, (packed, value): [K, V] => [this.packing.unpack(packed), value]);
  }
}

interface Entry<K, V> {
  key: K;
  value: V;
}

/** A map that files each entry under a key derived from Go's. */
class DerivedMap<K, V> implements GoMap<K, V>, Table<unknown, Entry<K, V>> {
  readonly table = new Map<unknown, Entry<K, V>>();
  changes = 0;
  bookmark: Bookmark<unknown, Entry<K, V>> | undefined;
  private readonly keyOf: KeyFunction;

  constructor(private readonly keyType: Type<K>) {
    this.keyOf = keyFunctionOf(keyType);
  }

  get length(): number {
    return this.table.size;
  }

  private derive(key: K, assigning: boolean): unknown {
    try {
      return this.keyOf(key);
    } catch (thrown) {
      throw thrown instanceof Unhashable ? unhashable(thrown.type, !assigning && this.table.size === 0) : thrown;
    }
  }

  get(key: K): V | undefined {
    return this.table.get(this.derive(key, false))?.value;
  }

  lookup(key: K, zero: V): [V, boolean] {
    const value = this.get(key);
    return [value === undefined ? zero : value, value !== undefined];
  }

  has(key: K): boolean {
    return this.table.has(this.derive(key, false));
  }

  set(key: K, value: V): void {
    const derived = this.derive(key, true);
    const entry = this.table.get(derived);
    if (entry === undefined) {
      insert(this.table, derived, { key: this.keyType.copy(key), value });
    } else {
      // Equal keys can differ, as 0 and -0 do, and the newer one stays. Numbers derive only from keys that cannot.
      if (typeof derived !== "number" || derived === 0) entry.key = this.keyType.copy(key);
      entry.value = value;
    }
  }

  delete(key: K): void {
    remove(this, this.derive(key, false));
  }

  clear(): void {
    this.changes++;
    this.table.clear();
  }

  keys(): IterableIterator<K> {
    return new MapIterator(this, (_, entry) => entry.key);
  }

  [Symbol.iterator](): IterableIterator<[K, V]> {
    return new MapIterator(this, (_, entry): [K, V] => [entry.key, entry.value]);
  }
}

/** Go words this panic differently when it finds an empty map before it hashes. */
function unhashable(type: Type, whileEmpty: boolean): Panic {
  if (whileEmpty) return errorOfType("maps.unhashableTypeError", `hash of unhashable type: ${type}`);
  return runtimeError(`hash of unhashable type ${type}`);
}

class NilMap implements GoMap<never, never> {
  readonly length = 0;

  get(key: unknown): undefined {
    const dynamic = (key as Partial<Box> | null)?.$type;
    if (dynamic && !isComparable(dynamic)) throw unhashable(dynamic, true);
    return undefined;
  }

  lookup(key: unknown, zero: never): [never, boolean] {
    return [zero, this.has(key)];
  }

  has(key: unknown): boolean {
    return this.get(key) !== undefined;
  }

  set(): void {
    throw plainError("assignment to entry in nil map");
  }

  delete(key: unknown): void {
    this.get(key);
  }

  clear(): void {}

  *keys(): IterableIterator<never> {}

  [Symbol.iterator](): IterableIterator<never> {
    return this.keys();
  }
}

/** The nil map of every type. */
export const nilMap: GoMap<never, never> = /* @__PURE__ */ new NilMap();

/** `make`, and map literals. */
export function makeMap<K, V>(keyType: Type<K>, entries?: readonly (readonly [NoInfer<K>, V])[]): GoMap<K, V> {
  const packing = keyType.isComposite ? packingOf(keyType) : undefined;
  const map = packing
    ? new PackedMap<K, V>(packing)
    : isOwnKey(keyType)
      ? new DirectMap<K, V>()
      : new DerivedMap<K, V>(keyType);
  if (entries) for (const [key, value] of entries) map.set(key, value);
  return map;
}
