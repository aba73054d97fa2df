import type * as ast from "../parser/ast.js";
import { type Parsed, parseFile } from "../parser/index.js";
import type { FileSet, SourceFile } from "../parser/source.js";
import { evaluateConstraint, nameMatches } from "./constraints.js";
import { UsageError } from "./errors.js";
import type { FileSystem } from "./file-system.js";
import { adaptGoSource, isLeftOut } from "./go-source.js";
import { join } from "./paths.js";
import { type Build, portableTags } from "./portable/assembly.js";
import { adaptCpu, adaptUnix, cpuPackage, unixPackage } from "./portable/x-sys.js";
import { PackageFiles, readSource } from "./sources.js";
import type { Target } from "./targets.js";

const adapters = new Map([
  [cpuPackage, adaptCpu],
  [unixPackage, adaptUnix],
]);

/** The files of a directory that a build can take. */
export function visibleFiles(fs: FileSystem, directory: string): string[] {
  const entries = fs.readDirectory(directory) ?? [];
  return entries.filter(({ name, kind }) => kind === "file" && !/^[._]/.test(name)).map(({ name }) => name);
}

/** Chooses and parses the files of one package. It reads and parses none twice, however many builds it tries. */
export class PackageReader {
  private readonly sources = new Map<string, SourceFile>();
  private readonly trees = new Map<SourceFile, Parsed>();

  constructor(
    private readonly fs: FileSystem,
    private readonly fileSet: FileSet,
    private readonly target: Target,
  ) {}

  /** Like Go, takes named files to be in the latest language, whatever module they are in. */
  readNamed(tags: ReadonlySet<string>, parseScript: ((source: SourceFile) => Parsed) | undefined): PackageFiles {
    const files = new PackageFiles(tags);
    for (const source of (this.target.files ?? []).map((path) => this.source(path)))
      files.add(source, true, source.text.startsWith("#!") ? parseScript : undefined);
    return files;
  }

  readDirectory(usual: ReadonlySet<string>, tests: boolean): PackageFiles {
    const { directory, importPath, module } = this.target;
    const adapt = adapters.get(importPath);
    const names = visibleFiles(this.fs, directory).filter((name) => !module?.standard || !isLeftOut(name));
    // Under `race`, x/sys calls into Go's own race detector.
    let tags: ReadonlySet<string> = adapt ? new Set([...usual].filter((tag) => tag !== "race")) : usual;
    if (!adapt && names.some((name) => name.endsWith(".s"))) tags = portableTags(tags, (it) => this.build(names, it));
    const files = new PackageFiles(tags, module?.language);
    files.hasAssembly = names.some((name) => name.endsWith(".s")) && this.build(names, usual).assembly.length > 0;
    for (const name of names) {
      if (name.endsWith(".go") && nameMatches(name, tags) && (tests || !name.endsWith("_test.go")))
        files.add(this.source(join(directory, name)), false, (source) => this.parse(source));
    }
    if (files.empty || !files.checkable) return files;
    adapt?.(files, this.fileSet);
    if (module?.standard) adaptGoSource(files);
    return files;
  }

  explainEmpty(): string {
    const { directory } = this.target;
    const names = visibleFiles(this.fs, directory).filter((name) => name.endsWith(".go"));
    if (names.length === 0) return `no Go files in ${directory}`;
    if (names.every((name) => name.endsWith("_test.go"))) return `no non-test Go files in ${directory}`;
    return `build constraints exclude all Go files in ${directory}`;
  }

  private build(names: readonly string[], tags: ReadonlySet<string>): Build {
    const chosen = (suffix: string): SourceFile[] =>
      names
        .filter((name) => name.endsWith(suffix) && !name.endsWith("_test.go") && nameMatches(name, tags))
        .map((name) => this.source(join(this.target.directory, name)))
        .filter(({ text }) => {
          const verdict = evaluateConstraint(text, tags);
          return "satisfied" in verdict && verdict.satisfied;
        });
    let files: ast.File[] | undefined;
    return { assembly: chosen(".s"), go: () => (files ??= chosen(".go").map((source) => this.parse(source).file)) };
  }

  private source(path: string): SourceFile {
    const source = this.sources.get(path) ?? readSource(this.fs, this.fileSet, path);
    if (!source) throw new UsageError(`${path}: no such file or directory`);
    this.sources.set(path, source);
    return source;
  }

  private parse(source: SourceFile): Parsed {
    const parsed = this.trees.get(source) ?? parseFile(source);
    this.trees.set(source, parsed);
    return parsed;
  }
}
