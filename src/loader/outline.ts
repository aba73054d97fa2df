// What the loader keeps of a dependency between commands, so that it need not parse one whose files are unchanged.
import { decodeSource } from "../parser/decode.js";
import { embedsOf, readEmbedded } from "./embed.js";
import { type Cache, type FileSystem, snapshotOf } from "./file-system.js";
import { noticedSettings } from "./godebug.js";
import type { Location } from "./resolver.js";
import { hasLinkName, importPathOf, type PackageFiles } from "./sources.js";

/** What can be said of a package without its syntax trees. */
interface Stored {
  /** The files that were read to choose and parse it, and the digest of their contents. */
  readonly read: readonly string[];
  readonly contents: string;
  readonly name: string;
  readonly files: readonly string[];
  readonly imports: readonly string[];
  readonly hasAssembly: boolean;
  readonly hasLinkName: boolean;
  /** The settings of `GODEBUG` that its text could notice. */
  readonly notices: readonly string[];
  /** The patterns of each `//go:embed` directive. */
  readonly embeds: readonly (readonly string[])[];
}

export interface Outline extends Stored {
  /** Changes with the files of the package, those that it embeds, and all that decides how they are read. */
  readonly digest: string;
  /** The files that it embeds, from its directory. */
  readonly embedded: readonly string[];
  /** The file system with the package's files as they were when the digest was made. */
  readonly fs: FileSystem;
  /** The text of each of `files`, unless one was generated. */
  texts(): string[] | undefined;
}

/** A dependency's directory. Whatever chooses and parses its files must read them through `fs`. */
export class DependencyFiles {
  readonly fs: FileSystem;
  private readonly read = new Set<string>();
  private readonly key: string;

  constructor(
    below: FileSystem,
    private readonly cache: Cache,
    private readonly location: Location,
    tags: ReadonlySet<string>,
  ) {
    const { importPath, directory, module } = location;
    const snapshot = snapshotOf(below);
    const listing = snapshot.readDirectory(directory);
    this.key = cache.digest([JSON.stringify(["outline", importPath, directory, module, [...tags], listing])]);
    this.fs = { ...snapshot, readFile: (path) => (this.read.add(path), snapshot.readFile(path)) };
  }

  /** The outline that an earlier command kept, if the files are as they were then. */
  recall(): Outline | undefined {
    const text = this.cache.read(this.key);
    const stored = text === undefined ? undefined : (JSON.parse(text) as Stored);
    return stored && stored.contents === this.digestOf(stored.read) ? this.complete(stored) : undefined;
  }

  /** Keeps the outline of the files that were read through `fs`. A package with a fault has none. */
  keep({ parsed, diagnostics, checkable, hasAssembly }: PackageFiles): Outline | undefined {
    const files = [...parsed.keys()];
    const names = new Set(files.map(({ packageName }) => packageName.name));
    const imports = [...new Set(files.flatMap((file) => file.imports.map(importPathOf)))];
    if (!checkable || diagnostics.length > 0 || names.size !== 1 || imports.includes("C")) return undefined;
    const read = [...this.read];
    const stored: Stored = {
      read,
      contents: this.digestOf(read),
      name: files[0].packageName.name,
      files: files.map(({ source }) => source.name),
      imports,
      hasAssembly,
      hasLinkName: files.some(hasLinkName),
      notices: noticedSettings(files),
      embeds: embedsOf(files),
    };
    this.cache.write(this.key, JSON.stringify(stored));
    return this.complete(stored);
  }

  private digestOf(paths: readonly string[]): string {
    return this.cache.digest(
      paths.flatMap((path) => {
        const data = this.fs.readFile(path);
        return data ? [path, data] : [];
      }),
    );
  }

  private complete(stored: Stored): Outline {
    const { fs } = this;
    const embedded = stored.embeds.map((patterns) => readEmbedded(fs, this.location.directory, patterns));
    return {
      ...stored,
      digest: this.cache.digest([this.key, stored.contents, JSON.stringify(embedded)]),
      embedded: embedded.flatMap((files) => (typeof files === "string" ? [] : files.map(({ name }) => name))),
      fs,
      texts: () =>
        stored.files.every((name) => stored.read.includes(name))
          ? stored.files.map((name) => decodeSource(fs.readFile(name)!))
          : undefined,
    };
  }
}
