import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { decodeSource } from "../../src/parser/decode.js";
import { parseFile } from "../../src/parser/index.js";
import { stringValue } from "../../src/parser/literals.js";
import { FileSet } from "../../src/parser/source.js";
import { inspect } from "../../src/parser/walk.js";

/** `verify` is `build --verify` on the programs of `run`. */
export const kinds = ["run", "errorcheck", "compile", "verify"] as const;
export type Kind = (typeof kinds)[number];

export interface Case {
  readonly kind: Kind;
  /** Relative to the suite's folder. */
  readonly name: string;
  readonly path: string;
}

const excludedImports = ["unsafe", "C", "os/exec", "os/signal", "syscall", "runtime/pprof", "runtime/cgo"];
const excludedRuntime = [
  ...["SetFinalizer", "AddCleanup", "ReadMemStats", "MemProfile", "Caller", "Callers", "CallersFrames"],
  ...["FuncForPC", "Stack", "AllocsPerRun"],
];

/** The cases in scope that `selected` accepts, by kind and then by name. */
export function findCases(folder: string, selected: (kind: Kind, name: string) => boolean): Case[] {
  const cases = goFiles(folder, "").flatMap((name) => {
    const path = join(folder, name);
    const text = decodeSource(readFileSync(path));
    const directive = /^\/\/ (run|errorcheck|compile)\n/.exec(text)?.[1];
    const wanted = kinds.filter((kind) => (kind === "verify" ? "run" : kind) === directive && selected(kind, name));
    return wanted.length > 0 && inScope(text) ? wanted.map((kind) => ({ kind, name, path })) : [];
  });
  return kinds.flatMap((kind) => cases.filter((found) => found.kind === kind));
}

function goFiles(root: string, prefix: string): string[] {
  const entries = readdirSync(join(root, prefix), { withFileTypes: true });
  const names = entries.flatMap((entry) => {
    if (entry.isDirectory()) return entry.name.endsWith(".dir") ? [] : goFiles(root, `${prefix}${entry.name}/`);
    return entry.name.endsWith(".go") ? [prefix + entry.name] : [];
  });
  return names.sort();
}

/** Judged on the syntax tree, so that a mention in a comment or a string excludes nothing. */
export function inScope(text: string): boolean {
  const { file } = parseFile(new FileSet().add("", text));
  const isTag = /^\/\/(?:go:build|\s*\+build)\s/;
  if (file.comments.some((comment) => isTag.test(comment.text) || /^\/[/*]line /.test(comment.text))) return false;
  const imports = new Map(
    file.imports.map((spec) => [spec.name?.name ?? stringValue(spec.path.text), stringValue(spec.path.text)]),
  );
  if (file.imports.some((spec) => excludedImports.includes(stringValue(spec.path.text)))) return false;
  let excluded = false;
  inspect(file, (node) => {
    if (node.kind !== "Selector" || node.x.kind !== "Ident" || !excludedRuntime.includes(node.name.name)) return;
    // AllocsPerRun is the one of them that lives in package testing.
    excluded ||= imports.get(node.x.name) === (node.name.name === "AllocsPerRun" ? "testing" : "runtime");
  });
  return !excluded;
}
