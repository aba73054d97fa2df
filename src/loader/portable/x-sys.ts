// The two packages of golang.org/x/sys that are made of assembly and system calls, and that much else depends on.
import type * as ast from "../../parser/ast.js";
import { freeUses } from "../../parser/free-names.js";
import type { FileSet } from "../../parser/source.js";
import { basename } from "../paths.js";
import { importPathOf, type PackageFiles } from "../sources.js";
import { workingCalls } from "./system-calls.js";

export const [cpuPackage, unixPackage] = ["golang.org/x/sys/cpu", "golang.org/x/sys/unix"];

/** The bundled package that the rewritten `unix` calls. */
export const unixSupport = "internal/xsys";

/** What every version of our package syscall has, and that needs no kernel. */
const plainMembers = /^(?:E[A-Z\d]+|Errno|Signal|Getenv|Setenv|Unsetenv|Clearenv|Environ|Getpagesize)$/;

function textOf({ source }: ast.File, { pos, end }: ast.Span): string {
  return source.text.slice(pos - source.base, end - source.base);
}

/** Whether a function makes a system call, or lays out memory for one. */
function needsKernel(decl: ast.FuncDecl): boolean {
  const reaches = ({ name: { name }, member = "" }: ReturnType<typeof freeUses>[number]): boolean =>
    name === "syscall"
      ? !plainMembers.test(member)
      : name === "unsafe"
        ? !/^(?:Size|Offset|Align)of$/.test(member)
        : /^(?:Raw)?Syscall(?:6|NoError)?$/.test(name);
  return !decl.body || freeUses(decl).some(reaches);
}

/** A function with the signature of `decl`, whose results are named `r0`, `r1` and so on. */
function withBody(file: ast.File, decl: ast.FuncDecl, body: (results: readonly string[]) => string): string {
  const typeOf = ({ type }: ast.Field): string => textOf(file, type).replace(/\bsyscall\.(?!Errno|Signal)/g, "");
  const types = (fields: readonly ast.Field[]): string[] =>
    fields.flatMap((field) => Array<string>(Math.max(field.names.length, 1)).fill(typeOf(field)));
  const results = types(decl.type.results);
  const receiver = decl.receiver ? `(${typeOf(decl.receiver)}) ` : "";
  const named = results.length > 0 ? ` (${results.map((type, at) => `r${at} ${type}`).join(", ")})` : "";
  return `func ${receiver}${decl.name.name}(${types(decl.type.params).join(", ")})${named} {\n\t${body(results)}\n}\n`;
}

function unsupported(name: string, results: readonly string[]): string {
  const last = results.length - 1;
  if (!/^(?:error|(?:syscall\.)?Errno)$/.test(results[last] ?? ""))
    return `panic("goferry does not support unix.${name}")`;
  // A system call that fails gives -1.
  const failure = last > 0 && /^int(?:64)?$/.test(results[0]) ? "r0 = -1\n\t" : "";
  return `${failure}r${last} = ENOSYS\n\treturn`;
}

/** A file less some declarations, their comments, and the imports that only they used. */
function without(file: ast.File, dropped: ReadonlySet<ast.Decl>): ast.File {
  const decls = file.decls.filter((decl) => !dropped.has(decl));
  const used = new Set(decls.flatMap(freeUses).map(({ name }) => name.name));
  const imports = file.imports.filter((spec) => used.has(spec.name?.name ?? basename(importPathOf(spec))));
  const start = (file.imports.at(-1) ?? file.packageName).end;
  let next = 0;
  const comments = file.comments.filter(({ pos }) => {
    while (next < file.decls.length && file.decls[next].end <= pos) next++;
    return pos < start || !dropped.has(file.decls[next]);
  });
  return { ...file, decls, imports, comments };
}

/** Moves the declarations that `replace` gives a text for to a file of our own. */
function rewrite(
  files: PackageFiles,
  fileSet: FileSet,
  importPath: string,
  replace: (file: ast.File, decl: ast.Decl) => string | undefined,
): void {
  const texts: string[] = [];
  files.rewrite((file) => {
    if (file.source.name.endsWith("_test.go")) return file;
    const dropped = new Set<ast.Decl>();
    for (const decl of file.decls) {
      const text = replace(file, decl);
      if (text === undefined) continue;
      dropped.add(decl);
      texts.push(text);
    }
    return dropped.size > 0 ? without(file, dropped) : file;
  });
  const code = texts.join("\n");
  const imports = ["syscall", "time", "unsafe", unixSupport].filter((path) => code.includes(`${basename(path)}.`));
  const head = `package ${basename(importPath)}\n\n${imports.map((path) => `import "${path}"\n`).join("")}\n`;
  files.add(fileSet.add(`${importPath}/goferry.go`, head + code));
}

/** The processor answers every question about itself with zeros, which is to say that it has no features. */
export function adaptCpu(files: PackageFiles, fileSet: FileSet): void {
  rewrite(files, fileSet, cpuPackage, (file, decl) =>
    decl.kind === "FuncDecl" && !decl.body ? withBody(file, decl, () => "return") : undefined,
  );
}

/** Terminal queries and plain file calls go to the bundled library, and the other system calls give `ENOSYS`. */
export function adaptUnix(files: PackageFiles, fileSet: FileSet): void {
  const working = new Map(
    [...workingCalls()].map(([signature, body]) => [signature.split("(")[0], `func ${signature} {\n\t${body}\n}\n`]),
  );
  rewrite(files, fileSet, unixPackage, (file, decl) => {
    if (decl.kind !== "FuncDecl") return undefined;
    const { name } = decl.name;
    if (!decl.receiver && working.has(name)) return working.get(name);
    if (decl.typeParams.length > 0 || !needsKernel(decl)) return undefined;
    return name === "init" ? "" : withBody(file, decl, (results) => unsupported(name, results));
  });
}
