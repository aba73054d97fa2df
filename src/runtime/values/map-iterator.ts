import { randomBelow } from "../scheduler/instance.js";
import { buries, plainKey, stopBurying } from "./guarded-table.js";

/** What the iterator needs of a map. */
export interface Table<K, V> {
  readonly table: Map<K, V>;
  /** Grows whenever a value that was read from the table may have been replaced or removed. */
  readonly changes: number;
  bookmark: Bookmark<K, V> | undefined;
}

/**
 * Where a loop broke off within its first chunk. V8 starts each new iterator by walking over the deleted entries, so a
 * worklist that takes one key and deletes it would be quadratic if the next loop did not go on from here.
 */
export interface Bookmark<K, V> {
  readonly source: Iterator<[K, V]>;
  /** All that `source` has passed and that may still be present. */
  readonly keys: readonly K[];
}

const chunkLength = 8;

/**
 * Ranges over a map in a varying order, without looking at all of it first: it takes the entries in small chunks and
 * starts each at a random place. Entries added meanwhile come last in the table, so it stops at the initial size.
 */
export class MapIterator<K, V, Item> implements IterableIterator<Item> {
  private readonly source: Iterator<[K, V]>;
  /** The keys taken over from a bookmark. One that was deleted and added again is also ahead in `source`. */
  private readonly resumed: readonly K[] | undefined;
  private readonly keys: K[] = [];
  private readonly values: V[] = [];
  /** How many entries are still to be taken from the table. */
  private untaken: number;
  private chunks = 0;
  private size = 0;
  private left = 0;
  private position = 0;
  private changesSeen = 0;
  private readonly buried: boolean | undefined;

  constructor(
    private readonly map: Table<K, V>,
    private readonly item: (key: K, value: V) => Item,
  ) {
    const { table, bookmark } = map;
    map.bookmark = undefined;
    this.source = bookmark?.source ?? table.entries();
    this.resumed = bookmark?.keys.filter((key) => table.has(key));
    this.untaken = table.size;
    this.buried = buries(table);
  }

  return(): IteratorResult<Item> {
    const { map } = this;
    if (this.chunks === 1 && this.untaken > 8 * chunkLength) {
      // A bookmark holds only while every key that is added comes after it.
      if (!this.buried && buries(map.table) === this.buried) map.bookmark = { source: this.source, keys: this.keys };
      else stopBurying(map.table);
    }
    return { done: true, value: undefined };
  }

  [Symbol.iterator](): this {
    return this;
  }

  next(): IteratorResult<Item> {
    const at = this.advance();
    // One literal for both outcomes lets V8 avoid allocating it.
    return {
      done: at < 0,
      value: at < 0 ? undefined : this.item(this.keys[at], this.values[at]),
    } as IteratorResult<Item>;
  }

  /** The place in the chunk of the next entry that is still present, or -1. */
  private advance(): number {
    while (this.left > 0 || this.takeChunk()) {
      this.left--;
      const at = (this.position = this.position + 1 === this.size ? 0 : this.position + 1);
      if (this.changesSeen === this.map.changes) return at;
      const current = this.map.table.get(this.keys[at]);
      if (current !== undefined) {
        this.values[at] = current;
        return at;
      }
    }
    return -1;
  }

  private takeChunk(): boolean {
    let size = 0;
    if (this.chunks++ === 0 && this.resumed) {
      for (const key of this.resumed) {
        this.keys[size] = key;
        this.values[size++] = this.map.table.get(key) as V;
      }
    }
    while (size < chunkLength && size < this.untaken) {
      const next = this.source.next();
      if (next.done) break;
      const key = plainKey(next.value[0]);
      if (next.value[1] === undefined || this.resumed?.includes(key)) continue;
      this.keys[size] = key;
      this.values[size++] = next.value[1];
    }
    this.untaken -= size;
    this.size = this.left = size;
    this.position = size > 1 ? randomBelow(size) : 0;
    this.changesSeen = this.map.changes;
    return size > 0;
  }
}
