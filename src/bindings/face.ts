import type { CheckedPackage, Func, Package, Signature } from "../checker/index.js";
import { goRelease } from "../loader/config.js";
import { CompileError, UsageError } from "../loader/errors.js";
import type { Import, SourcePackage } from "../loader/loader.js";
import { join } from "../loader/paths.js";
import { parseFile } from "../parser/index.js";
import type { FileSet } from "../parser/source.js";
import { Glue } from "./glue.js";
import { GoWriter } from "./go-writer.js";
import type { Bindings } from "./kinds.js";
import { Sources } from "./sources.js";

/** For each import path, the functions of that package which JavaScript stands in for. */
export type MockNames = Readonly<Record<string, readonly string[]>>;

export interface FaceOptions {
  readonly mocks?: MockNames;
  readonly bindings?: Bindings;
}

/** What the bindings need of the compiler that drives them. */
export interface Compiler {
  readonly fileSet: FileSet;
  readonly library: { has(path: string): boolean };
  check(roots: readonly SourcePackage[]): CheckedPackage[];
  standardPackage(path: string): Package;
}

/** Rebuilds the graph of loaded packages with the generated Go in it. */
class FaceBuilder {
  private readonly sources: Map<string, SourcePackage>;
  private readonly mocked: Signature[] = [];
  private readonly mockFiles = new Map<string, GoWriter>();
  private readonly mocks = new Map<string, SourcePackage>();
  private readonly rebuilt = new Map<SourcePackage, SourcePackage>();

  constructor(
    private readonly compiler: Compiler,
    private readonly entry: SourcePackage,
    sources: readonly SourcePackage[],
  ) {
    this.sources = new Map(sources.map((source) => [source.path, source]));
  }

  build({ mocks = {}, bindings = "classic" }: FaceOptions): SourcePackage {
    const { compiler } = this;
    const [{ pkg }] = compiler.check([this.entry]);
    for (const [path, names] of Object.entries(mocks)) if (names.length > 0) this.writeMock(path, names);
    const glue = new Glue(pkg, {
      bindings,
      sources: new Sources(compiler.check([...this.sources.values()])),
      isStandard: (path) => compiler.library.has(path),
      imports: (path) => this.isImported(path),
      mocked: this.mocked,
    });
    return this.withFile(this.withMocks(this.entry), "goferry_exports.go", glue.write());
  }

  private isImported(path: string): boolean {
    return [...this.sources.values()].some(({ imports }) => imports.has(path));
  }

  private typesOf(path: string): Package {
    if (!this.isImported(path))
      throw new UsageError(`cannot mock ${path}: neither the package nor its dependencies import it`);
    const source = this.sources.get(path);
    return source ? this.compiler.check([source])[0].pkg : this.compiler.standardPackage(path);
  }

  private writeMock(path: string, names: readonly string[]): void {
    const real = this.typesOf(path);
    const writer = new GoWriter({ name: real.name, path: `goferry/mock/${path}` });
    for (const name of names) {
      const found = real.lookup(name);
      if (found?.kind !== "func") throw new UsageError(`cannot mock ${path}.${name}: the package has no such function`);
      const { type } = found satisfies Func;
      if (type.typeParams.length > 0 || !writer.canName(type)) {
        throw new UsageError(`cannot mock ${path}.${name}: it is generic, or its signature has an unexported type`);
      }
      this.mocked.push(type);
      writer.add(`func ${name}${writer.forwarder(type, `goferryBridge.Mock(${JSON.stringify(`${path}.${name}`)})`)}`);
    }
    this.mockFiles.set(path, writer);
  }

  private mockOf(path: string): SourcePackage | undefined {
    const writer = this.mockFiles.get(path);
    if (writer && !this.mocks.has(path)) {
      const own = `goferry/mock/${path}`;
      const empty = {
        ...this.entry,
        path: own,
        importPath: own,
        files: new Map(),
        imports: new Map(),
        diagnostics: [],
      };
      this.mocks.set(path, this.withFile(empty, "goferry_mock.go", writer));
    }
    return this.mocks.get(path);
  }

  /** The package with the mocks in place of what it imports. One that no mock affects stays the same object. */
  private withMocks(source: SourcePackage): SourcePackage {
    const known = this.rebuilt.get(source);
    if (known) return known;
    const imports = new Map(source.imports);
    for (const [path, imported] of source.imports) {
      const target = imported.kind === "source" ? this.withMocks(imported.target) : undefined;
      const overlay = this.mockOf(path);
      if (target && imported.kind === "source" && (overlay || target !== imported.target))
        imports.set(path, { kind: "source", target, overlay });
      else if (overlay) imports.set(path, { kind: "standard", overlay });
    }
    const same = [...imports].every(([path, imported]) => imported === source.imports.get(path));
    this.rebuilt.set(source, same ? source : { ...source, imports });
    return this.rebuilt.get(source) as SourcePackage;
  }

  private withFile(source: SourcePackage, name: string, writer: GoWriter): SourcePackage {
    const { fileSet } = this.compiler;
    const { file, diagnostics } = parseFile(fileSet.add(join(source.directory, name), writer.text()));
    if (diagnostics.length > 0) throw new CompileError(fileSet, diagnostics);
    const added = [...writer.imports.keys()].map((path): [string, Import] => {
      const target = this.sources.get(path);
      return [path, target ? { kind: "source", target: this.withMocks(target) } : { kind: "standard" }];
    });
    return {
      ...source,
      files: new Map([...source.files, [file, goRelease]]),
      imports: new Map([...added, ...source.imports]),
    };
  }
}

/**
 * Gives a checked package the Go code through which JavaScript calls it, and puts mocks in place of its imports.
 * `sources` are that package and all that it imports.
 */
export function withFace(
  compiler: Compiler,
  entry: SourcePackage,
  sources: readonly SourcePackage[],
  options: FaceOptions,
): SourcePackage {
  return new FaceBuilder(compiler, entry, sources).build(options);
}
