// Says what the library's TypeScript does to the program's memory, which no pass can see.
import * as go from "../../runtime/index.js";
import { active } from "../../runtime/scheduler/instance.js";
import { cell, element, elements, entries, field, pointee, span, whole } from "./marks.js";
import type { Monitor } from "./monitor.js";

type Slice = go.Slice<unknown>;
type Native = (...args: unknown[]) => unknown;
type Mover = [swap: (i: number, j: number) => void, settle: () => void];

/** Reports a call that has returned. It is given the result, then the arguments. */
type Report = (result: never, ...args: never[]) => void;

const read = (s: Slice): void => span(s, 0, s.length, "read");
const readsFirst: Report = (_, s: Slice) => read(s);
const readsSecond: Report = (_, _first, s: Slice) => read(s);
const readIfAggregate = (type: go.Type, x: object): void => void (type.isAggregate && whole(type, x, "read"));
const readsMap: Report = (_, m: object) => entries(m, "read");
const writesMap: Report = (_, m: object) => entries(m, "write");
const appends: Report = (after: Slice, elem: go.Type, before: Slice) =>
  elements(elem, after, before.length, after.length, "write");

/** A struct is read field by field as it is printed, unless a method is about to get all of it. */
function readForMethod({ $type, $value }: go.any): void {
  if ($type.methods.length > 0) readIfAggregate($type, $value as object);
}

function reportSwaps(mover: Mover, elem: go.Type, s: Slice): void {
  const [swap] = mover;
  mover[0] = (i, j) => {
    elements(elem, s, i, i + 1, "write");
    elements(elem, s, j, j + 1, "write");
    swap(i, j);
  };
}

const reports: Readonly<Record<string, Readonly<Record<string, Report>> | undefined>> = {
  reflect: {
    load: (_, type: go.Type, pointer: object) => type.isAggregate || cell(pointer, "read"),
    store: (_, type: go.Type, pointer: object) => pointee(type, pointer, "write"),
    storeBasic: (_, _type, pointer: object) => cell(pointer, "write"),
    converted: (_, x: object, type: go.Type) => readIfAggregate(type, x),
    isZero: (zero: boolean, type: go.Type, x: object) => zero && readIfAggregate(type, x),
    areEqual: (same: boolean, type: go.Type, ...both: object[]) => same && both.map((x) => readIfAggregate(type, x)),
    lengthOf: (_, x: object) => "lookup" in x && entries(x, "read"),
    copySlice(count: number, target: Slice, source: Slice) {
      span(source, 0, count, "read");
      span(target, 0, count, "write");
    },
    clearSlice: (_, elem: go.Type, s: Slice) => elements(elem, s, 0, s.length, "write"),
    swapElements: (_, elem: go.Type, s: Slice, ...both: number[]) =>
      both.map((index) => elements(elem, s, index, index + 1, "write")),
    appendOne: appends,
    appendSlice: appends,
    mapLookup: readsMap,
    mapIterate: readsMap,
    mapSet: writesMap,
    mapDelete: writesMap,
    mapClear: writesMap,
  },
  "internal/dynamic": {
    StringOf: (_, x: go.any) => typeof x.$value === "string" || read(x.$value as Slice),
    Len: (_, x: go.any) => x.$type.kind === go.Kind.Map && entries(x.$value as object, "read"),
    SortedEntries: (_, x: go.any) => entries(x.$value as object, "read"),
    Index: (part: go.any, { $type, $value }: go.any, index: number) =>
      $type.elem.isAggregate ? readForMethod(part) : element($value as Slice, index, "read"),
    Field(part: go.any, { $type, $value }: go.any, index: number) {
      const { type, property } = $type.fields[index];
      if (type.isAggregate) readForMethod(part);
      else field($value as object, property, "read");
    },
    Elem: (part: go.any, { $type, $value }: go.any) =>
      $type.elem.isAggregate ? readForMethod(part) : cell($value as object, "read"),
    StoreConverted: (_, { $type, $value }: go.any) => pointee($type.elem, $value as object, "write"),
    StoreAsserted: (stored: boolean, { $type, $value }: go.any) =>
      stored && pointee($type.elem, $value as object, "write"),
  },
  "internal/sorting": {
    Mover: reportSwaps,
    AnyMover: (mover: Mover, x: go.any) => reportSwaps(mover, x.$type.elem, x.$value as Slice),
  },
  bytes: {
    matchesAt: (same: boolean, s: Slice, start: number, part: Slice) =>
      same && (span(s, start, start + part.length, "read"), read(part)),
    IndexByte: (at: number, s: Slice) => span(s, 0, at < 0 ? s.length : at + 1, "read"),
    Index: (at: number, s: Slice, part: Slice) => span(s, 0, at < 0 ? s.length : at + part.length, "read"),
    Compare: (order: number, ...both: Slice[]) => order === 0 && both.map(read),
  },
  strings: { Join: readsFirst },
  "math/big": { fromBytes: readsFirst },
  "math/rand": { fibonacci_advance: (_, generator: object) => field(generator, "", "write") },
  "crypto/md5": { compress: readsSecond },
  "crypto/sha1": { compress: readsSecond },
  "crypto/sha256": { compress: readsSecond },
  "crypto/sha512": { compress: readsSecond },
  "crypto/tls": { sendPlain: readsSecond },
  "internal/entropy": { fill: (_, s: Slice) => span(s, 0, s.length, "write") },
};

const comparing = {
  field: (object: object, property: string) => field(object, property, "read"),
  element: (s: Slice, index: number) => element(s, index, "read"),
  cell: (pointer: object) => cell(pointer, "read"),
  entries: (map: object) => entries(map, "read"),
};

/** As in Go, sorting what is in order already only reads it. */
function reportSorting(s: go.Slice<number>): void {
  let index = 1;
  while (index < s.length && s.at(index - 1) <= s.at(index)) index++;
  if (s.length > 1) span(s, 0, s.length, index < s.length ? "write" : "read");
}

/** Gives a package's natives, made to report their accesses. */
export function reportingNatives(path: string, natives: object): object {
  const table = reports[path];
  if (table === undefined) return natives;
  const wrap = (name: string, operation: Native): Native => {
    if (name === "deepEqual") return (x, y) => operation(x, y, comparing);
    if (name === "sortNatively") return (elem, s) => (reportSorting(s as go.Slice<number>), operation(elem, s));
    if (!Object.hasOwn(table, name)) return operation;
    const report = table[name] as Native;
    return (...args) => {
      const result = operation(...args);
      if ((active as Monitor).checking) report(result, ...args);
      return result;
    };
  };
  return new Proxy({}, { get: (_, name: string) => wrap(name, (natives as Record<string, Native>)[name]) });
}
