// Coverage of the Go that JavaScript imports. It counts the same blocks as `goferry test -cover`, so the two add up.
import { bridgePath } from "../bindings/go-writer.js";
import { dependencyOrder } from "../compiler/dependencies.js";
import { type Loaded, onlyRoot } from "../compiler/request.js";
import type { FileSystem } from "../loader/file-system.js";
import type { Import, SourcePackage } from "../loader/loader.js";
import type * as ast from "../parser/ast.js";
import type { Position } from "../parser/source.js";
import { inspect } from "../parser/walk.js";
import { withStatements } from "./cover.js";

/** A block goes by where it starts, as in a profile. */
export function blockName({ file, line, column }: Position): string {
  return `${file}:${line}.${column}`;
}

function measuredPackages(loaded: Loaded): SourcePackage[] {
  const root = onlyRoot(loaded);
  const own = ({ module }: SourcePackage): boolean =>
    module !== undefined && module.directory === root.module?.directory;
  return dependencyOrder([root]).filter((source) => source === root || own(source));
}

function reporting(file: ast.File): string {
  const { blocks } = withStatements(file, () => "");
  const { text } = withStatements(file, (at) => `goferryCover.Hit(${JSON.stringify(blockName(blocks[at].start))});`);
  const head = file.packageName.end - file.source.base;
  return `${text.slice(0, head)}; import goferryCover "${bridgePath}"${text.slice(head)}\nvar _ = goferryCover.Hit\n`;
}

/** Loads a package so that each block of its module reports that it has run. */
export async function loadMeasured(load: (fs: FileSystem) => Promise<Loaded>, fs: FileSystem): Promise<Loaded> {
  // Checking the files as they are first keeps the columns of compile errors true.
  const plain = await load(fs);
  plain.compiler.check(plain.roots);
  const files = measuredPackages(plain).flatMap((source) => [...source.files.keys()]);
  const texts = new Map(files.map((file) => [file.source.name, new TextEncoder().encode(reporting(file))]));
  const loaded = await load({ ...fs, readFile: (path) => texts.get(path) ?? fs.readFile(path) });
  // The loader has refused this import, as it must where a user writes it.
  for (const { imports } of measuredPackages(loaded))
    (imports as Map<string, Import>).set(bridgePath, { kind: "standard" });
  return loaded;
}

interface Range {
  readonly start: { readonly line: number; readonly column: number };
  readonly end: Range["start"];
}

/** A file's coverage in the format of Istanbul, which Vitest's reports are made from. */
export interface FileCoverage {
  readonly path: string;
  readonly statementMap: Record<number, Range>;
  readonly fnMap: Record<number, { name: string; decl: Range; loc: Range; line: number }>;
  readonly branchMap: Record<number, { type: string; loc: Range; locations: Range[]; line: number }>;
  readonly s: Record<number, number>;
  readonly f: Record<number, number>;
  readonly b: Record<number, number[]>;
}

/** `counts` says how often each block was reported, by its name. */
export function fileCoverage(file: ast.File, counts: ReadonlyMap<string, number>): FileCoverage {
  const { source } = file;
  const order = (a: Position, b: Position): number => a.line - b.line || a.column - b.column;
  const blocks = withStatements(file, () => "").blocks.sort((a, b) => order(a.start, b.start));
  const countAt = (pos: number): number => {
    const position = source.position(pos);
    const block = blocks.findLast(({ start }) => order(start, position) <= 0);
    return block ? (counts.get(blockName(block.start)) ?? 0) : 0;
  };
  const point = (pos: number): Range["start"] => ({
    line: source.line(pos),
    column: pos - source.base - source.text.lastIndexOf("\n", pos - source.base - 1) - 1,
  });
  const range = ({ pos, end }: ast.Span): Range => ({ start: point(pos), end: point(end) });
  const coverage: FileCoverage = { path: source.name, statementMap: {}, fnMap: {}, branchMap: {}, s: {}, f: {}, b: {} };
  let [statements, functions, branches] = [0, 0, 0];
  const addBranch = (type: string, node: ast.Span, arms: readonly ast.Span[], hits: number[]): void => {
    coverage.branchMap[branches] = { type, loc: range(node), locations: arms.map(range), line: source.line(node.pos) };
    coverage.b[branches++] = hits;
  };
  const entry = (node: ast.Block | ast.If): number =>
    countAt(node.kind === "Block" ? (node.statements[0]?.pos ?? node.pos + 1) : node.pos);
  inspect(file, (node) => {
    if (node.kind === "FuncDecl" && node.name.name === "_") return false;
    for (const statement of "statements" in node ? node.statements : []) {
      coverage.statementMap[statements] = range(statement);
      coverage.s[statements++] = countAt(statement.pos);
    }
    if ((node.kind === "FuncDecl" || node.kind === "FuncLit") && node.body) {
      const [name, decl] = node.kind === "FuncDecl" ? [node.name.name, node.name] : [`func${functions}`, node.type];
      coverage.fnMap[functions] = { name, decl: range(decl), loc: range(node.body), line: source.line(node.pos) };
      coverage.f[functions++] = entry(node.body);
    }
    if (node.kind === "If") {
      const arms = node.else ? [node.then, node.else] : [node.then];
      addBranch("if", node, arms, arms.map(entry));
    }
    if (node.kind === "CaseClause" || node.kind === "CommClause")
      addBranch("switch", node, [node], [countAt(node.statements[0]?.pos ?? node.end)]);
    return true;
  });
  return coverage;
}
