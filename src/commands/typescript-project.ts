import { addMapping, GenMapping, toEncodedMap } from "@jridgewell/gen-mapping";
import { eachMapping, originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { Project, ts } from "ts-morph";
import { compilerOptions } from "../compiler/project.js";
import type { ProjectFiles } from "../compiler/support.js";
import type { Cache } from "../loader/file-system.js";

/** Makes a map from JavaScript to Go out of one to TypeScript and one from there to Go. */
function chainMaps(toTypeScript: string, toGo: string): string {
  const [outer, inner] = [new TraceMap(toTypeScript), new TraceMap(toGo)];
  const chained = new GenMapping({ file: outer.file });
  let previous = "";
  eachMapping(outer, ({ generatedLine, generatedColumn, originalLine, originalColumn }) => {
    if (originalLine === null) return;
    const at = { line: originalLine, column: originalColumn };
    const { source, line, column, name } = originalPositionFor(inner, at);
    const key = `${generatedLine} ${source} ${line} ${column} ${name}`;
    if (source === null || key === previous) return;
    previous = key;
    const mapping = { generated: { line: generatedLine, column: generatedColumn }, source, original: { line, column } };
    if (name === null) addMapping(chained, mapping);
    else addMapping(chained, { ...mapping, name });
  });
  const map = toEncodedMap(chained);
  const sourcesContent = map.sources.map(
    (source) => inner.sourcesContent?.[inner.resolvedSources.indexOf(source ?? "")] ?? null,
  );
  return JSON.stringify({ ...map, sourcesContent });
}

/** Where ts-morph has TypeScript's own declarations. */
const libFolder = "/node_modules/typescript/lib";

/** What goferry puts in every project that needs it. None of it imports the rest. */
const isShared = (path: string): boolean => /^(?:runtime|std|host)\//.test(path);

/** Serves files by their paths in the project. It parses no documentation comments that cannot change a type. */
function hostOf(files: ReadonlyMap<string, string>): ts.CompilerHost {
  const libs = new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost();
  const readFile = (name: string): string | undefined =>
    files.get(name.slice(1)) ?? (name.startsWith(libFolder) ? libs.readFile(name) : undefined);
  return {
    readFile,
    fileExists: (name) => files.has(name.slice(1)),
    getSourceFile(name, options) {
      const text = readFile(name);
      return text === undefined ? undefined : ts.createSourceFile(name, text, options);
    },
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
    getDefaultLibFileName: () => `${libFolder}/lib.d.ts`,
    getCurrentDirectory: () => "/",
    getCanonicalFileName: (name) => name,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => "\n",
    writeFile: () => {},
  };
}

type Texts = [path: string, text: string][];

/** A built project as the TypeScript compiler sees it. */
export class TypeScriptProject {
  private readonly sources: Texts;
  private whole: ts.Program | undefined;

  /** `types` says how much TypeScript works out: all, what the declarations need, or none, and then it writes none. */
  constructor(
    private readonly files: ProjectFiles,
    private readonly types: "all" | "declarations" | "none",
    private readonly cache?: Cache,
  ) {
    this.sources = [...files]
      .filter(([path]) => path.endsWith(".ts"))
      .map(([path, text]) => [path, text.replace(/\/\/# sourceMappingURL=.*\n$/, "")]);
  }

  /** What `tsc --strict` reports. */
  errors(): string[] {
    const program = (this.whole ??= this.programOf(this.sources));
    const diagnostics = [
      ...program.getSyntacticDiagnostics(),
      ...program.getGlobalDiagnostics(),
      ...program.getSemanticDiagnostics(),
    ];
    return diagnostics.map(({ file, start = 0, code, messageText }) => {
      const at = file?.getLineAndCharacterOfPosition(start);
      const place = at ? `${file?.fileName.slice(1)}:${at.line + 1}:${at.character + 1}: ` : "";
      return `${place}TS${code}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`;
    });
  }

  /** The runtime, and each package of the library, may have one file of JavaScript for all their TypeScript. */
  private hasJavaScript(path: string): boolean {
    if (path.startsWith("runtime/")) return this.files.has("runtime/index.js");
    const isFromGo = /^std\/.*(\.go|\/_types|\/_package)\.ts$/.test(path);
    return this.files.has(isFromGo ? "program.js" : path.replace(/\.ts$/, ".js"));
  }

  /** Declarations for each TypeScript file, and JavaScript where the project lacks it, with source maps that lead to Go. */
  javaScript(): ProjectFiles {
    const emitted: ProjectFiles = new Map();
    for (const [path, text] of this.outputs()) {
      const toGo = path.endsWith(".js.map") ? this.files.get(path.replace(/\.js\.map$/, ".ts.map")) : undefined;
      emitted.set(path, toGo === undefined ? text : chainMaps(text, toGo));
    }
    return emitted;
  }

  /** The shared files are most of the work, and stay as they are through most edits, so their output is cached. */
  private outputs(): Texts {
    const shared = this.sources.filter(([path]) => isShared(path));
    const own = this.sources.filter(([path]) => !isShared(path));
    const inputs = shared.flatMap(([path, text]) => [path, `${this.hasJavaScript(path)}`, text]);
    const key = this.cache?.digest(["tsc", ts.version, this.types, ...inputs]);
    const stored = key && this.cache?.read(key);
    if (stored) {
      const known = JSON.parse(stored) as Texts;
      const declarations = [...shared, ...known].filter(([path]) => path.endsWith(".d.ts"));
      return [...known, ...this.emit(this.whole ?? this.programOf([...declarations, ...own]), own)];
    }
    const program = this.whole ?? this.programOf(this.sources);
    const made = this.emit(program, shared);
    if (key) this.cache?.write(key, JSON.stringify(made));
    return [...made, ...this.emit(program, own)];
  }

  private emit(program: ts.Program, sources: Texts): Texts {
    const outputs: Texts = [];
    const write = (name: string, text: string): void => void outputs.push([name.slice(1), text]);
    for (const [path] of sources) {
      const onlyDeclarations = this.hasJavaScript(path);
      if (!onlyDeclarations || this.types !== "none")
        program.emit(program.getSourceFile(`/${path}`), write, undefined, onlyDeclarations);
    }
    return outputs;
  }

  private programOf(sources: Texts): ts.Program {
    const { types } = this;
    const lib = types === "none" ? [] : ["es2022", "dom"];
    const { options } = ts.convertCompilerOptionsFromJson({ ...compilerOptions, lib }, "/");
    const work = { noCheck: types !== "all", declaration: types !== "none", sourceMap: true };
    return ts.createProgram(
      sources.map(([path]) => `/${path}`),
      { ...options, ...work, skipDefaultLibCheck: true, rootDir: "/" },
      hostOf(new Map(sources)),
    );
  }
}
