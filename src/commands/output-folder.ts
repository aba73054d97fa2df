import { createHash } from "node:crypto";
import fs from "node:fs";
import { dirname, join } from "node:path";
import type { ProjectFiles } from "../compiler/support.js";
import { describeFailure } from "../launch/disk/source-files.js";
import { UsageError } from "../loader/errors.js";

/** Records the hash of each file that the last build wrote. A file with other contents is somebody else's. */
export const manifestName = ".goferry-output.json";

interface Manifest {
  readonly version: 1;
  readonly files: Record<string, string>;
}

/** Settings that the folder's owner may prefer to write. Theirs are left in place. */
const optional = new Set(["package.json", "tsconfig.json"]);

function digest(data: string | Uint8Array): string {
  return createHash("sha256").update(data).digest("hex");
}

/** Nothing for a missing file, and "" for what is not a regular file. */
function digestOnDisk(path: string): string | undefined {
  const status = fs.lstatSync(path, { throwIfNoEntry: false });
  return status && (status.isFile() ? digest(fs.readFileSync(path)) : "");
}

function readManifest(folder: string): Map<string, string> {
  const path = join(folder, manifestName);
  if (digestOnDisk(path) === undefined) return new Map();
  try {
    const { version, files } = JSON.parse(fs.readFileSync(path, "utf8")) as Manifest;
    if (version === 1) return new Map(Object.entries(files).filter(([name]) => !name.split(/[\\/]/).includes("..")));
  } catch {
    // Refused below.
  }
  throw new UsageError(`${path} is not a record that this goferry wrote; remove it, or choose another folder`);
}

interface Plan {
  readonly write: ProjectFiles;
  readonly remove: readonly string[];
}

function plan(folder: string, files: ProjectFiles, merged: readonly string[]): Plan {
  const earlier = readManifest(folder);
  const manifest: Manifest = { version: 1, files: {} };
  const write: ProjectFiles = new Map();
  for (const [name, text] of files) {
    const [present, wanted] = [digestOnDisk(join(folder, name)), digest(text)];
    const ours = present === undefined || present === earlier.get(name) || merged.includes(name);
    if (!ours && (present === wanted || optional.has(name))) continue;
    if (!ours) {
      const why = earlier.has(name) ? "it was changed after goferry wrote it" : "goferry did not write it";
      throw new UsageError(`will not overwrite ${join(folder, name)}: ${why}`);
    }
    manifest.files[name] = wanted;
    if (present !== wanted) write.set(name, text);
  }
  write.set(manifestName, `${JSON.stringify(manifest, null, 2)}\n`);
  const stale = [...earlier].filter(([name, hash]) => !files.has(name) && digestOnDisk(join(folder, name)) === hash);
  return { write, remove: stale.map(([name]) => name) };
}

/** Writes everything aside first, then moves it into place. If a move fails, the earlier ones are taken back. */
function apply(folder: string, { write, remove }: Plan): void {
  // A build that was killed outright may have left one.
  for (const name of fs.readdirSync(folder).filter((name) => /^\.goferry-[A-Za-z0-9]{6}$/.test(name)))
    fs.rmSync(join(folder, name), { recursive: true, force: true });
  const staging = fs.mkdtempSync(join(folder, ".goferry-"));
  const moves: [string, string][] = [];
  const move = (from: string, to: string): void => {
    fs.mkdirSync(dirname(to), { recursive: true });
    fs.renameSync(from, to);
    moves.push([from, to]);
  };
  try {
    [...write.values()].forEach((text, index) => fs.writeFileSync(join(staging, `new${index}`), text));
    remove.forEach((name, index) => move(join(folder, name), join(staging, `stale${index}`)));
    [...write.keys()].forEach((name, index) => {
      if (fs.existsSync(join(folder, name))) move(join(folder, name), join(staging, `old${index}`));
      move(join(staging, `new${index}`), join(folder, name));
    });
  } catch (error) {
    for (const [from, to] of moves.reverse()) fs.renameSync(to, from);
    throw error;
  } finally {
    fs.rmSync(staging, { recursive: true, force: true });
  }
}

function removeEmptied(folder: string, removed: readonly string[]): void {
  for (const name of removed) {
    for (let parent = dirname(name); parent !== "."; parent = dirname(parent)) {
      const path = join(folder, parent);
      if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isDirectory() || fs.readdirSync(path).length > 0) break;
      fs.rmdirSync(path);
    }
  }
}

const interruptions = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * Makes a folder hold a project, all or nothing, without touching any file that an earlier build did not write, but for
 * those that are `merged`.
 */
export function writeProject(folder: string, files: ProjectFiles, merged: readonly string[] = []): void {
  // While it has a listener, a signal cannot end the process halfway.
  const finishFirst = (): void => {};
  for (const signal of interruptions) process.on(signal, finishFirst);
  let created: string | undefined;
  try {
    const changes = plan(folder, files, merged);
    created = fs.mkdirSync(folder, { recursive: true });
    apply(folder, changes);
    removeEmptied(folder, changes.remove);
  } catch (error) {
    if (created !== undefined) fs.rmSync(created, { recursive: true, force: true });
    const { code, path } = error as NodeJS.ErrnoException;
    throw code ? new UsageError(`cannot write ${path ?? folder}: ${describeFailure(error)}`) : error;
  } finally {
    for (const signal of interruptions) process.off(signal, finishFirst);
  }
}
