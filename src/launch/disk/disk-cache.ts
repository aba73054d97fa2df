// Compiled code on disk. An entry is a file named by its key: a checksum of the key and the data, then the data.
// It appears in one step, and never changes its meaning, so processes share the folder without locks.
import { createHash } from "node:crypto";
import fs from "node:fs";
import { join } from "node:path";
import { threadId } from "node:worker_threads";
import type { Cache } from "../../loader/file-system.js";
import { cacheFolder } from "./cache-folder.js";

/** Its name holds the version of the format. */
const subfolder = "compiled-v1";

/** Grows by a byte for each block that is written, so that no command has to measure the folder. */
const tallyName = "written";

const blockSize = 4096;
const sumLength = 64;
const entryName = /^[\da-f]{64}(?:\.[\d.]+)?$/;

/** The time of an entry's last use is kept only this precisely, which spares most reads a write. */
const useGrainMs = 3600_000;

const blocksOf = (bytes: number): number => Math.ceil(bytes / blockSize);

function sha256(parts: readonly (string | Uint8Array)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(`${Buffer.byteLength(part)}:`).update(part);
  return hash.digest("hex");
}

/** No failure of the cache is the user's problem: the work is only done again. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export class DiskCache implements Cache {
  private readonly folder: string;

  constructor(
    parent: string,
    /** Tells this build of the compiler from all others. */
    private readonly build: string,
    private readonly limitBytes: number,
  ) {
    this.folder = join(parent, subfolder);
  }

  digest(parts: readonly (string | Uint8Array)[]): string {
    return sha256([this.build, ...parts]);
  }

  read(key: string): string | undefined {
    const file = join(this.folder, key);
    const status = attempt(() => fs.statSync(file, { throwIfNoEntry: false }));
    const stored = status?.isFile() ? attempt(() => fs.readFileSync(file)) : undefined;
    const data = stored?.subarray(sumLength);
    if (!data || stored!.toString("latin1", 0, sumLength) !== sha256([key, data])) return undefined;
    const now = new Date();
    if (now.getTime() - status!.mtimeMs > useGrainMs) attempt(() => fs.utimesSync(file, now, now));
    return data.toString();
  }

  write(key: string, text: string): void {
    const data = Buffer.from(text);
    const blocks = blocksOf(sumLength + data.length);
    // This much may be written between two trims.
    const slack = blocksOf(this.limitBytes) / 8;
    if (blocks > 7 * slack) return;
    const [file, tally] = [join(this.folder, key), join(this.folder, tallyName)];
    const draft = `${file}.${process.pid}.${threadId}`;
    try {
      fs.mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      fs.appendFileSync(tally, Buffer.alloc(blocks, "."));
      fs.writeFileSync(draft, Buffer.concat([Buffer.from(sha256([key, data])), data]));
      fs.renameSync(draft, file);
      if (fs.statSync(tally).size <= slack) return;
      fs.truncateSync(tally);
      this.trim(7 * slack);
    } catch {
      attempt(() => fs.unlinkSync(draft));
    }
  }

  /** Keeps the entries that were used last, up to so many blocks. A draft that a killed process left goes as they do. */
  private trim(blocks: number): void {
    const entries = fs.readdirSync(this.folder).flatMap((name) => {
      const file = join(this.folder, name);
      const status = entryName.test(name) ? attempt(() => fs.statSync(file)) : undefined;
      return status ? [{ file, status }] : [];
    });
    for (const { file, status } of entries.sort((a, b) => b.status.mtimeMs - a.status.mtimeMs)) {
      blocks -= blocksOf(status.size);
      if (blocks < 0) attempt(() => fs.unlinkSync(file));
    }
  }
}

/** The build sets it. Source that runs unbundled has no cache. */
declare const GOFERRY_BUILD: string | undefined;

const defaultLimitMb = 1024;

/** The cache that the environment asks for. */
export function userCache(): DiskCache | undefined {
  const folder = cacheFolder();
  if (folder === undefined || typeof GOFERRY_BUILD === "undefined") return undefined;
  const limit = Number(process.env.GOFERRY_CACHE_MB);
  return new DiskCache(folder, GOFERRY_BUILD, (limit > 0 ? limit : defaultLimitMb) * 2 ** 20);
}
