import type { Level } from "../ir/level.js";
import type { LoadConfig } from "../loader/config.js";
import { CompileError, UsageError } from "../loader/errors.js";
import { portablePackages } from "../loader/go-source.js";
import { Loader, type SourcePackage } from "../loader/loader.js";
import { basename } from "../loader/paths.js";
import { Resolver } from "../loader/resolver.js";
import { PackageFiles } from "../loader/sources.js";
import { findTargets } from "../loader/targets.js";
import { findWorkspace } from "../loader/workspace.js";
import { type Parsed, parseFile } from "../parser/index.js";
import { hasPackageClause, type PackageForName, parseSnippet } from "../parser/snippet.js";
import { FileSet, type SourceFile } from "../parser/source.js";
import { Compiler } from "./compiler.js";
import { dependencyOrder } from "./dependencies.js";
import type { Library, Part } from "./library.js";

/** Where the source is, and how to compile it. */
export interface CompileConfig extends LoadConfig {
  readonly optimize?: Level;
}

/** Statements, declarations or a whole file, to be completed with what it leaves out. */
export interface Snippet {
  readonly name: string;
  readonly text: string;
}

/** What to compile: files, directories and patterns as on the command line, or a snippet. */
export type Input = readonly string[] | Snippet;

/** Packages that are loaded, with the compiler that takes them further. */
export interface Loaded {
  readonly compiler: Compiler;
  readonly roots: readonly SourcePackage[];
}

/** Of the bundled packages with one name, picks the one with the shortest path that has the member. */
export function packageChooser(compiler: Compiler): PackageForName {
  const paths = compiler.library.publicPaths().sort((a, b) => a.length - b.length);
  return (name, member) => {
    const named = paths.filter((path) => basename(path.replace(/\/v\d+$/, "")) === name);
    if (named.length < 2) return named[0] ?? portablePackages.find((path) => basename(path) === name);
    return named.find((path) => compiler.standardPackage(path).lookup(member)) ?? named[0];
  };
}

async function loadSnippet(
  config: LoadConfig,
  compiler: Compiler,
  snippet: Snippet,
): Promise<[Loader, SourcePackage[]]> {
  const { fileSet, library } = compiler;
  const resolver = new Resolver(config, fileSet, findWorkspace(config, fileSet, config.directory));
  const loader = new Loader(config, fileSet, resolver, library);
  const candidates = library
    .publicPaths()
    .filter((path) => snippet.text.includes(`${basename(path.replace(/\/v\d+$/, ""))}.`));
  await library.prepare(candidates, ["types.json"]);
  const files = new PackageFiles(loader.tags);
  files.add(fileSet.add(snippet.name, snippet.text), true, (source) => parseSnippet(source, packageChooser(compiler)));
  return [loader, [loader.define(resolver.locateDirectory(config.directory), files)]];
}

function loadPatterns(config: LoadConfig, compiler: Compiler, patterns: readonly string[]): [Loader, SourcePackage[]] {
  const { resolver, targets } = findTargets(config, compiler.fileSet, patterns);
  // A script with a package clause is an ordinary file, whose missing imports are errors.
  const parseScript = (source: SourceFile): Parsed =>
    hasPackageClause(source.text) ? parseFile(source) : parseSnippet(source, packageChooser(compiler));
  const loader = new Loader(config, compiler.fileSet, resolver, compiler.library, parseScript);
  const roots = targets.flatMap((target) => loader.load(target) ?? []);
  if (roots.length === 0) throw new UsageError(`${patterns.join(" ")} matched no packages`);
  return [loader, roots];
}

/** Parses the input and all that it imports, and makes the given parts of the library that it uses readable. */
export async function loadInput(
  config: CompileConfig,
  library: Library,
  input: Input,
  parts: readonly Part[],
): Promise<Loaded> {
  const compiler = new Compiler(new FileSet(), library, config.fs, config.optimize);
  const [loader, roots] =
    "text" in input ? await loadSnippet(config, compiler, input) : loadPatterns(config, compiler, input);
  await library.prepare(loader.standardImports, parts);
  return { compiler, roots };
}

/** Finds every compile error. Only emission reads the patterns of `//go:embed`, so packages with any go that far. */
export async function checkAll({ compiler, roots }: Loaded): Promise<null> {
  compiler.check(roots);
  for (const source of dependencyOrder(roots).filter(({ imports }) => imports.has("embed"))) {
    const imported = dependencyOrder([source]).flatMap(({ imports }) => [...imports.keys()]);
    await compiler.library.prepare(
      imported.filter((path) => compiler.library.has(path)),
      ["javascript.jsonl"],
    );
    compiler.compile(source);
  }
  return null;
}

/** The one package that was asked for. */
export function onlyRoot({ roots }: Loaded): SourcePackage {
  if (roots.length === 1) return roots[0];
  throw new UsageError(
    `expected one package, but found ${roots.length}: ${roots.map((root) => root.importPath).join(", ")}`,
  );
}

/** Checks a package, which must be a command with a `main` function. */
export function checkCommand(compiler: Compiler, root: SourcePackage): SourcePackage {
  const [{ pkg }] = compiler.check([root]);
  if (root.name === "main" && pkg.lookup("main")) return root;
  const [{ packageName }] = root.files.keys();
  const message =
    root.name === "main"
      ? "function main is undeclared in the main package"
      : `package ${root.name} is not a main package`;
  throw new CompileError(compiler.fileSet, [{ pos: packageName.pos, message }]);
}

export function commandRoot(loaded: Loaded): SourcePackage {
  return checkCommand(loaded.compiler, onlyRoot(loaded));
}

export const partsToCheck: readonly Part[] = ["types.json"];
export const partsToRun: readonly Part[] = ["types.json", "javascript.jsonl", "native.js"];
export const partsToBuild: readonly Part[] = ["types.json", "typescript.jsonl", "sources.json"];
