import type { Env } from "./env.js";
import type { Scope } from "./scope.js";

/** The directories of the standard packages whose import path is more than their name. */
const directories = new Map(
  Object.entries({
    container: "heap list ring",
    crypto: "md5 sha1 sha256 sha512",
    encoding: "base32 base64 binary csv hex json xml",
    hash: "crc32 fnv maphash",
    io: "fs ioutil",
    log: "slog",
    math: "big bits cmplx rand",
    net: "http url",
    os: "signal",
    path: "filepath",
    sync: "atomic",
    text: "tabwriter template",
    unicode: "utf16 utf8",
  }).flatMap(([directory, names]) => names.split(" ").map((name) => [name, directory + "/"] as const)),
);

/** Hints cost a search each, and nobody reads past this many errors. */
const maxHinted = 100;

export function missingImportHint(env: Env, packageName: string, member: string): string | undefined {
  const path = (directories.get(packageName) ?? "") + packageName;
  if (path === env.pkg.path || env.checker.diagnostics.length > maxHinted) return undefined;
  const pkg = env.checker.input.importPackage(path);
  return typeof pkg !== "string" && pkg.lookup(member) ? `add import "${path}"` : undefined;
}

export function undefinedNameHint(env: Env, name: string): string | undefined {
  return nearNameHint(env, name, () => {
    const scopes: Scope[] = [];
    for (let scope: Scope | undefined = env.scope; scope; scope = scope.parent) scopes.push(scope);
    return scopes.flatMap((scope) => scope.names());
  });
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
