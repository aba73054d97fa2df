import { encodePackage, type PackageData } from "../checker/index.js";
import type { Language } from "../emit/index.js";
import { buildTags } from "../loader/constraints.js";
import { CompileError } from "../loader/errors.js";
import { memoryFileSystem } from "../loader/file-system.js";
import type { Import, SourcePackage } from "../loader/loader.js";
import { importPathOf, PackageFiles } from "../loader/sources.js";
import { decodeSource } from "../parser/decode.js";
import { FileSet } from "../parser/source.js";
import { Compiler } from "./compiler.js";
import type { Library } from "./library.js";
import { formatProblem, problemsOf } from "./problems.js";
import { storePackage, storeVariant } from "./stored-package.js";

export interface StandardPackage {
  readonly exports: PackageData;
  /** As the library stores it. */
  readonly units: Readonly<Record<Language | "instrumented", string>>;
}

/** Compiles one package of the bundled library from the files of its folder. `library` holds what it imports. */
export function compileStandard(
  path: string,
  folder: ReadonlyMap<string, Uint8Array>,
  library: Library,
): StandardPackage {
  const fileSet = new FileSet();
  const files = new PackageFiles(buildTags([]));
  for (const [name, data] of folder)
    if (name.endsWith(".go")) files.add(fileSet.add(`${path}/${name}`, decodeSource(data)));
  const parsed = [...files.parsed.keys()];
  const resolve = (imported: string): [string, Import] => [
    imported,
    library.has(imported) ? { kind: "standard" } : { kind: "missing", message: `package ${imported} is not in std` },
  ];
  const source: SourcePackage = {
    path,
    importPath: path,
    name: parsed[0]?.packageName.name ?? "",
    directory: "/",
    module: undefined,
    files: files.parsed,
    imports: new Map(parsed.flatMap((file) => file.imports.map(importPathOf)).map(resolve)),
    diagnostics: files.diagnostics,
    checkable: files.checkable,
  };
  const fs = memoryFileSystem(new Map([...folder].map(([name, data]) => [`/${name}`, data])));
  const compiler = new Compiler(fileSet, library, fs, undefined, true);
  try {
    const stored = (language: Language): string =>
      storePackage(compiler.compile(source, { language })(path), language === "typescript");
    const [javascript, typescript] = [stored("javascript"), stored("typescript")];
    const instrumented = storeVariant(javascript, compiler.compile(source, { instrument: "accesses" })(path));
    const units = { javascript, typescript, instrumented };
    return { exports: encodePackage(compiler.check([source])[0].pkg), units };
  } catch (error) {
    const problems = error instanceof CompileError ? problemsOf(error, (file) => `std/${file}`) : undefined;
    throw new Error(problems?.map(formatProblem).join("\n") ?? (error as Error).stack, { cause: error });
  }
}
