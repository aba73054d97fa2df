import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Script } from "node:vm";
import { cacheFolder } from "../disk/cache-folder.js";

export interface CachedModule<T> {
  readonly exports: T;
  /** Stores V8's compiled code, with the functions that have run by now, unless a stored copy was used. */
  save(): void;
}

/** The cache that ships beside the bundle is as safe from damage as the bundle itself, so a sample of it is enough. */
const sampleStride = 64;

/** V8 trusts the contents of cached code, and crashes on a damaged copy. `data` starts at a multiple of four. */
function checksum(data: Buffer, stride: number): number {
  const words = new Int32Array(data.buffer, data.byteOffset, data.length >> 2);
  let sum = data.length;
  for (let i = 0; i < words.length; i += stride) sum = (Math.imul(sum, 33) + words[i]) | 0;
  return sum;
}

function readCode(file: string, thorough: boolean): Buffer | undefined {
  try {
    const stored = readFileSync(file);
    const code = stored.subarray(8);
    return stored.readInt32LE(thorough ? 0 : 4) === checksum(code, thorough ? 1 : sampleStride) ? code : undefined;
  } catch {
    return undefined;
  }
}

function writeCode(name: string, script: Script): void {
  const folder = cacheFolder();
  if (folder === undefined) return;
  try {
    const stored = Buffer.concat([Buffer.alloc(8), script.createCachedData()]);
    stored.writeInt32LE(checksum(stored.subarray(8), 1), 0);
    stored.writeInt32LE(checksum(stored.subarray(8), sampleStride), 4);
    const file = join(folder, name);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(`${file}.${process.pid}`, stored);
    renameSync(`${file}.${process.pid}`, file);
  } catch {
    // Without a cache, start-up is only slower.
  }
}

/**
 * Loads a CommonJS bundle with V8's code cache: the one that the build left beside it if that suits this Node, or else
 * one in the user's cache folder. The bundle's first line is a comment with the hash of the rest. Each `use` has a
 * cache of its own, because it runs other functions.
 */
export function requireCached<T>(file: string, use: string, load: NodeJS.Require): CachedModule<T> {
  const text = readFileSync(file, "latin1");
  const name = `${use}-${text.slice(3, text.indexOf("\n"))}-${process.version}-${process.arch}.v8`;
  const compile = (cachedData: Buffer | undefined): Script => new Script(text, { filename: file, cachedData });
  const accepted = (directory: string | undefined, thorough: boolean): Script | undefined => {
    const code = directory === undefined ? undefined : readCode(join(directory, name), thorough);
    const script = code && compile(code);
    return script?.cachedDataRejected === false ? script : undefined;
  };
  const cached = accepted(join(dirname(file), "cache"), false) ?? accepted(cacheFolder(), true);
  const script = cached ?? compile(undefined);
  const module = { exports: {} as T };
  (script.runInThisContext() as (module: object, require: NodeJS.Require) => void)(module, load);
  return { exports: module.exports, save: () => void (cached || writeCode(name, script)) };
}
