// Writes that are whole or do not happen.
import fs from "node:fs";
import { describeFailure } from "../../../launch/disk/source-files.js";
import { UsageError } from "../../../loader/errors.js";
import { dirname, join } from "../../../loader/paths.js";
import type { Files } from "./archive.js";

function temporaryFor(path: string): string {
  return `${path}.tmp-${process.pid}`;
}

/** Removes a file or a tree, even one whose folders the go command made read-only. */
export function remove(path: string): void {
  if (fs.lstatSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    fs.chmodSync(path, 0o755);
    for (const entry of fs.readdirSync(path, { withFileTypes: true }))
      if (entry.isDirectory()) remove(join(path, entry.name));
  }
  fs.rmSync(path, { recursive: true, force: true });
}

/** If another process gets there first, its copy stands. */
function publish(path: string, write: (temporary: string) => void): void {
  const temporary = temporaryFor(path);
  let written = false;
  try {
    fs.mkdirSync(dirname(path), { recursive: true });
    remove(temporary);
    write(temporary);
    written = true;
    fs.renameSync(temporary, path);
  } catch (error) {
    if (!written || !fs.existsSync(path)) throw new UsageError(`cannot write ${path}: ${describeFailure(error)}`);
  } finally {
    if (fs.existsSync(temporary)) remove(temporary);
  }
}

export function publishFile(path: string, data: Uint8Array | string): void {
  publish(path, (temporary) => fs.writeFileSync(temporary, data));
}

/** Writes the files, less the `prefix` of their names. With `replacing`, they take the place of what is there. */
export function publishTree(directory: string, files: Files, prefix: string, replacing: boolean): void {
  publish(directory, (temporary) => {
    fs.mkdirSync(temporary);
    for (const [name, data] of files) {
      if (name.endsWith("/")) continue;
      const path = join(temporary, name.slice(prefix.length));
      fs.mkdirSync(dirname(path), { recursive: true });
      fs.writeFileSync(path, data, { mode: 0o444 });
    }
    if (replacing) remove(directory);
  });
}

export interface Rewrite {
  readonly path: string;
  /** Absent for a file that does not exist. */
  readonly before: Buffer | undefined;
  readonly after: Buffer;
}

/** Replaces a user's files, keeping their permissions and links. None is replaced until all are safely on disk. */
export function rewriteFiles(rewrites: readonly Rewrite[]): void {
  const staged: string[] = [];
  let current = "";
  try {
    for (const { path, before, after } of rewrites) {
      if (after.equals(before ?? Buffer.alloc(0))) continue;
      const exists = fs.existsSync((current = path));
      if (exists ? !before?.equals(fs.readFileSync(path)) : before) throw new Error("it has changed since it was read");
      if (exists) fs.accessSync(path, fs.constants.W_OK);
      const real = exists ? fs.realpathSync(path) : path;
      staged.push(real);
      fs.writeFileSync(temporaryFor(real), after, { flush: true });
      if (exists) fs.chmodSync(temporaryFor(real), fs.statSync(real).mode);
    }
    for (const path of staged) fs.renameSync(temporaryFor((current = path)), path);
  } catch (error) {
    for (const path of staged) fs.rmSync(temporaryFor(path), { force: true });
    throw new UsageError(`cannot write ${current}: ${describeFailure(error)}`);
  }
}
