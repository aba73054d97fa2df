import type { LoadConfig } from "./config.js";
import type { ModuleVersion } from "./mod-file.js";
import { join } from "./paths.js";

export function slashed(path: string): string {
  return /^[A-Za-z]:\\/.test(path) ? path.replaceAll("\\", "/") : path;
}

function home({ env }: LoadConfig): string | undefined {
  const directory = env.HOME || env.USERPROFILE;
  return directory && slashed(directory);
}

/** The places where `go env -w` keeps its settings on Linux, macOS and Windows. */
function settingsFiles(config: LoadConfig): string[] {
  const { GOENV, XDG_CONFIG_HOME, APPDATA } = config.env;
  if (GOENV) return GOENV === "off" ? [] : [slashed(GOENV)];
  const user = home(config);
  const folders = [XDG_CONFIG_HOME || (user && `${user}/.config`), user && `${user}/Library/Application Support`];
  return [...folders, APPDATA].flatMap((folder) => (folder ? [join(slashed(folder), "go/env")] : []));
}

/** A setting of the go command: from the environment, or else as `go env -w` stored it. */
export function goEnv(config: LoadConfig, name: string): string | undefined {
  if (config.env[name]) return config.env[name];
  for (const file of settingsFiles(config)) {
    const data = config.fs.readFile(file);
    if (!data) continue;
    const lines = new TextDecoder().decode(data).split(/\r?\n/);
    return lines.findLast((line) => line.startsWith(`${name}=`))?.slice(name.length + 1) || undefined;
  }
  return undefined;
}

/** The value of a flag such as `-mod=vendor` in `GOFLAGS`. */
export function goFlag(config: LoadConfig, name: string): string | undefined {
  const flags = (goEnv(config, "GOFLAGS") ?? "").split(/\s+/).map((flag) => flag.replace(/^--?/, ""));
  return flags.findLast((flag) => flag.startsWith(`${name}=`))?.slice(name.length + 1);
}

export function moduleCacheDirectory(config: LoadConfig): string | undefined {
  const cache = goEnv(config, "GOMODCACHE");
  if (cache) return join(slashed(cache));
  const paths = goEnv(config, "GOPATH");
  if (paths) return join(slashed(paths.split(/^[A-Za-z]:[\\/]/.test(paths) ? ";" : ":")[0]), "pkg/mod");
  const user = home(config);
  return user && join(user, "go/pkg/mod");
}

/** Spells a module path or version for a file system that ignores case: each capital becomes `!` and its small letter. */
export function escapeCase(text: string): string {
  return text.replace(/[A-Z]/g, (capital) => `!${capital.toLowerCase()}`);
}

/** Where the module cache keeps a file as the proxy served it. */
export function downloadPath(cache: string, { path, version }: ModuleVersion, extension: string): string {
  return `${cache}/cache/download/${escapeCase(`${path}/@v/${version}`)}.${extension}`;
}
