import type { Bindings } from "../bindings/kinds.js";
import type { CompileConfig, Input } from "../compiler/request.js";
import { isLevel, type Level } from "../ir/level.js";
import type { LoadConfig } from "../loader/config.js";
import { UsageError } from "../loader/errors.js";
import { type FileSystem, memoryFileSystem } from "../loader/file-system.js";
import { isAbsolute, join, resolve, within } from "../loader/paths.js";
import { decodeText } from "../parser/decode.js";
import { hasPackageClause } from "../parser/snippet.js";
import type { CompileOptions, Source } from "./options.js";

/** What to compile, as plain data that can be sent to another process. */
export type Request = Pick<CompileOptions, "tags" | "optimize" | "deepRecursion"> &
  Pick<LoadConfig, "race"> &
  (
    | { readonly files: Readonly<Record<string, string | Uint8Array>>; readonly target: string }
    | { readonly snippet: string }
    | { readonly path: string; readonly directory: string; readonly env: LoadConfig["env"] }
  );

/** The host's files, where it has any. */
export interface Disk {
  config(): LoadConfig;
  pathOf(location: string | URL): string;
}

/** Where sources that were given as text are taken to be. Traces show it. */
export const memoryRoot = "/src";

function isPath(text: string, disk: Disk | undefined): boolean {
  if (text === "" || text.length > 4096 || /[\n\0]|^\/[/*]/.test(text) || hasPackageClause(text)) return false;
  if (/^(?:\.\.?(?:[\\/]|$)|\/|[A-Za-z]:[\\/])|\.go$/.test(text)) return true;
  if (!disk || /[(){}"=]/.test(text)) return false;
  const { fs, directory } = disk.config();
  return fs.kind(resolve(directory, disk.pathOf(text))) !== undefined;
}

/** Checks a level that JavaScript gave. `name` says where it came from. */
export function levelOf(value: unknown, name = "the option optimize"): Level | undefined {
  if (value === undefined || isLevel(value)) return value;
  const shown = typeof value === "string" ? JSON.stringify(value) : String(value);
  throw new RangeError(`${name} must be "none", "readable" or "full", but is ${shown}`);
}

/** Checks a kind of bindings in the same way. */
export function bindingsOf(value: unknown, name = "the option bindings"): Bindings | undefined {
  if (value === undefined || value === "classic" || value === "data") return value;
  const shown = typeof value === "string" ? JSON.stringify(value) : String(value);
  throw new RangeError(`${name} must be "classic" or "data", but is ${shown}`);
}

export function toRequest(source: Source, options: CompileOptions, disk: Disk | undefined): Request {
  const { tags, deepRecursion, directory = "." } = options;
  const settings = { tags, deepRecursion, optimize: levelOf(options.optimize) };
  if (source instanceof URL || (typeof source === "string" && isPath(source, disk))) {
    if (!disk) throw new UsageError(`${source}: a browser cannot read paths; pass the source text or a map of files`);
    const config = disk.config();
    return { ...settings, path: disk.pathOf(source), directory: config.directory, env: { ...config.env } };
  }
  if (typeof source === "string") {
    const text = decodeText(source);
    return hasPackageClause(text)
      ? { ...settings, files: { "main.go": text }, target: "main.go" }
      : { ...settings, snippet: text };
  }
  if (typeof source !== "object" || source === null || Array.isArray(source) || ArrayBuffer.isView(source)) {
    throw new TypeError("the source must be a string, a URL, or an object that maps file names to contents");
  }
  for (const [name, data] of Object.entries(source)) {
    if (typeof data !== "string" && !ArrayBuffer.isView(data))
      throw new TypeError(`the file ${name} must be a string or a Uint8Array`);
  }
  return { ...settings, files: { ...source }, target: `./${directory}` };
}

export interface Opened {
  readonly config: CompileConfig;
  readonly input: Input;
  /** Gives the name by which the caller knows a file. */
  rename(file: string): string;
}

/** Sources given as text see only each other, whatever their `go.mod` or `//go:embed` asks for. */
export function openRequest(request: Request, hostFiles: FileSystem | undefined): Opened {
  const { tags, optimize, race } = request;
  if ("path" in request) {
    const { path, directory, env } = request;
    const config = { fs: hostFiles ?? memoryFileSystem(new Map()), directory, env, tags, optimize, race };
    const rename = (file: string): string => (isAbsolute(path) ? file : (within(directory, file) ?? file));
    return { config, input: [path], rename };
  }
  const files = Object.entries("files" in request ? request.files : {});
  const fs = memoryFileSystem(new Map(files.map(([name, data]) => [join(memoryRoot, name), data])));
  return {
    config: { fs, directory: memoryRoot, env: {}, tags, optimize, race },
    input: "files" in request ? [request.target] : { name: "main.go", text: request.snippet },
    rename: (file) => within(memoryRoot, file) ?? file,
  };
}
