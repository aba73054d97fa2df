// How much capacity `append` gives, which programs can see.
import { runtimeError } from "./errors.js";
import { add } from "./integers.js";
import { hasPointers, sizeOf } from "./layout.js";
import type { Type } from "./type.js";

/** The most that Go allocates at once on amd64. */
export const maxAllocation = 0x1_0000_0000_0000;

/** The block sizes of Go's allocator above 256 bytes. Below, they are 8, 16, 24 and the multiples of 16. */
const sizeClasses = [
  288, 320, 352, 384, 416, 448, 480, 512, 576, 640, 704, 768, 896, 1024, 1152, 1280, 1408, 1536, 1792, 2048, 2304, 2688,
  3072, 3200, 3456, 4096, 4864, 5376, 6144, 6528, 6784, 6912, 8192, 9472, 9728, 10240, 10880, 12288, 13568, 14336,
  16384, 18432, 19072, 20480, 21760, 24576, 27264, 28672, 32768,
];

/** The usable size of the block that Go would allocate for so many bytes of elements. */
function blockSize(bytes: number, elem: Type): number {
  if (bytes <= 256) return bytes <= 24 ? (bytes + 7) & ~7 : (bytes + 15) & ~15;
  if (bytes > 32760) return Math.ceil(bytes / 8192) * 8192;
  const header = bytes > 512 && hasPointers(elem) ? 8 : 0;
  return (sizeClasses.find((size) => size >= bytes + header) as number) - header;
}

/** The length after appending, which for elements of size zero can be any `int`. */
export function longerBy(length: number, count: number): number {
  const sum = add(length, count);
  if (sum < 0) throw runtimeError("growslice: len out of range");
  return sum;
}

export function grownCapacity(elem: Type, capacity: number, needed: number): number {
  const size = sizeOf(elem);
  if (size === 0) return needed;
  if (needed > 2 * capacity) capacity = needed;
  else if (capacity < 256) capacity *= 2;
  else while (capacity < needed) capacity += Math.floor(capacity / 4) + 192;
  if (capacity * size > maxAllocation) throw runtimeError("growslice: len out of range");
  return Math.floor(blockSize(capacity * size, elem) / size);
}
