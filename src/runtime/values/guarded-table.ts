// V8's Map has two cases that take quadratic time. A table that meets one becomes a GuardedTable, and the others pay nothing.
import { codeAt } from "./text.js";

/** V8 hashes a longer string by its length alone. */
const longestHashed = 16383;

const isLong = (key: unknown): key is string => typeof key === "string" && ("" + key).length > longestHashed;

/** Stands in the table for a long string. */
class LongKey {
  constructor(readonly text: string) {}
}

/** The key that an entry of the table stands for. */
export const plainKey = <K>(key: K): K => (key instanceof LongKey ? (key.text as K) : key);

function hashOf(text: string): number {
  let hash = 0;
  for (let i = 0, { length } = text; i < length; i++)
    hash = Math.imul(hash ^ codeAt(text, i), 0x5bd1e995) ^ (hash >>> 15);
  return hash;
}

/**
 * A deleted entry stays in V8's chain until the table is rebuilt, so deleting and inserting one key makes its chain ever
 * longer. Here an entry is first buried, with `undefined` for its value, where inserting the key again finds it.
 */
class GuardedTable extends Map<unknown, unknown> {
  declare longKeys: Map<number, LongKey[]>;
  /** The keys that have been buried since the last sweep, and how many still are. */
  declare graves: unknown[];
  declare buried: number;
  declare buries: boolean;

  override get size(): number {
    return super.size - this.buried;
  }

  override get(key: unknown): unknown {
    return super.get(this.entryKey(key, false));
  }

  override has(key: unknown): boolean {
    return this.get(key) !== undefined;
  }

  override set(key: unknown, value: unknown): this {
    const own = this.entryKey(key, true);
    if (this.buried > 0 && super.get(own) === undefined && super.has(own)) this.buried--;
    return super.set(own, value);
  }

  override delete(key: unknown): boolean {
    const own = this.entryKey(key, false);
    if (super.get(own) === undefined) return false;
    super.set(own, undefined);
    this.buried++;
    if (this.graves.push(own) > this.size / 4 || !this.buries) this.sweep();
    return true;
  }

  override clear(): void {
    super.clear();
    Object.assign(this, freshState(), { buries: this.buries });
  }

  sweep(): void {
    for (const key of this.graves) {
      if (super.get(key) !== undefined || !super.delete(key) || !(key instanceof LongKey)) continue;
      const hash = hashOf(key.text);
      const rest = this.longKeys.get(hash)!.filter((other) => other !== key);
      if (rest.length > 0) this.longKeys.set(hash, rest);
      else this.longKeys.delete(hash);
    }
    this.graves = [];
    this.buried = 0;
  }

  private entryKey(key: unknown, adds: boolean): unknown {
    if (!isLong(key)) return key;
    const hash = hashOf(key);
    const alike = this.longKeys.get(hash) ?? [];
    let found = alike.find(({ text }) => text === key);
    if (!found && adds) this.longKeys.set(hash, [...alike, (found = new LongKey(key))]);
    return found ?? key;
  }
}

const freshState = (): Partial<GuardedTable> => ({ longKeys: new Map(), graves: [], buried: 0, buries: true });

/** The table keeps its identity, since loops over it may be under way. */
function guard(table: Map<unknown, unknown>): void {
  if (!(table instanceof GuardedTable))
    Object.assign(Object.setPrototypeOf(table, GuardedTable.prototype), freshState());
}

/** Whether a key may come back to its old place, behind a loop that has passed it. Undefined for a table that never buried. */
export const buries = (table: Map<unknown, unknown>): boolean | undefined =>
  table instanceof GuardedTable ? table.buries : undefined;

export function stopBurying(table: Map<unknown, unknown>): void {
  if (!(table instanceof GuardedTable)) return;
  table.buries = false;
  table.sweep();
}

export function insert<K, V>(table: Map<K, V>, key: K, value: V): void {
  if (isLong(key)) guard(table);
  table.set(key, value);
}

/** Watches one of the keys that are deleted from a large table, for a while, and then another. */
export class Deletions {
  private suspect: unknown;
  private left = 0;
  private repeats = 0;

  record(table: Map<unknown, unknown>, key: unknown): void {
    if (--this.left < 0) [this.suspect, this.left, this.repeats] = [key, 2048, 0];
    else if (key === this.suspect && ++this.repeats === 8) guard(table);
  }
}
