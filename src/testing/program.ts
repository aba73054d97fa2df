// Turns a package and its tests into a command.
import { Compiler } from "../compiler/compiler.js";
import { dependencyOrder } from "../compiler/dependencies.js";
import type { Library } from "../compiler/library.js";
import { type CompileConfig, partsToRun } from "../compiler/request.js";
import { CompileError } from "../loader/errors.js";
import type { FileSystem } from "../loader/file-system.js";
import { type Import, Loader, type SourcePackage } from "../loader/loader.js";
import { basename, dirname } from "../loader/paths.js";
import type { Resolver } from "../loader/resolver.js";
import { PackageFiles } from "../loader/sources.js";
import type { Target } from "../loader/targets.js";
import type * as ast from "../parser/ast.js";
import type { Diagnostic, FileSet } from "../parser/source.js";
import { instrument } from "./cover.js";
import { discover } from "./discover.js";
import { type Contribution, type CoveredFile, type CoverSummary, mainSource } from "./main-source.js";

/** What all the packages of one command are loaded with. */
export interface Surroundings {
  readonly config: CompileConfig;
  readonly fileSet: FileSet;
  readonly resolver: Resolver;
  readonly library: Library;
}

export interface Coverage extends CoverSummary {
  /** The directories to measure, if not the tested package's own. */
  readonly directories?: ReadonlySet<string>;
}

export interface TestProgram {
  readonly compiler: Compiler;
  /** The generated main package, checked. */
  readonly entry: SourcePackage;
  readonly hasTestFiles: boolean;
  /** The tests, examples and fuzz targets. */
  readonly tests: readonly { readonly name: string; readonly isParallel: boolean }[];
}

const isTestFile = (file: ast.File): boolean => file.source.name.endsWith("_test.go");

/** Gives the sources with counters in place of the files that they were read from. */
function withCounters(
  fs: FileSystem,
  packages: readonly SourcePackage[],
  { mode }: Coverage,
): [FileSystem, Map<string, CoveredFile[]>] {
  const texts = new Map<string, Uint8Array>();
  const covered = new Map<string, CoveredFile[]>();
  for (const { files, importPath, path } of packages) {
    const measured = [...files.keys()].filter((file) => !isTestFile(file));
    const described = measured.map((file, index): CoveredFile => {
      const variable = `GoferryCover${index}`;
      const { text, blocks } = instrument(file, variable, mode);
      texts.set(file.source.name, new TextEncoder().encode(text));
      const named = importPath === "command-line-arguments" ? dirname(file.source.name) : importPath;
      return { name: `${named}/${basename(file.source.name)}`, variable, blocks };
    });
    covered.set(path, described);
  }
  return [{ ...fs, readFile: (path) => texts.get(path) ?? fs.readFile(path) }, covered];
}

async function load(
  { config, fileSet, resolver, library }: Surroundings,
  target: Target,
  cover?: { summary: CoverSummary; files: ReadonlyMap<string, readonly CoveredFile[]> },
): Promise<TestProgram | undefined> {
  const loader = new Loader(config, fileSet, resolver, library);
  const { internal, external } = loader.loadTests(target);
  const tested = [internal ?? [], external ?? []].flat();
  if (tested.length === 0) return undefined;
  const imported = dependencyOrder(tested).filter((pkg) => tested.includes(pkg) || cover?.files.has(pkg.path));
  const faults: Diagnostic[] = [];
  const testFiles = (pkg: SourcePackage): ast.File[] => [...pkg.files.keys()].filter(isTestFile);
  const contributions = imported.map((pkg): Contribution => ({
    path: pkg.path,
    functions: testFiles(pkg).flatMap((file) => discover(file, (fault) => faults.push(fault))),
    covered: cover?.files.get(pkg.path) ?? [],
  }));
  const files = new PackageFiles(loader.tags);
  files.add(fileSet.add("_testmain.go", mainSource(target.importPath, contributions, cover?.summary)));
  // The tested packages may be commands, internal, or outside any module, so no search would find them.
  const imports = new Map<string, Import>(imported.map((pkg) => [pkg.path, { kind: "source", target: pkg }]));
  for (const path of ["os", "testing"]) imports.set(path, { kind: "standard" });
  const { directory, module, importPath } = target;
  const main = { directory, module, importPath: `${importPath}.test`, name: "main", path: "main" };
  const entry: SourcePackage = {
    ...main,
    files: files.parsed,
    imports,
    diagnostics: files.diagnostics,
    checkable: true,
  };
  await library.prepare([...loader.standardImports, "os", "testing"], partsToRun);
  const compiler = new Compiler(fileSet, library, config.fs, config.optimize);
  compiler.check([entry]);
  if (faults.length > 0) throw new CompileError(fileSet, faults);
  const tests = contributions
    .flatMap(({ functions }) => functions)
    .filter(({ kind }) => kind !== "Benchmark" && kind !== "TestMain")
    .map((each) => ({ name: each.name, isParallel: each.kind === "Test" && each.isParallel }));
  return { compiler, entry, tests, hasTestFiles: tested.some((pkg) => testFiles(pkg).length > 0) };
}

/** Loads and checks the test program of a package. Gives nothing for a wildcard's match with no file in this build. */
export async function loadTestProgram(
  around: Surroundings,
  target: Target,
  coverage?: Coverage,
): Promise<TestProgram | undefined> {
  // Checking the files as they are first keeps the columns of compile errors true.
  const plain = await load(around, target);
  if (!plain || !coverage) return plain;
  const directories = coverage.directories ?? new Set([target.directory]);
  const measured = dependencyOrder([plain.entry]).filter(
    (pkg) => pkg !== plain.entry && directories.has(pkg.directory),
  );
  const [fs, files] = withCounters(around.config.fs, measured, coverage);
  return load({ ...around, config: { ...around.config, fs } }, target, { summary: coverage, files });
}
