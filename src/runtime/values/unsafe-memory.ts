// Reads and writes memory as a type that it does not have: numbers by their bits, the rest by their words.
import type { Cell } from "./cells.js";
import { Refusal } from "./errors.js";
import { sizeOf } from "./layout.js";
import { Kind, type Type } from "./type.js";
import { fromBits, isNumeric, loadUnsigned, toBits } from "./unsafe-bits.js";
import { Address, extentOf, identityOf, leafAt, type Part } from "./unsafe-pointer.js";
import { asInteger, fromWords, toWords, type Word } from "./unsafe-words.js";

export function unresolved(at: Address, type: Type): Refusal {
  const { root, offset } = at;
  if (root.kind === "number")
    return new Refusal(`goferry knows no variable at the address 0x${offset.toString(16)}, used as *${type}`);
  const what = root.kind === "text" ? "a string" : root.kind === "elements" ? `[]${root.type}` : root.type;
  return new Refusal(`goferry cannot use offset ${offset} of ${what} as ${type} through unsafe.Pointer`);
}

/** The value that holds the byte, or nothing for padding. */
function valueAt(at: Address, wanted: Type): Part | undefined {
  const leaf = leafAt(at);
  if (!leaf || (leaf.type.isComposite && !leaf.type.isAggregate)) throw unresolved(at, wanted);
  return leaf.type.isAggregate ? undefined : leaf;
}

const cellOf = (part: Part): Cell<unknown> => part.pointer as Cell<unknown>;

/** A header is written word by word, and between the writes its value cannot show them all. */
const unfinished = /* @__PURE__ */ new WeakMap<object, { offset: number; value: unknown; words: Word[] }>();

function wordsAt(at: Address, leaf: Part): Word[] {
  const { value } = cellOf(leaf);
  const last = unfinished.get(identityOf(at.root));
  return last?.offset === at.offset - leaf.offset && last.value === value ? last.words : toWords(leaf.type, value);
}

function readWord(at: Address, wanted: Type): Word {
  const leaf = valueAt(at, wanted);
  if (!leaf || isNumeric(leaf.type)) return Number(BigInt.asIntN(64, readBits(at, 8, wanted)));
  if (leaf.offset % 8 !== 0) throw unresolved(at, wanted);
  return wordsAt(at, leaf)[leaf.offset / 8];
}

function writeWord(at: Address, word: Word, wanted: Type): void {
  const leaf = valueAt(at, wanted);
  if (!leaf || isNumeric(leaf.type)) return writeBits(at, 8, BigInt.asUintN(64, BigInt(asInteger(word))), wanted);
  if (leaf.offset % 8 !== 0) throw unresolved(at, wanted);
  if (sizeOf(leaf.type) === 8) return void (cellOf(leaf).value = fromWords(leaf.type, [word]));
  const words = wordsAt(at, leaf).map((old, index) => (8 * index === leaf.offset ? word : old));
  const value = (cellOf(leaf).value = fromWords(leaf.type, words));
  unfinished.set(identityOf(at.root), { offset: at.offset - leaf.offset, value, words });
}

function readBits(start: Address, size: number, wanted: Type): bigint {
  let bits = 0n;
  for (let done = 0; done < size;) {
    const at = start.plus(done);
    const leaf = valueAt(at, wanted);
    if (!leaf) done++;
    else if (isNumeric(leaf.type)) {
      bits |= (toBits(leaf.type, cellOf(leaf).value) >> BigInt(8 * leaf.offset)) << BigInt(8 * done);
      done += sizeOf(leaf.type) - leaf.offset;
    } else {
      bits |= BigInt(asInteger(readWord(at, wanted))) << BigInt(8 * done);
      done += 8;
    }
  }
  return BigInt.asUintN(8 * size, bits);
}

function writeBits(start: Address, size: number, bits: bigint, wanted: Type): void {
  for (let done = 0; done < size;) {
    const at = start.plus(done);
    const [leaf, rest] = [valueAt(at, wanted), bits >> BigInt(8 * done)];
    if (!leaf) done++;
    else if (isNumeric(leaf.type)) {
      const count = Math.min(size - done, sizeOf(leaf.type) - leaf.offset);
      const shift = BigInt(8 * leaf.offset);
      const mask = BigInt.asUintN(8 * count, -1n) << shift;
      const kept = toBits(leaf.type, cellOf(leaf).value) & ~mask;
      cellOf(leaf).value = fromBits(leaf.type, kept | ((rest << shift) & mask));
      done += count;
    } else {
      if (size - done < 8) throw unresolved(at, wanted);
      writeWord(at, Number(BigInt.asIntN(64, rest)), wanted);
      done += 8;
    }
  }
}

function quickLoad(type: Type, { root, offset }: Address): unknown {
  if (offset < 0 || offset + sizeOf(type) > extentOf(root)) return undefined;
  if (root.kind === "text" && type.kind === Kind.Uint8) return root.text.charCodeAt(offset);
  if (root.kind !== "elements" || !(root.slice.array instanceof Uint8Array)) return undefined;
  return loadUnsigned(type, root.slice.array, offset);
}

/** A pointer to something that is not an aggregate, over memory of another type. */
export class ViewCell extends Address implements Cell<unknown> {
  constructor(
    at: Address,
    private readonly type: Type,
  ) {
    super(at.root, at.offset);
  }

  get value(): unknown {
    const { type } = this;
    if (isNumeric(type)) return quickLoad(type, this) ?? fromBits(type, readBits(this, sizeOf(type), type));
    if (type.isComposite) throw unresolved(this, type);
    const words: Word[] = [];
    for (let offset = 0; offset < sizeOf(type); offset += 8) {
      // A string is often read as a slice, whose capacity is then whatever follows it.
      const lacksCapacity = offset === 16 && this.offset + offset === extentOf(this.root);
      words.push(lacksCapacity ? words[1] : readWord(this.plus(offset), type));
    }
    return fromWords(type, words);
  }

  set value(value: unknown) {
    const { type } = this;
    if (type.isComposite || this.root.kind === "text") throw unresolved(this, type);
    if (isNumeric(type)) {
      writeBits(this, sizeOf(type), toBits(type, value), type);
      return;
    }
    const [words, leaf] = [toWords(type, value), valueAt(this, type)];
    if (leaf?.offset === 0 && !isNumeric(leaf.type) && sizeOf(leaf.type) === sizeOf(type))
      cellOf(leaf).value = fromWords(leaf.type, words);
    else words.forEach((word, index) => writeWord(this.plus(8 * index), word, type));
  }
}
