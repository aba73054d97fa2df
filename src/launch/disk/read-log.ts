// How a command tells `--watch` which files it read: it appends to the file that an environment variable names.
import { appendFileSync, readdirSync, statSync } from "node:fs";
import type { FileSystem } from "../../loader/file-system.js";

export const readLogVariable = "GOFERRY_READ_LOG";

/** A line of the log. */
export type Reading = [path: string, fingerprint: string];

function goFilesIn(directory: string): string[] {
  try {
    return readdirSync(directory).filter((name) => /^[^._].*\.go$/.test(name));
  } catch {
    return [];
  }
}

/** Changes when a file does. For a folder only Go files count, since a run may well write others there. */
export function fingerprint(path: string): string {
  try {
    const status = statSync(path);
    if (!status.isDirectory()) return `${status.mtimeMs} ${status.size} ${status.ino}`;
    const folders = readdirSync(path, { withFileTypes: true }).filter(
      (entry) => entry.isDirectory() && !/^[._]/.test(entry.name) && goFilesIn(`${path}/${entry.name}`).length > 0,
    );
    return [...goFilesIn(path), ...folders.map(({ name }) => name)].sort().join("/");
  } catch {
    return "absent";
  }
}

let log: string | undefined;

/** The file system, which logs what is read if this process runs under `--watch`. */
export function logged(fs: FileSystem): FileSystem {
  const file = (log ??= process.env[readLogVariable]);
  if (file === undefined) return fs;
  // The program must not see it.
  delete process.env[readLogVariable];
  const note = (path: string): void =>
    appendFileSync(file, JSON.stringify([path, fingerprint(path)] satisfies Reading) + "\n");
  return {
    ...fs,
    kind(path) {
      const kind = fs.kind(path);
      if (kind === undefined) note(path);
      return kind;
    },
    readFile: (path) => (note(path), fs.readFile(path)),
    readDirectory: (path) => (note(path), fs.readDirectory(path)),
  };
}
