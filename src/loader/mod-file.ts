import type { FileSet, Pos, SourceFile } from "../parser/source.js";
import { CompileError } from "./errors.js";
import { type Setting, settingFault } from "./godebug.js";
import { isAbsolute } from "./paths.js";
import { canonicalVersion, goMinor, isVersion } from "./versions.js";

export interface ModuleVersion {
  readonly path: string;
  readonly version: string;
}

/** `path@version`, or the path alone where there is no version. */
export function moduleId({ path, version }: ModuleVersion): string {
  return version === "" ? path : `${path}@${version}`;
}

export interface Replacement {
  /** An empty version stands for every version. */
  readonly from: ModuleVersion;
  /** An empty version makes the path a directory. */
  readonly to: ModuleVersion;
}

/** What a `go.mod` or `go.work` file says. */
export interface ModFile {
  readonly source: SourceFile;
  module?: string;
  go?: { readonly version: string; readonly minor: number; readonly pos: Pos };
  readonly require: ModuleVersion[];
  readonly exclude: ModuleVersion[];
  readonly replace: Replacement[];
  readonly use: string[];
  readonly ignore: string[];
  readonly godebug: Setting[];
  /** Import paths of commands. */
  readonly tool: string[];
  /** Intervals of versions, with both ends in them. */
  readonly retract: (readonly [string, string])[];
}

interface Directive {
  readonly verb: string;
  readonly words: readonly string[];
  readonly pos: Pos;
}

/** A dependency's file may hold directives from a later Go, so only a main module's is read strictly. */
export type ModFileKind = "main" | "dependency" | "work";

const verbs = {
  main: ["module", "go", "toolchain", "godebug", "require", "exclude", "replace", "retract", "tool", "ignore"],
  dependency: ["module", "go", "require", "retract"],
  work: ["go", "toolchain", "godebug", "use", "replace"],
};

type Fail = (pos: Pos, message: string) => never;

function splitWords(line: string, pos: Pos, fail: Fail): string[] {
  const words: string[] = [];
  for (const [word] of line.matchAll(/\/\/.*|"(?:[^"\\]|\\.)*"|`[^`]*`|=>|[()"`]|(?:(?!\/\/|=>)[^\s()])+/g)) {
    if (word.startsWith("//")) break;
    if (word === '"' || word === "`") fail(pos, "unexpected newline in string");
    if (word.startsWith('"')) words.push(word.slice(1, -1).replace(/\\(.)/g, "$1"));
    else words.push(word.startsWith("`") ? word.slice(1, -1) : word);
  }
  return words;
}

function* directives(source: SourceFile, fail: Fail): Generator<Directive> {
  let block: Directive | undefined;
  let next = source.base;
  for (const line of source.text.split("\n")) {
    const pos = next;
    next += line.length + 1;
    const words = splitWords(line, pos, fail);
    if (words.length === 0) continue;
    if (block && words[0] === ")") block = undefined;
    else if (block) yield { verb: block.verb, words, pos };
    else if (words[1] !== "(") yield { verb: words[0], words: words.slice(1), pos };
    else if (words[2] !== ")") block = { verb: words[0], words: [], pos };
  }
  if (block) fail(block.pos, `syntax error (unterminated ${block.verb} block)`);
}

function moduleVersion({ verb, words, pos }: Directive, fail: Fail): ModuleVersion {
  if (words.length !== 2) fail(pos, `usage: ${verb} module/path v1.2.3`);
  const [path, version] = words;
  if (!isVersion(version)) fail(pos, `${verb} ${path}: version "${version}" invalid: must be of the form v1.2.3`);
  if (!/^[\w~+-][\w.~+-]*(?:\/[\w~+-][\w.~+-]*)*$/.test(path)) fail(pos, `${verb}: malformed module path "${path}"`);
  return { path, version: canonicalVersion(version) };
}

function replacement(directive: Directive, fail: Fail): Replacement {
  const { words, pos } = directive;
  const arrow = words.indexOf("=>");
  const [from, to] = [words.slice(0, arrow), words.slice(arrow + 1)];
  if (arrow < 1 || from.length > 2 || to.length < 1 || to.length > 2) {
    fail(pos, "usage: replace module/path [v1.2.3] => other/module v1.4, or => ../local/directory");
  }
  const directory = to[0].replaceAll("\\", "/");
  if (to.length === 1 && !isAbsolute(directory) && !/^\.\.?(?:\/|$)/.test(directory)) {
    fail(pos, "replacement module without version must be directory path (rooted or starting with . or ..)");
  }
  return {
    from: { path: from[0], version: from[1] === undefined ? "" : canonicalVersion(from[1]) },
    to: to.length === 1 ? { path: directory, version: "" } : moduleVersion({ ...directive, words: to }, fail),
  };
}

function apply(file: ModFile, kind: ModFileKind, directive: Directive, fail: Fail): void {
  const { verb, words, pos } = directive;
  const only = (usage: string): string => (words.length === 1 ? words[0] : fail(pos, `usage: ${verb} ${usage}`));
  switch (verb) {
    case "module":
      if (file.module !== undefined) fail(pos, "repeated module statement");
      file.module = only("module/path");
      break;
    case "go": {
      if (file.go) fail(pos, "repeated go statement");
      let version = only("1.23.0");
      // Old releases let anything follow the minor number, and published modules cannot be mended.
      if (kind === "dependency" && goMinor(version) === undefined)
        version = /^v?(1\.\d+)\D/.exec(version)?.[1] ?? version;
      const minor = goMinor(version) ?? fail(pos, `invalid go version '${version}': must match format 1.23.0`);
      file.go = { version, minor, pos };
      break;
    }
    case "require":
    case "exclude":
      file[verb].push(moduleVersion(directive, fail));
      break;
    case "replace":
      file.replace.push(replacement(directive, fail));
      break;
    case "godebug": {
      const [, key, value] = /^([^=]*)=(.*)/.exec(only("key=value")) ?? fail(pos, "usage: godebug key=value");
      const fault = settingFault("godebug setting", [key, value]);
      if (fault) fail(pos, fault);
      file.godebug.push([key, value]);
      break;
    }
    case "retract": {
      const ends = words.join(" ").match(/[^\s[\],]+/g) ?? [];
      if (ends.length > 0 && ends.length <= 2 && ends.every(isVersion))
        file.retract.push([ends[0] ?? "", ends[ends.length - 1]]);
      break;
    }
    case "tool":
    case "use":
    case "ignore":
      file[verb].push(only(verb === "tool" ? "module/path" : "local/dir").replaceAll("\\", "/"));
  }
}

export function parseModFile(fileSet: FileSet, source: SourceFile, kind: ModFileKind): ModFile {
  const fail: Fail = (pos, message) => {
    throw new CompileError(fileSet, [{ pos, message }]);
  };
  const file: ModFile = {
    source,
    require: [],
    exclude: [],
    replace: [],
    use: [],
    ignore: [],
    godebug: [],
    tool: [],
    retract: [],
  };
  for (const directive of directives(source, fail)) {
    if (verbs[kind].includes(directive.verb)) apply(file, kind, directive, fail);
    else if (kind !== "dependency") fail(directive.pos, `unknown directive: ${directive.verb}`);
  }
  if (kind === "main" && file.module === undefined) fail(source.base, "missing module declaration");
  return file;
}
