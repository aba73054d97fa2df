import { readFile, stat } from "node:fs/promises";
import type { LoadConfig } from "../../loader/config.js";
import { UsageError } from "../../loader/errors.js";
import { escapeCase, goEnv } from "../../loader/go-env.js";
import type { ModuleVersion } from "../../loader/mod-file.js";

const megabyte = 1 << 20;

/** The limits that Go sets on each kind of file. The one for a zip also holds for what it unpacks to. */
export const sizeLimits = { mod: 16 * megabyte, zip: 500 * megabyte };

class NotFound extends Error {}

function tooLarge(limit: number): Error {
  return new Error(`larger than the limit of ${limit / megabyte} MB`);
}

async function fetchFile(url: URL, limit: number): Promise<Uint8Array> {
  const status = await stat(url).catch(() => undefined);
  if (!status) throw new NotFound("no such file");
  if (status.size > limit) throw tooLarge(limit);
  return readFile(url);
}

async function fetchHttp(url: URL, limit: number): Promise<Uint8Array> {
  const [bare, headers] = [new URL(url), new Headers()];
  if (url.username)
    headers.set("authorization", `Basic ${btoa(decodeURIComponent(`${url.username}:${url.password}`))}`);
  bare.username = bare.password = "";
  const response = await fetch(bare, { headers });
  const reader = response.body?.getReader();
  try {
    if (!response.ok)
      throw new ([404, 410].includes(response.status) ? NotFound : Error)(`${response.status} ${response.statusText}`);
    if (Number(response.headers.get("content-length")) > limit) throw tooLarge(limit);
    const chunks: Uint8Array[] = [];
    for (let size = 0, chunk; (chunk = (await reader?.read())?.value); chunks.push(chunk)) {
      if ((size += chunk.length) > limit) throw tooLarge(limit);
    }
    return Buffer.concat(chunks);
  } finally {
    await reader?.cancel().catch(() => {});
  }
}

/** Whether one of the comma-separated globs matches the leading elements of a module path. */
function matchesPrefix(globs: string, path: string): boolean {
  return globs.split(",").some((glob) => {
    const source = glob
      .replace(/\/$/, "")
      .replace(/[^\w/]/g, (char) => ({ "*": "[^/]*", "?": "[^/]" })[char] ?? `\\${char}`);
    return source !== "" && new RegExp(`^${source}(?:/|$)`).test(path);
  });
}

/** Gets a module's file from the proxies that `GOPROXY` lists. After a comma, the next is tried only for "not found". */
export async function fetchFromProxy(
  config: LoadConfig,
  module: ModuleVersion,
  kind: "mod" | "zip",
): Promise<Uint8Array> {
  const fail = (reason: string): UsageError => new UsageError(`${module.path}@${module.version}: ${reason}`);
  if (matchesPrefix(goEnv(config, "GONOPROXY") ?? goEnv(config, "GOPRIVATE") ?? "", module.path)) {
    throw fail("GONOPROXY or GOPRIVATE keeps it from proxies, and goferry does not fetch from version control");
  }
  let reason: string | undefined;
  for (const [, base, separator] of (goEnv(config, "GOPROXY") ?? "").matchAll(/\s*([^,|\s]+)\s*([,|]?)/g)) {
    if (base === "off") throw fail(reason ?? "module lookup disabled by GOPROXY=off");
    if (base === "direct") throw fail(reason ?? "GOPROXY=direct needs version control, which goferry does not use");
    const address = `${base.includes("://") ? "" : "https://"}${base.replace(/\/+$/, "")}`;
    if (!/^(?:https?|file):/.test(address) || !URL.canParse(address)) throw fail("GOPROXY holds an invalid address");
    const url = new URL(`${address}/${escapeCase(`${module.path}/@v/${module.version}`)}.${kind}`);
    try {
      return await (url.protocol === "file:" ? fetchFile : fetchHttp)(url, sizeLimits[kind]);
    } catch (error) {
      const { message, cause } = error as Error;
      reason = `reading ${url.protocol}//${url.host}${url.pathname}: ${cause instanceof Error ? cause.message : message}`;
      if (separator !== "|" && !(error instanceof NotFound)) break;
    }
  }
  throw fail(reason ?? "GOPROXY is not set, and goferry has no proxy of its own");
}
