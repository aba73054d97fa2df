import type { Env } from "./env.js";
import type { Scope } from "./scope.js";

/** The directories of the standard packages that are in common use, by the names of those. */
const directories = new Map(
  Object.entries({
    "": "bufio bytes cmp context embed errors flag fmt hash html io iter log maps math mime net os path reflect regexp runtime slices sort strconv strings sync syscall testing time unicode unique unsafe weak",
    compress: "flate gzip zlib",
    container: "heap list ring",
    crypto: "aes hmac md5 sha1 sha256 sha512 tls x509",
    encoding: "base32 base64 binary csv hex json xml",
    hash: "crc32 fnv maphash",
    io: "fs ioutil",
    log: "slog",
    math: "big bits cmplx rand",
    net: "http netip url",
    os: "exec signal",
    runtime: "debug",
    path: "filepath",
    sync: "atomic",
    text: "tabwriter template",
    unicode: "utf16 utf8",
  }).flatMap(([directory, names]) => names.split(" ").map((name) => [name, directory && directory + "/"] as const)),
);

/** Hints cost a search each, and nobody reads past this many errors. */
const maxHinted = 100;

export function missingImportHint(env: Env, packageName: string, member: string): string | undefined {
  const path = (directories.get(packageName) ?? "") + packageName;
  if (path === env.pkg.path || env.checker.diagnostics.length > maxHinted) return undefined;
  const pkg = env.checker.input.importPackage(path);
  if (typeof pkg !== "string") return pkg.lookup(member) ? `add import "${path}"` : undefined;
  // Only a package that some file imports has been read, so its name has to do.
  if (!directories.has(packageName) || !/^\p{Lu}/u.test(member)) return undefined;
  const declared = (): string[] => visibleNames(env).filter((name) => env.scope.lookup(name)?.pkg);
  const slip = nearNameHint(env, packageName, declared);
  return `add import "${path}"${slip ? `, or ${slip}` : ""}`;
}

export function undefinedNameHint(env: Env, name: string): string | undefined {
  return nearNameHint(env, name, () => visibleNames(env));
}

function visibleNames(env: Env): string[] {
  const scopes: Scope[] = [];
  for (let scope: Scope | undefined = env.scope; scope; scope = scope.parent) scopes.push(scope);
  return scopes.flatMap((scope) => scope.names());
}

/** Suggests the one candidate that differs in case or by a single slip of the hand. */
export function nearNameHint(env: Env, name: string, candidates: () => readonly string[]): string | undefined {
  if (env.checker.diagnostics.length > maxHinted) return undefined;
  const folded = name.toLowerCase();
  const others = [...new Set(candidates())].filter((other) => other !== name);
  let near = others.filter((other) => other.toLowerCase() === folded);
  if (near.length === 0 && name.length >= 4) near = others.filter((other) => oneEditApart(folded, other.toLowerCase()));
  return near.length === 1 ? `did you mean ${near[0]}?` : undefined;
}

function oneEditApart(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const sameAfter = (i: number, j: number): boolean => a.slice(at + i) === b.slice(at + j);
  const swapped = a[at] === b[at + 1] && a[at + 1] === b[at] && sameAfter(2, 2);
  return swapped || sameAfter(1, 1) || sameAfter(1, 0) || sameAfter(0, 1);
}
