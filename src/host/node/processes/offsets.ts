// A child reads and writes a file at its descriptor's offset. Node has no `lseek`, so these find and move it otherwise.
import { closeSync, existsSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";

/** Reads up to `count` bytes to no purpose, and gives how many there were. */
function skip(fd: number, count: number): number {
  const scrap = new Uint8Array(Math.min(count, 1 << 20));
  let skipped = 0;
  for (let last = 1; last > 0 && skipped < count; skipped += last)
    last = readSync(fd, scrap, 0, Math.min(scrap.length, count - skipped), null);
  return skipped;
}

function statedPosition(fd: number): number | undefined {
  const file = `/proc/self/fdinfo/${fd}`;
  return existsSync(file) ? Number(/\d+/.exec(readFileSync(file, "latin1"))) : undefined;
}

/** Where the system does not tell, this reads to the end and counts back. */
export function positionOf(fd: number): number {
  const { size } = fstatSync(fd);
  try {
    return statedPosition(fd) ?? size - skip(fd, Infinity);
  } catch {
    return size;
  }
}

/** Gives a descriptor of the same file that stands at `position`. If it is a new one, `fd` is closed. */
export function seek(fd: number, position: number, path: Buffer, write: boolean): number {
  const present = statedPosition(fd);
  if (present === position || !fstatSync(fd).isFile()) return fd;
  const fresh = openSync(present === undefined ? path : `/proc/self/fd/${fd}`, write ? "r+" : "r");
  skip(fresh, position);
  closeSync(fd);
  return fresh;
}
