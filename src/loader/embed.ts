import type { Entry, FileSystem } from "./file-system.js";
import { join } from "./paths.js";

export interface EmbeddedFile {
  /** From the package's directory. */
  readonly name: string;
  /** One byte in each code unit. */
  readonly data: string;
}

const versionControl = new Set([".bzr", ".git", ".hg", ".svn"]);

/** One element of a pattern, in the syntax of `path.Match`, as a regular expression. */
function elementMatcher(element: string): RegExp | undefined {
  const literal = (char: string): string => `\\u{${char.codePointAt(0)?.toString(16)}}`;
  const member = (text: string): string =>
    text.replace(/\\(.)|[^-]/gsu, (char, escaped: string | undefined) => literal(escaped ?? char));
  let source = "";
  for (const [piece, negation, members] of element.matchAll(/\[(\^?)((?:\\.|[^\]\\])+)\]|\\.|./gsu)) {
    if (members !== undefined) source += `[${negation}${member(members)}]`;
    else if (piece === "[" || piece === "\\") return undefined;
    else source += piece === "*" ? ".*" : piece === "?" ? "." : literal(piece.replace(/^\\/, ""));
  }
  try {
    return new RegExp(`^${source}$`, "su");
  } catch {
    return undefined;
  }
}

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
    let matches: Entry[] = [{ name: "", kind: "directory" }];
    for (const element of elements) {
      const matcher = ["", ".", ".."].includes(element) ? undefined : elementMatcher(element);
      if (!matcher) throw new Refusal("invalid pattern syntax");
      matches = matches.flatMap((parent) => this.children(parent, (name) => matcher.test(name)));
      for (const match of matches) this.admit(match);
    }
    if (matches.length === 0) throw new Refusal("no matching files found");
    for (const match of matches) {
      const files = this.expand(match, all);
      if (files.length === 0) throw new Refusal(`cannot embed directory ${match.name}: contains no embeddable files`);
      for (const name of files) this.names.add(name);
    }
  }

  private admit({ name, kind, link }: Entry): void {
    if (link) throw new Refusal(`cannot embed irregular file ${name}`);
    if (kind === "directory" && this.isModule(name))
      throw new Refusal(`cannot embed directory ${name}: in different module`);
    if (versionControl.has(name.slice(name.lastIndexOf("/") + 1)))
      throw new Refusal(`cannot embed ${kind} ${name}: invalid name`);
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
