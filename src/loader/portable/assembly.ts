// Finds the build of a package that does without its assembly.
import type * as ast from "../../parser/ast.js";
import { declaredNames, freeUses } from "../../parser/free-names.js";
import type { SourceFile } from "../../parser/source.js";

/** The files of a package under some build tags. */
export interface Build {
  readonly assembly: readonly SourceFile[];
  go(): readonly ast.File[];
}

/** Little-endian and 64 bits wide, like amd64. Those that libraries write the least assembly for come first. */
const otherArchitectures = ["mips64le", "riscv64", "loong64", "ppc64le", "wasm", "arm64"];

/** Other tags to try: those that the assembly's own constraints offer, and then other architectures. */
function* alternatives(tags: ReadonlySet<string>, assembly: readonly SourceFile[]): Generator<ReadonlySet<string>> {
  const constraints = assembly.flatMap(({ text }) => text.match(/^\/\/ ?(?:go:|\+)build .*/gm) ?? []).join(" ");
  const negated = new Set(constraints.match(/(?<=!)[\w.]+/g));
  const switches = [...negated].filter((tag) => /asm|assembl|pure|generic|portable|simd/i.test(tag));
  for (const tag of switches) yield new Set([...tags, tag]);
  const anywhere = [...tags].filter((tag) => !tag.startsWith("amd64"));
  for (const architecture of otherArchitectures) yield new Set([...anywhere, ...switches, architecture]);
  if (negated.has("appengine")) yield new Set([...tags, "appengine"]);
}

function bodyless(files: readonly ast.File[]): string[] {
  return files.flatMap(({ decls }) => decls.flatMap((it) => (it.kind === "FuncDecl" && !it.body ? it.name.name : [])));
}

function declared(files: readonly ast.File[]): Set<string> {
  return new Set(files.flatMap(({ decls }) => decls.flatMap(declaredNames)));
}

/** The names that a build would take away, split into those that the package still mentions and the exported rest. */
function lost(usual: readonly ast.File[], other: readonly ast.File[]): { used: boolean; exported: boolean } {
  const kept = declared(other);
  const gone = [...declared(usual)].filter((name) => !kept.has(name) && name !== "_" && name !== "init");
  const used = new Set(other.flatMap(({ decls }) => decls.flatMap(freeUses)).map(({ name }) => name.name));
  return { used: gone.some((name) => used.has(name)), exported: gone.some((name) => /^\p{Lu}/u.test(name)) };
}

/** The tags under which a package has no assembly and loses nothing, or else the ones given. */
export function portableTags(
  tags: ReadonlySet<string>,
  build: (tags: ReadonlySet<string>) => Build,
): ReadonlySet<string> {
  // An empty assembly file only allows functions without bodies, which go:linkname then binds.
  const code = ({ assembly }: Build): SourceFile[] => assembly.filter(({ text }) => /\bTEXT\b/.test(text));
  const usual = build(tags);
  if (code(usual).length === 0 || bodyless(usual.go()).length === 0) return tags;
  const inAssembly = (name: string): boolean => code(usual).some(({ text }) => text.includes(`·${name}`));
  let secondBest: ReadonlySet<string> | undefined;
  for (const candidate of alternatives(tags, code(usual))) {
    const other = build(candidate);
    if (code(other).length > 0 || other.go().length === 0 || bodyless(other.go()).some(inAssembly)) continue;
    const { used, exported } = lost(usual.go(), other.go());
    if (!used && !exported) return candidate;
    // It has portable files of its own, and lacks only what is special to the processor.
    if (!used && other.go().some((file) => !usual.go().includes(file))) secondBest ??= candidate;
  }
  return secondBest ?? tags;
}
