import { type CheckedEntry, checkEntry } from "../checker/entry.js";
import type { Entity, Package } from "../checker/objects.js";
import { Compiler } from "../compiler/compiler.js";
import type { Executable } from "../compiler/executable.js";
import type { Library } from "../compiler/library.js";
import type { CompileConfig } from "../compiler/request.js";
import { IncrementalLinker } from "../link/increments.js";
import { goRelease } from "../loader/config.js";
import { CompileError } from "../loader/errors.js";
import { importPathOf } from "../loader/sources.js";
import type * as ast from "../parser/ast.js";
import { freeUses } from "../parser/free-names.js";
import { parse } from "../parser/parse.js";
import { FileSet } from "../parser/source.js";
import { impliedImport, Packages } from "./imports.js";
import { EntryUnits } from "./units.js";

/** An entry that is ready to run. */
export interface CompiledEntry {
  /** An increment: see `IncrementalLinker`. */
  readonly executable: Executable;
  /** The names of the methods that it declares. */
  readonly methods: readonly string[];
  /** Makes its names known to later entries: of its variables, only those that the run reached. */
  commit(progress: number): void;
}

/** The file of the code that prints values. Traces leave it out. */
export const preludeName = "prelude";

const prelude = `
func show(value any, static string, isInterface bool) {
	if isInterface && value == nil {
		fmt.Printf("nil (%s)\\n", static)
		return
	}
	if isInterface {
		static += fmt.Sprintf(": %T", value)
	}
	switch value.(type) {
	case string, []string:
		fmt.Printf("%q (%s)\\n", value, static)
	default:
		fmt.Printf("%+v (%s)\\n", value, static)
	}
}`;

/** Compiles the entries of a REPL, each against what the earlier ones declared. */
export class Entries {
  readonly names = new Map<string, Entity>();
  readonly packages: Packages;
  readonly pkg: Package = { path: "main", name: "main", lookup: () => undefined, names: () => [] };
  /** To run before any entry. */
  readonly prelude: Executable;
  private readonly fileSet = new FileSet();
  private readonly emitter: EntryUnits;
  private readonly linker: IncrementalLinker;
  private readonly show: Entity | undefined;
  /** The imports that nobody wrote. */
  private readonly implied = new WeakSet<Entity>();
  private count = 0;

  constructor(
    config: CompileConfig,
    private readonly library: Library,
  ) {
    const packages = (this.packages = new Packages(
      config,
      new Compiler(this.fileSet, library, config.fs, config.optimize),
    ));
    this.emitter = new EntryUnits(packages.compiler.levelFor("javascript"), (path) => packages.compiled(path));
    this.linker = new IncrementalLinker((path) => packages.compiled(path), packages.compiler.library.index.helpers);
    const compiled = this.compile(prelude, preludeName);
    compiled.commit(0);
    this.prelude = compiled.executable;
    this.show = this.names.get("show");
    this.names.clear();
  }

  /** The number of the next entry, by which errors and traces name it. */
  get next(): number {
    return this.count + 1;
  }

  /** Throws a `CompileError`, and then changes nothing. */
  compile(text: string, name = `entry${++this.count}`): CompiledEntry {
    const { file, statements, diagnostics } = parse(this.fileSet.add(name, text), true);
    if (diagnostics.length > 0) throw new CompileError(this.fileSet, diagnostics);
    const implied = this.impliedImports(file, statements);
    const imports = [...implied, ...file.imports];
    const checked = this.check({ ...file, imports }, statements);
    try {
      if (checked.diagnostics.length > 0) throw new CompileError(this.fileSet, checked.diagnostics);
      const executable = this.link(checked, name, imports);
      for (const { entity } of checked.bindings)
        if (entity.kind === "packageName" && implied.some(({ pos }) => pos === entity.pos)) this.implied.add(entity);
      const commit = (progress: number): void => {
        for (const { name, entity, stage } of checked.bindings) if (stage <= progress) this.names.set(name, entity);
      };
      const methods = file.decls.flatMap((decl) => (decl.kind === "FuncDecl" && decl.receiver ? [decl.name.name] : []));
      return { executable, methods, commit };
    } catch (error) {
      checked.undo();
      throw error;
    }
  }

  /** Checks an entry that will never run, to learn its types. */
  inspect(text: string): CheckedEntry {
    const { file, statements } = parse(this.fileSet.add("entry", text), true);
    const checked = this.check({ ...file, imports: this.impliedImports(file, statements) }, statements);
    checked.undo();
    return checked;
  }

  private check(file: ast.File, statements: readonly ast.Stmt[]): CheckedEntry {
    const { fileSet, library, pkg, names, show } = this;
    const input = {
      path: pkg.path,
      fileSet,
      files: [file],
      standard: false,
      languageVersion: () => goRelease,
      importPackage: (path: string) => this.packages.import(path),
      lacks: (path: string, name: string) => library.has(path) && library.types(path).lacking.includes(name),
    };
    return checkEntry(input, statements, { pkg, names, show });
  }

  private link(checked: CheckedEntry, file: string, specs: readonly ast.ImportSpec[]): Executable {
    const { emitter, library } = this;
    const { path, name } = this.pkg;
    const imports = specs.map(importPathOf).filter((imported) => imported !== "unsafe");
    const part = { path, name, standard: false, imports, files: [file], units: emitter.compile(checked) };
    const { code, sites, natives } = this.linker.add(
      part,
      emitter.nameOf(checked.main),
      emitter.nameOf(checked.progress),
    );
    return {
      code,
      sites,
      natives: Object.fromEntries(natives.map((native) => [native, library.native(native)])),
      capabilities: library.capabilities(natives),
    };
  }

  /** An implied import gives way to another of its name that has the member, as `math/rand` does to `math/rand/v2`. */
  private impliedImports(file: ast.File, statements: readonly ast.Stmt[]): ast.ImportSpec[] {
    const { pos, end } = file;
    const body: ast.Block = { kind: "Block", pos, end, statements };
    const found = new Map<string, ast.ImportSpec>();
    for (const { name, member } of [body, ...file.decls].flatMap(freeUses)) {
      if (member === undefined || found.has(name.name)) continue;
      const known = this.names.get(name.name);
      if (known && (known.kind !== "packageName" || !this.implied.has(known) || known.imported.lookup(member)))
        continue;
      const path = this.packages.choose(name.name, member);
      if (path) found.set(name.name, impliedImport(name, path));
    }
    return [...found.values()];
  }
}
