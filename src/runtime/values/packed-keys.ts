// Map keys that are small structs or arrays of integers. Such a key is packed into a number or a string, and is made
// again from that when it is needed, so a map keeps no object for it.
import { isComparable } from "./comparable.js";
import { member, specialise } from "./specialise.js";
import { Kind, type Type } from "./type.js";

type Packed = number | string;

export interface Packing<K> {
  pack(key: K): Packed;
  unpack(packed: Packed): K;
}

/** A component of a key `k` that is no aggregate, with the source that reads it and writes it. */
interface Part {
  readonly type: Type;
  readonly read: string;
  write(value: string): string;
}

const mostParts = 128;
/** Beyond this many parts, each would get too few bits of a number. */
const mostInNumber = 8;
/** Added to make a code unit. Those below 256 make a string of half the size. */
const unitBias = 16;

function partsOf(type: Type, k = "k"): Part[] | undefined {
  const length = type.structure.length ?? 0;
  if (length > mostParts || !isComparable(type)) return undefined;
  // Unpacking writes into a zero value, and the elements of this one would all be the same object.
  if (length > 0 && type.elem.isComposite && !type.elem.isAggregate) return undefined;
  const members: Part[] = [
    ...type.fields
      .filter(({ name }) => name !== "_")
      .map(({ type, property }): Part => ({
        type,
        read: member(k, property),
        write: (v) => `${member(k, property)}=${v}`,
      })),
    ...Array.from({ length }, (_, i): Part => ({
      type: type.elem,
      read: `${k}.at(${i})`,
      write: (v) => `${k}.set(${i},${v})`,
    })),
  ];
  const parts = members.flatMap((part) => (part.type.isComposite ? partsOf(part.type, part.read) : part));
  return parts.length > mostParts || parts.includes(undefined) ? undefined : (parts as Part[]);
}

/** The source that tests, packs and unpacks the values `p0`, `p1` and so on as the digits of a number `n`. */
function digits(count: number, bits: number): { fits: string; packed: string; unpacked: string } {
  const span = 2 ** Math.floor(bits / count);
  // Keys are more often positive than negative.
  const bias = span / 4;
  const each = (part: (i: number) => string, separator: string): string =>
    Array.from({ length: count }, (_, i) => part(i)).join(separator);
  return {
    fits: each((i) => `p${i}>=${-bias}&&p${i}<${span - bias}`, "&&"),
    packed: each((i) => `(p${i}+${bias})*${span ** i}`, "+"),
    unpacked: `[${each((i) => `Math.floor(n/${span ** i})%${span}-${bias}`, ",")}]`,
  };
}

function partsOfText(text: string, count: number): (number | bigint)[] {
  if (text.length === count) return Array.from({ length: count }, (_, i) => text.charCodeAt(i) - unitBias);
  return text.split(",", count).map((part) => (Number.isSafeInteger(Number(part)) ? Number(part) : BigInt(part)));
}

/** Small values make a small integer, larger ones a negative double or a code unit each, and the rest a longer text. */
function makePacking<K>(type: Type<K>): Packing<K> | undefined {
  const parts = partsOf(type);
  if (!parts?.length || parts.some(({ type: { kind } }) => kind > Kind.Uintptr || kind === Kind.Uint64))
    return undefined;
  const { length } = parts;
  const names = parts.map((_, i) => "p" + i);
  const isBool = (part: Part): boolean => part.type.kind === Kind.Bool;
  const [small, medium] = length > mostInNumber ? [] : [digits(length, 30), digits(length, 52)];
  const reads = parts.map((part, i) => `p${i}=${part.read}${isBool(part) ? "?1:0" : ""}`);
  const writes = parts.map((part, i) => part.write(`p[${i}]${isBool(part) ? "===1" : ""}`));
  const areUnits = names.map((p) => `${p}>=${-unitBias}&&${p}<${0x10000 - unitBias}`).join("&&");
  const asText = `${areUnits}?String.fromCharCode(${names.map((p) => `${p}+${unitBias}`).join()}):[${names.join()},""].join()`;
  const asNumber = small && medium ? `${small.fits}?${small.packed}:${medium.fits}?-1-(${medium.packed}):` : "";
  const fromNumber = small && medium ? `typeof n==="number"?n>=0?${small.unpacked}:(n=-1-n,${medium.unpacked}):` : "";
  const pack = `pack(k){const ${reads.join()};return ${asNumber}${asText}}`;
  const unpack = `unpack(n){const k=$0.zero(),p=${fromNumber}$1(n,${length});${writes.join(";")};return k}`;
  return specialise(`{${pack},${unpack}}`, [type, partsOfText]);
}

const packings = /* @__PURE__ */ new WeakMap<Type, Packing<unknown> | undefined>();

export function packingOf<K>(type: Type<K>): Packing<K> | undefined {
  if (!packings.has(type)) packings.set(type, makePacking(type));
  return packings.get(type) as Packing<K> | undefined;
}
