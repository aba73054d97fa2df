import { addMapping, GenMapping, toEncodedMap } from "@jridgewell/gen-mapping";
import { eachMapping, originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { Project, ts } from "ts-morph";
import { compilerOptions } from "../compiler/project.js";
import type { ProjectFiles } from "../compiler/support.js";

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

/** A built project as the TypeScript compiler sees it. */
export class TypeScriptProject {
  private readonly project: Project;

  /** `types` says how much TypeScript works out: all, what the declarations need, or none, and then it writes none. */
  constructor(
    private readonly files: ProjectFiles,
    private readonly types: "all" | "declarations" | "none",
  ) {
    const { options } = ts.convertCompilerOptionsFromJson({ ...compilerOptions, lib: ["es2022", "dom"] }, "/");
    this.project = new Project({
      useInMemoryFileSystem: true,
      skipLoadingLibFiles: types === "none",
      compilerOptions: {
        ...options,
        noCheck: types !== "all",
        declaration: types !== "none",
        sourceMap: true,
        skipDefaultLibCheck: true,
        rootDir: "/",
      },
    });
    for (const [path, text] of files) {
      if (path.endsWith(".ts"))
        this.project.createSourceFile(`/${path}`, text.replace(/\/\/# sourceMappingURL=.*\n$/, ""));
    }
  }

  /** What `tsc --strict` reports. */
  errors(): string[] {
    const program = this.project.getProgram().compilerObject;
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
    const outputs = this.project.getSourceFiles().flatMap((targetSourceFile) => {
      const path = targetSourceFile.getFilePath().slice(1);
      const emitOnlyDtsFiles = this.hasJavaScript(path);
      if (emitOnlyDtsFiles && this.types === "none") return [];
      return this.project.emitToMemory({ targetSourceFile, emitOnlyDtsFiles }).getFiles();
    });
    for (const { filePath, text } of outputs) {
      const path = filePath.slice(1);
      const toGo = path.endsWith(".js.map") ? this.files.get(path.replace(/\.js\.map$/, ".ts.map")) : undefined;
      emitted.set(path, toGo === undefined ? text : chainMaps(text, toGo));
    }
    return emitted;
  }
}
