import { readFileSync } from "node:fs";
import { ts } from "ts-morph";
import { compilerOptions } from "../../src/compiler/project.js";
import type * as api from "../../src/index.js";
import type { Level } from "../../src/ir/level.js";
import type { Outcome } from "./processes.js";

const { options } = ts.convertCompilerOptionsFromJson({ ...compilerOptions, noEmit: true }, "/");
const libraries = new URL("../../node_modules/typescript/lib/", import.meta.url);
const parsed = new Map<string, ts.SourceFile>();
/** The texts of runtime and library files that have passed, with their names. */
const passed = new Set<string>();

function sourceFile(name: string, text: string): ts.SourceFile {
  let file = parsed.get(name);
  if (file?.text !== text) parsed.set(name, (file = ts.createSourceFile(name, text, ts.ScriptTarget.ES2022)));
  return file;
}

function hostOf(files: Readonly<Record<string, string>>): ts.CompilerHost {
  const read = (name: string): string | undefined =>
    name.startsWith("/lib.")
      ? (parsed.get(name)?.text ?? readFileSync(new URL(name.slice(1), libraries), "utf8"))
      : files[name.slice(1)];
  return {
    getSourceFile: (name) => sourceFile(name, read(name) ?? ""),
    readFile: read,
    fileExists: (name) => name.slice(1) in files,
    getDefaultLibFileName: () => "/lib.es2022.full.d.ts",
    getCurrentDirectory: () => "/",
    getCanonicalFileName: (name) => name,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => "\n",
    writeFile: () => undefined,
  };
}

/** What `build --verify` does, but a runtime or library file is checked only once for each text that it has. */
export async function verifyInProcess(path: string, optimize?: Level): Promise<Outcome> {
  const { transpile } = (await import(new URL("../../dist/index.js", import.meta.url).href)) as typeof api;
  const { files } = await transpile(path, { optimize });
  const program = ts.createProgram(["/index.ts"], options, hostOf(files));
  const faults = program.getSourceFiles().flatMap((file) => {
    const isShared = /^\/(runtime|std|host)\//.test(file.fileName);
    if (file.fileName.startsWith("/lib.") || (isShared && passed.has(file.fileName + file.text))) return [];
    const found = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
    if (isShared && found.length === 0) passed.add(file.fileName + file.text);
    return found.map(({ start = 0, code, messageText }) => {
      const { line } = file.getLineAndCharacterOfPosition(start);
      const message = ts.flattenDiagnosticMessageText(messageText, " ");
      return `${file.fileName.slice(1)}:${line + 1}: TS${code} ${message.slice(0, 160)}\n    ${file.text.split("\n")[line].trim().slice(0, 160)}`;
    });
  });
  return { status: faults.length > 0 ? 1 : 0, output: faults.join("\n") };
}
