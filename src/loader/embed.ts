import type * as ast from "../parser/ast.js";
import type { Entry, FileSystem } from "./file-system.js";
import { globMatcher } from "./glob.js";
import { basename, join } from "./paths.js";

export interface EmbeddedFile {
  /** From the package's directory. */
  readonly name: string;
  /** One byte in each code unit. */
  readonly data: string;
}

const versionControl = new Set([".bzr", ".git", ".hg", ".svn"]);

function byteString(data: Uint8Array): string {
  let text = "";
  for (let at = 0; at < data.length; at += 8192) text += String.fromCharCode(...data.subarray(at, at + 8192));
  return text;
}

class Refusal extends Error {}

/** Collects the names of the files that the patterns of one directive select. */
class Selection {
  readonly names = new Set<string>();

  constructor(
    private readonly fs: FileSystem,
    private readonly root: string,
  ) {}

  add(pattern: string): void {
    const all = pattern.startsWith("all:");
    const elements = (all ? pattern.slice("all:".length) : pattern).split("/");
    // Each match, after the directories that lead to it.
    let matches: Entry[][] = [[]];
    for (const element of elements) {
      const matcher = ["", ".", ".."].includes(element) ? undefined : globMatcher(element);
      if (!matcher) throw new Refusal("invalid pattern syntax");
      matches = matches.flatMap((way) =>
        this.children(way.at(-1) ?? { name: "", kind: "directory" }, (name) => matcher.test(name)).map((child) => [
          ...way,
          child,
        ]),
      );
    }
    if (matches.length === 0) throw new Refusal("no matching files found");
    for (const way of matches) {
      const match = way[way.length - 1];
      for (const step of way.toReversed()) this.admit(match, step);
      const files = this.expand(match, all);
      if (files.length === 0) throw new Refusal(`cannot embed directory ${match.name}: contains no embeddable files`);
      for (const name of files) this.names.add(name);
    }
  }

  private admit(match: Entry, step: Entry): void {
    const refuse = (reason: string): Refusal => new Refusal(`cannot embed ${match.kind} ${match.name}: ${reason}`);
    const element = basename(step.name);
    if (step.kind === "directory" && this.isModule(step.name)) throw refuse("in different module");
    if (step.link && step === match) throw new Refusal(`cannot embed irregular file ${match.name}`);
    if (step.link) throw refuse(`in non-directory ${step.name}`);
    if (versionControl.has(element))
      throw refuse(`${step === match ? "invalid name" : "in invalid directory"} ${element}`);
  }

  private children(parent: Entry, accept: (name: string) => boolean): Entry[] {
    if (parent.kind !== "directory") return [];
    const entries = this.fs.readDirectory(join(this.root, parent.name)) ?? [];
    return entries
      .filter(({ name }) => accept(name))
      .map((entry) => ({ ...entry, name: join(parent.name, entry.name) }));
  }

  private expand(entry: Entry, all: boolean): string[] {
    if (entry.link) return [];
    if (entry.kind === "file") return [entry.name];
    if (this.isModule(entry.name)) return [];
    const visible = (name: string): boolean => !versionControl.has(name) && (all || !/^[._]/.test(name));
    return this.children(entry, visible).flatMap((child) => this.expand(child, all));
  }

  private isModule(name: string): boolean {
    return this.fs.kind(join(this.root, name, "go.mod")) === "file";
  }
}

/** Reads the files that the patterns of a `//go:embed` directive select, sorted by name, or says why it cannot. */
export function readEmbedded(fs: FileSystem, directory: string, patterns: readonly string[]): EmbeddedFile[] | string {
  const selection = new Selection(fs, directory);
  for (const pattern of patterns) {
    try {
      selection.add(pattern);
    } catch (error) {
      if (error instanceof Refusal) return `pattern ${pattern}: ${error.message}`;
      throw error;
    }
  }
  return [...selection.names].sort().map((name) => ({
    name,
    data: byteString(fs.readFile(join(directory, name)) ?? new Uint8Array()),
  }));
}

/** Takes a directive without its `//`. */
export function embedPatterns(directive: string): string[] {
  const words = directive.slice("go:embed".length).match(/"(?:[^"\\]|\\.)*"|`[^`]*`|\S+/g) ?? [];
  return words.map((word) =>
    word.startsWith('"') ? word.slice(1, -1).replace(/\\(.)/g, "$1") : word.startsWith("`") ? word.slice(1, -1) : word,
  );
}

/** The patterns of each directive in some files. */
export function embedsOf(files: readonly ast.File[]): string[][] {
  const directives = files.flatMap(({ comments }) => comments.filter(({ text }) => text.startsWith("//go:embed ")));
  return directives.map(({ text }) => embedPatterns(text.slice("//".length)));
}
