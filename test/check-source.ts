import { checkPackage, type CheckedPackage, type CheckInput, type Package } from "../src/checker/index.js";
import { parseFile } from "../src/parser/index.js";
import { FileSet } from "../src/parser/source.js";

export interface Options extends Partial<Pick<CheckInput, "path" | "standard" | "lacks">> {
  readonly version?: number;
  readonly imports?: readonly Package[];
}

/** Checks one file, which gets `package p` unless it has a package clause. It must parse. */
export function checkSource(text: string, { version = 26, imports = [], ...rest }: Options = {}): CheckedPackage {
  const fileSet = new FileSet();
  const { file, diagnostics } = parseFile(fileSet.add("a.go", /^package /m.test(text) ? text : `package p; ${text}`));
  if (diagnostics.length > 0) throw new Error(diagnostics[0].message);
  return checkPackage({
    path: "p",
    standard: false,
    fileSet,
    files: [file],
    languageVersion: () => version,
    importPackage: (path) => imports.find((pkg) => pkg.path === path) ?? `package ${path} is not in std`,
    ...rest,
  });
}

/** The first line of each error. */
export function errorsOf(text: string, options?: Options): string[] {
  return checkSource(text, options).diagnostics.map(({ message }) => message.split("\n")[0]);
}
