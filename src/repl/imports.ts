import type { Package } from "../checker/objects.js";
import type { Compiler } from "../compiler/compiler.js";
import { dependencyOrder } from "../compiler/dependencies.js";
import { packageChooser } from "../compiler/request.js";
import type { CompiledPackage } from "../emit/unit.js";
import type { LoadConfig } from "../loader/config.js";
import { Loader } from "../loader/loader.js";
import { type Location, Resolver } from "../loader/resolver.js";
import { PackageFiles } from "../loader/sources.js";
import { findWorkspace } from "../loader/workspace.js";
import type * as ast from "../parser/ast.js";
import { parseFile } from "../parser/index.js";
import type { PackageForName } from "../parser/snippet.js";

/** The packages that entries can import: the library, and those of the module around the working directory. */
export class Packages {
  readonly choose: PackageForName;
  private readonly sources = new Map<string, CompiledPackage>();
  private opened: { loader: Loader; location: Location } | undefined;

  constructor(
    private readonly config: LoadConfig,
    readonly compiler: Compiler,
  ) {
    const choose = packageChooser(compiler);
    this.choose = (name, member) => (name === "unsafe" ? name : choose(name, member));
  }

  compiled(path: string): CompiledPackage {
    return this.sources.get(path) ?? this.compiler.library.compiled(path);
  }

  /** Gives a package, or the reason why it cannot be imported. Throws the errors of one that does not compile. */
  import(path: string): Package | string {
    const { compiler } = this;
    if (compiler.library.publicPaths().includes(path)) return compiler.standardPackage(path);
    const { loader, location } = (this.opened ??= this.openModule());
    const files = new PackageFiles(loader.tags);
    files.add(compiler.fileSet.add("import", `package main; import ${JSON.stringify(path)}`), true, parseFile);
    const found = loader.define(location, files).imports.get(path);
    if (found?.kind !== "source") return found?.kind === "missing" ? found.message : `cannot import ${path}`;
    // Earlier entries hold on to types, so none may come from the cache.
    compiler.check(dependencyOrder([found.target]));
    const lookup = compiler.compile(found.target);
    for (const source of dependencyOrder([found.target])) this.sources.set(source.path, lookup(source.path));
    return compiler.check([found.target])[0].pkg;
  }

  private openModule(): { loader: Loader; location: Location } {
    const { config } = this;
    const { fileSet, library } = this.compiler;
    const resolver = new Resolver(config, fileSet, findWorkspace(config, fileSet, config.directory));
    const here = resolver.locateDirectory(config.directory);
    return {
      loader: new Loader(config, fileSet, resolver, library),
      // The entries lie beside the package in the working directory, so that they can import it, and what is internal to it.
      location: { ...here, importPath: `${here.importPath}/<repl>` },
    };
  }
}

/** The import that the first use of a package stands for. */
export function impliedImport({ pos, end }: ast.Ident, path: string): ast.ImportSpec {
  const literal: ast.BasicLit = { kind: "BasicLit", pos, end, literal: "string", text: JSON.stringify(path) };
  return { kind: "ImportSpec", pos, end, name: undefined, path: literal };
}
