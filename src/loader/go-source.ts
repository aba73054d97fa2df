// The second tier of the library: portable packages that are compiled from Go's own source, as dependencies.
import { goRelease, type LoadConfig } from "./config.js";
import { goEnv, moduleCacheDirectory, slashed } from "./go-env.js";
import { dirname, isAbsolute, join } from "./paths.js";
import { importPathOf, type PackageFiles } from "./sources.js";
import type { Module } from "./workspace.js";

/** The release whose source `goferry mod download` fetches, and that `goferry mod init` writes. */
export const goVersion = `1.${goRelease}.8`;

/** The packages that programs may import from there. One that is bundled is taken from the bundle. */
export const portablePackages: readonly string[] = `
  archive/tar archive/zip compress/bzip2 compress/lzw debug/buildinfo debug/dwarf debug/elf debug/gosym debug/macho
  debug/pe debug/plan9obj encoding/ascii85 go/ast go/build go/build/constraint go/constant go/doc
  go/doc/comment go/format go/importer go/parser go/printer go/scanner go/token go/types go/version image
  image/color/palette image/draw image/gif image/jpeg image/png index/suffixarray log/syslog net/http/cgi net/http/fcgi
  net/mail net/rpc net/rpc/jsonrpc net/smtp testing/slogtest`
  .trim()
  .split(/\s+/);

/** The internal packages that those need and that are just as portable. */
export const supportingPackages: readonly string[] = `
  go/internal/gccgoimporter go/internal/gcimporter go/internal/scannerhooks go/internal/srcimporter
  image/internal/imageutil internal/buildcfg internal/byteorder internal/exportdata internal/goexperiment
  internal/goroot internal/gover internal/goversion internal/lazyregexp internal/pkgbits internal/platform
  internal/saferio internal/syslist internal/types/errors internal/xcoff internal/zstd
  vendor/golang.org/x/net/http/httpguts vendor/golang.org/x/net/idna vendor/golang.org/x/text/secure/bidirule
  vendor/golang.org/x/text/transform vendor/golang.org/x/text/unicode/bidi vendor/golang.org/x/text/unicode/norm`
  .trim()
  .split(/\s+/);

/** The bundled internal packages that stand in for Go's own, which belong to its runtime. */
export const suppliedPackages: readonly string[] = ["internal/abi", "internal/godebug"];

/** Such a file only keeps private names within reach of `go:linkname`, and declares them without bodies. */
export function isLeftOut(name: string): boolean {
  return name === "badlinkname.go";
}

/** Go's source imports its own copies of golang.org/x packages, which a program may use at other versions. */
export function adaptGoSource(files: PackageFiles): void {
  files.rewrite((file) => ({
    ...file,
    imports: file.imports.map((spec) => {
      const path = importPathOf(spec);
      return /^[^/]*\./.test(path) ? { ...spec, path: { ...spec.path, text: `"vendor/${path}"` } } : spec;
    }),
  }));
}

/** Where `goferry mod download` puts the source. The go command's folder for a toolchain must hold all of one. */
export function downloadedSource(cache: string): string {
  return join(cache, `cache/goferry/go${goVersion}`);
}

function* installations(config: LoadConfig): Generator<string> {
  const { fs, env } = config;
  const stated = goEnv(config, "GOROOT");
  if (stated) return yield join(slashed(stated));
  const search = env.PATH ?? env.Path ?? "";
  for (const folder of search.split(search.includes(";") ? ";" : ":").map(slashed)) {
    for (const command of isAbsolute(folder) ? [join(folder, "go"), join(folder, "go.exe")] : []) {
      if (fs.kind(command) === "file") yield dirname(dirname(fs.realPath?.(command) ?? command));
    }
  }
}

function* candidates(config: LoadConfig): Generator<string> {
  yield* installations(config);
  const cache = moduleCacheDirectory(config);
  if (!cache) return;
  yield downloadedSource(cache);
  const prefix = "toolchain@";
  for (const { name } of config.fs.readDirectory(join(cache, "golang.org")) ?? []) {
    const unfinished = `${cache}/cache/download/golang.org/toolchain/@v/${name.slice(prefix.length)}.partial`;
    if (name.startsWith(prefix) && !config.fs.kind(unfinished)) yield join(cache, "golang.org", name);
  }
}

/** Finds the source in an installed Go of our release, which is never run, or in the module cache. */
export function findGoSource(config: LoadConfig): Module | undefined {
  for (const root of candidates(config)) {
    const version = new TextDecoder().decode(config.fs.readFile(join(root, "VERSION")));
    const directory = join(root, "src");
    if (new RegExp(`^go1\\.${goRelease}(?!\\d)`).test(version) && config.fs.kind(join(directory, "go/token")))
      return { path: "std", directory, language: goRelease, standard: true };
  }
  return undefined;
}

export function explainMissingSource(config: LoadConfig, path: string): string {
  const start = `package ${path} is compiled from the source of Go 1.${goRelease}`;
  if (!moduleCacheDirectory(config)) return `${start}, which needs a program on disk and GOROOT, GOMODCACHE or HOME`;
  return `${start}, which was not found; run "goferry mod download std", or set GOROOT to an installed Go 1.${goRelease}`;
}
