import fs from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import {
  indexName,
  Library,
  type LibraryEntry,
  type LibraryIndex,
  type PackageTypes,
} from "../../src/compiler/library.js";
import type * as standard from "../../src/compiler/standard.js";
import type { SiteHelpers } from "../../src/link/index.js";
import { bundle, bundleAsBody } from "./bundle.js";
import { capabilityUsers } from "./capabilities.js";
import { cache, cached, dist, filesBelow, hash, readIfPresent, root, writeAtomically } from "./files.js";
import { siteHelpers } from "./site-helpers.js";
import { isVendored, vendoredFiles } from "./vendored.js";

/** What Go's standard library has and ours lacks: whole packages, and for each of ours `Func` or `Type.Member`. */
interface Lacking {
  readonly packages: readonly string[];
  readonly names: Readonly<Record<string, readonly string[]>>;
}

type Folder = Map<string, Buffer>;

const source = join(root, "std");

/** Each folder with Go files is a package. It owns the files of any folder below it that has none. */
function readFolders(): Map<string, Folder> {
  const names = filesBelow(source).filter((name) => !/_test\.go$|\.test\.ts$|(?:^|\/)testdata\//.test(name));
  const folders = new Map(
    names.filter((name) => name.endsWith(".go")).map((name): [string, Folder] => [dirname(name), new Map()]),
  );
  for (const name of names) {
    let owner = dirname(name);
    while (owner !== "." && !folders.has(owner)) owner = dirname(owner);
    folders.get(owner)?.set(name.slice(owner.length + 1), fs.readFileSync(join(source, name)));
  }
  return folders;
}

/** Read from the text, which gofmt has laid out, so that a package found in the cache is never parsed. */
function importsOf(folder: Folder): string[] {
  const texts = [...folder].filter(([name]) => name.endsWith(".go")).map(([, data]) => data.toString());
  const declarations = texts.flatMap((text) => text.match(/^import (?:\([^)]*\)|.*)/gm) ?? []);
  const paths = declarations.flatMap((text) =>
    [...text.replace(/\/\/.*/g, "").matchAll(/"(.+?)"/g)].map(([, path]) => path),
  );
  return [...new Set(paths)].filter((path) => path !== "unsafe").sort();
}

class LibraryBuild {
  readonly failed: string[] = [];
  readonly index: LibraryIndex;
  /** For each package built, a hash of its output and of all that it imports. */
  private readonly built = new Map<string, string | undefined>();
  private readonly library: Library;
  private readonly lacking: Lacking = JSON.parse(
    readIfPresent(join(source, "lacking.json")) ?? '{"packages":[],"names":{}}',
  );

  constructor(
    private readonly folders: ReadonlyMap<string, Folder>,
    /** The file of the bundled compiler, whose name holds its hash. */
    private readonly compiler: string,
    helpers: SiteHelpers,
  ) {
    const earlier = JSON.parse(readIfPresent(join(dist, indexName)) ?? '{"packages":{}}') as LibraryIndex;
    const packages = Object.fromEntries(Object.entries(earlier.packages).filter(([path]) => folders.has(path)));
    this.index = { packages, lacking: this.lacking.packages.filter((path) => !folders.has(path)), helpers };
    this.library = new Library({ read: (name) => fs.readFileSync(join(dist, name), "utf8") }, this.index);
  }

  async build(path: string): Promise<string | undefined> {
    if (this.built.has(path)) return this.built.get(path);
    this.built.set(path, undefined);
    delete this.index.packages[path];
    try {
      this.built.set(path, await this.buildPackage(path));
    } catch (error) {
      console.error(`# ${path}\n${(error as Error).message}`);
      this.failed.push(path);
    }
    return this.built.get(path);
  }

  private async buildPackage(path: string): Promise<string> {
    const folder = this.folders.get(path);
    if (!folder) throw new Error("no such package in std");
    const imports = importsOf(folder);
    const below: (string | undefined)[] = [];
    for (const imported of imports) below.push(await this.build(imported));
    if (below.includes(undefined)) throw new Error(`needs ${imports.filter((_, at) => !below[at]).join(", ")}`);

    const inputs = [...folder].filter(([name]) => !name.endsWith(".ts")).flat();
    const key = hash(this.compiler.slice(cache.length), path, below.join(), ...inputs);
    const output = await cached(`${key}.json`, () => JSON.stringify(this.compile(path, folder)));
    const { exports, units } = JSON.parse(output) as standard.StandardPackage;
    const write = (part: string, text: string): boolean => writeAtomically(join(dist, "std", path, part), text);
    write("types.json", JSON.stringify({ exports, lacking: this.lacking.names[path] ?? [] } satisfies PackageTypes));
    for (const [language, text] of Object.entries(units)) write(`${language}.jsonl`, text);
    const texts: [string, string][] = [];
    for (const [name, data] of folder) {
      if (isVendored(name)) texts.push(...(await vendoredFiles(path, name, data.toString())));
      else if (/\.(?:go|ts)$/.test(name)) texts.push([name, data.toString()]);
    }
    write("sources.json", JSON.stringify(Object.fromEntries(texts)));

    const digest = hash(output, JSON.stringify([this.lacking.names[path], texts]));
    let entry: LibraryEntry = { imports, digest };
    if (folder.has("native.ts")) {
      const scripts = texts.filter(([name]) => !name.endsWith(".go")).flat();
      const name = `${hash(bundleAsBody.toString(), path, ...scripts)}.js`;
      const native = await cached(name, () => bundleAsBody(`std/${path}/native.ts`));
      write("native.js", native);
      entry = { imports, digest: hash(digest, native), capabilities: capabilityUsers(native) };
    }
    this.index.packages[path] = entry;
    return hash(output, below.join());
  }

  private compile(path: string, folder: Folder): standard.StandardPackage {
    const { compileStandard } = createRequire(import.meta.url)(this.compiler) as typeof standard;
    return compileStandard(path, folder, this.library);
  }
}

function dropOldCacheEntries(): void {
  const oldest = Date.now() - 7 * 24 * 3600 * 1000;
  for (const path of fs.readdirSync(cache).map((name) => join(cache, name))) {
    if ((fs.statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? oldest) < oldest) fs.rmSync(path, { force: true });
  }
}

/** Compiles the named packages, or all, into `dist/std`, and gives those that failed. What is unchanged comes from a cache. */
export async function buildLibrary(wanted: readonly string[]): Promise<string[]> {
  const text = await bundle("src/compiler/standard.ts", { format: "cjs" });
  const compiler = join(cache, `compiler-${hash(text)}.cjs`);
  if (wanted.length === 0 && fs.existsSync(cache)) dropOldCacheEntries();
  writeAtomically(compiler, text);
  const folders = readFolders();
  const build = new LibraryBuild(folders, compiler, await siteHelpers("javascript"));
  for (const path of wanted.length > 0 ? wanted : folders.keys()) await build.build(path);
  const packages = Object.fromEntries(Object.entries(build.index.packages).sort(([a], [b]) => (a < b ? -1 : 1)));
  writeAtomically(join(dist, indexName), JSON.stringify({ ...build.index, packages }));
  return build.failed;
}
