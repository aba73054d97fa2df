import type { LoadConfig } from "./config.js";
import { UsageError } from "./errors.js";
import type { Sha256 } from "./file-system.js";
import type { ModuleVersion } from "./mod-file.js";
import { join } from "./paths.js";
import type { Workspace } from "./workspace.js";

/** The checksum that `go.sum` records for a set of files. */
export function checksum(files: ReadonlyMap<string, Uint8Array>, sha256: Sha256): string {
  const encoder = new TextEncoder();
  const lines = [...files].map(([name, data]) => ({
    // Go sorts names by their bytes, which is not the order of their code units.
    key: String.fromCharCode(...encoder.encode(name)),
    text: `${sha256(data, "hex")}  ${name}\n`,
  }));
  const listing = lines.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ text }) => text);
  return `h1:${sha256(encoder.encode(listing.join("")), "base64")}`;
}

/** How `go.sum` names the `go.mod` file of a module. */
export function modFileOf({ path, version }: ModuleVersion): ModuleVersion {
  return { path, version: `${version}/go.mod` };
}

/** What the `go.sum` files of a workspace record. */
export class Checksums {
  /** By path and version, with a space between them. A kind of checksum that a later Go may add is kept too. */
  readonly recorded = new Map<string, string[]>();

  constructor(config: LoadConfig, workspace: Workspace) {
    const files = workspace.modules.map(({ directory }) => join(directory, "go.sum"));
    if (workspace.work) files.push(`${workspace.work.source.name}.sum`);
    for (const file of files) {
      for (const [index, line] of new TextDecoder().decode(config.fs.readFile(file)).split("\n").entries()) {
        const words = line.match(/\S+/g) ?? [];
        if (words.length === 3) this.add({ path: words[0], version: words[1] }, words[2]);
        else if (words.length > 0)
          throw new UsageError(`malformed go.sum: ${file}:${index + 1}: wrong number of fields ${words.length}`);
      }
    }
  }

  add({ path, version }: ModuleVersion, sum: string): void {
    const sums = this.recorded.get(`${path} ${version}`) ?? [];
    if (!sums.includes(sum)) this.recorded.set(`${path} ${version}`, [...sums, sum]);
  }

  expected({ path, version }: ModuleVersion): string | undefined {
    return this.recorded.get(`${path} ${version}`)?.find((sum) => sum.startsWith("h1:"));
  }

  /** Refuses any checksum but the recorded one, if there is one. */
  verify(module: ModuleVersion, origin: "downloaded" | "the module cache has", actual: () => string): void {
    const expected = this.expected(module);
    if (expected === undefined) return;
    const sum = actual();
    if (sum === expected) return;
    const id = `${module.path}@${module.version}`;
    throw new UsageError(`verifying ${id}: checksum mismatch: ${origin} ${sum}, but go.sum has ${expected}`);
  }
}
