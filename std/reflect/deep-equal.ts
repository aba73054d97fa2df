import * as go from "../../src/runtime/index.js";

type Elements = go.Slice<unknown>;
type Entries = go.Map<unknown, unknown>;

/** Hears of each part of memory that is compared. Only the race detector has one. */
export interface Observer {
  field(object: object, property: string): void;
  element(slice: Elements, index: number): void;
  cell(pointer: object): void;
  entries(map: Entries): void;
}

/** One call of DeepEqual. What lies behind a pointer waits in a list, so a long chain needs no deep stack. */
class Comparison {
  private readonly pending: [go.Type, unknown, unknown][] = [];
  private readonly met = new Map<unknown, Set<unknown>>();

  constructor(private readonly observer: Observer | undefined) {}

  run(x: go.any, y: go.any): boolean {
    this.pending.push([go.any, x, y]);
    for (let next; (next = this.pending.pop());) if (!this.equal(...next)) return false;
    return true;
  }

  /** Whether this pair of references was met before, in which case it counts as equal, and cycles end. */
  private isRepeat(a: unknown, b: unknown): boolean {
    const partners = this.met.get(a) ?? new Set();
    if (partners.has(b)) return true;
    this.met.set(a, partners.add(b));
    return false;
  }

  private equal(type: go.Type, a: unknown, b: unknown): boolean {
    switch (type.kind) {
      case go.Kind.Struct:
        return type.fields.every(({ type, property }) => {
          this.observer?.field(a as object, property);
          this.observer?.field(b as object, property);
          return this.equal(type, (a as go.Fields)[property], (b as go.Fields)[property]);
        });
      case go.Kind.Array:
        return this.elements(type.elem, a as Elements, b as Elements);
      case go.Kind.Slice:
        if (!sameExtent(a as Elements, b as Elements, go.nilSlice)) return false;
        if (go.samePointer(a, b) || (type.elem.kind > go.Kind.Complex128 && this.isRepeat(a, b))) return true;
        return this.elements(type.elem, a as Elements, b as Elements);
      case go.Kind.Map:
        this.observer?.entries(a as Entries);
        this.observer?.entries(b as Entries);
        if (!sameExtent(a as Entries, b as Entries, go.nilMap)) return false;
        return a === b || this.isRepeat(a, b) || this.entries(type.elem, a as Entries, b as Entries);
      case go.Kind.Pointer:
        if (a === null || b === null) return a === b;
        if (type.equal(a, b) || this.isRepeat(a, b)) return true;
        if (this.observer && !type.elem.isAggregate)
          for (const pointer of [a, b]) this.observer.cell(pointer as object);
        this.pending.push([type.elem, go.load(type.elem, a), go.load(type.elem, b)]);
        return true;
      case go.Kind.Interface: {
        const [x, y] = [a as go.any | null, b as go.any | null];
        if (x === null || y === null) return x === y;
        return x.$type === y.$type && this.equal(x.$type, x.$value, y.$value);
      }
      case go.Kind.Func:
        return a === null && b === null;
      default:
        return type.equal(a, b);
    }
  }

  private elements(elem: go.Type, a: Elements, b: Elements): boolean {
    for (let i = 0; i < a.length; i++) {
      this.observer?.element(a, i);
      this.observer?.element(b, i);
      if (!this.equal(elem, a.at(i), b.at(i))) return false;
    }
    return true;
  }

  private entries(elem: go.Type, a: Entries, b: Entries): boolean {
    for (const [key, value] of a) {
      const other = b.get(key);
      if (other === undefined || !this.equal(elem, value, other)) return false;
    }
    return true;
  }
}

function sameExtent(a: { length: number }, b: { length: number }, nil: unknown): boolean {
  return a.length === b.length && (a === nil) === (b === nil);
}

export function deepEqual(x: go.any, y: go.any, observer?: Observer): boolean {
  return new Comparison(observer).run(x, y);
}
