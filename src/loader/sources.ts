import type * as ast from "../parser/ast.js";
import { decodeSource } from "../parser/decode.js";
import { type Parsed, parseFile } from "../parser/index.js";
import { stringValue } from "../parser/literals.js";
import type { Diagnostic, FileSet, SourceFile } from "../parser/source.js";
import { goRelease } from "./config.js";
import { evaluateConstraint } from "./constraints.js";
import { lineStart } from "./errors.js";
import type { FileSystem } from "./file-system.js";

/** The files of one package, as far as they could be parsed. */
export class PackageFiles {
  /** Each file with its minor language version. */
  readonly parsed = new Map<ast.File, number>();
  readonly diagnostics: Diagnostic[] = [];
  /** Cleared by a fault after which checking would only add noise. */
  checkable = true;
  /** Assembly lies beside them. */
  hasAssembly = false;

  constructor(
    private readonly tags: ReadonlySet<string>,
    private readonly language = goRelease,
  ) {}

  get empty(): boolean {
    return this.parsed.size === 0 && this.diagnostics.length === 0;
  }

  /** Parses a file unless its build constraint excludes it. Nothing excludes a file that was `named`. */
  add(source: SourceFile, named = false, parse: (source: SourceFile) => Parsed = parseFile): void {
    const verdict = evaluateConstraint(source.text, this.tags);
    if ("message" in verdict) return this.refuse({ pos: lineStart(source, verdict.line), message: verdict.message });
    if (!verdict.satisfied && !named) return;
    const { file, diagnostics } = parse(source);
    for (const diagnostic of diagnostics) this.diagnostics.push(diagnostic);
    if (
      diagnostics.some(({ message }) =>
        /^(?:syntax error|invalid character U\+|newline in )|not terminated$/.test(message),
      ) ||
      file.packageName.name === ""
    ) {
      this.checkable = false;
    }
    // A constraint can lower a file's version, but not below 1.21, which introduced the rule.
    this.parsed.set(file, verdict.language > 0 ? Math.max(verdict.language, 21) : this.language);
  }

  /** Puts another tree in the place of each file's. */
  rewrite(change: (file: ast.File) => ast.File): void {
    const files = [...this.parsed];
    this.parsed.clear();
    for (const [file, language] of files) this.parsed.set(change(file), language);
  }

  refuse(diagnostic: Diagnostic): void {
    this.diagnostics.push(diagnostic);
    this.checkable = false;
  }
}

export function readSource(fs: FileSystem, fileSet: FileSet, path: string): SourceFile | undefined {
  const data = fs.readFile(path);
  return data && fileSet.add(path, decodeSource(data));
}

export function importPathOf(spec: ast.ImportSpec): string {
  return stringValue(spec.path.text);
}

/** Makes a file import a package for its effects. The import is a node and not text, so positions stay true. */
export function withBlankImport(file: ast.File, path: string): ast.File {
  const at = { pos: file.packageName.end, end: file.packageName.end };
  const spec: ast.ImportSpec = {
    kind: "ImportSpec",
    ...at,
    name: { kind: "Ident", ...at, name: "_" },
    path: { kind: "BasicLit", ...at, literal: "string", text: JSON.stringify(path) },
  };
  return { ...file, imports: [spec, ...file.imports] };
}

export function hasLinkName(file: ast.File): boolean {
  return file.comments.some(({ text }) => text.startsWith("//go:linkname "));
}
