import { readFile, stat } from "node:fs/promises";
import type { LoadConfig } from "../../../loader/config.js";
import { UsageError } from "../../../loader/errors.js";
import { matchesPrefix } from "../../../loader/glob.js";
import { escapeCase, goEnv } from "../../../loader/go-env.js";
import { moduleId, type ModuleVersion } from "../../../loader/mod-file.js";
import { httpGet, NotFound, tooLarge } from "./http.js";

const megabyte = 1 << 20;

/** The limits that Go sets on a zip, which also holds for what it unpacks to, and on the other files. */
export const sizeLimits = { zip: 500 * megabyte, other: 16 * megabyte };

const maxRequests = 8;

/** No proxy has the module or the version, which a search for the module of a package must expect. */
export class NoSuchModule extends UsageError {}

async function readLocal(url: URL, limit: number): Promise<Uint8Array> {
  const status = await stat(url).catch(() => undefined);
  if (!status) throw new NotFound("no such file");
  if (status.size > limit) throw tooLarge(limit);
  return readFile(url);
}

/** The proxies that `GOPROXY` lists. */
export class Proxies {
  private running = 0;
  private readonly waiting: (() => void)[] = [];

  constructor(private readonly config: LoadConfig) {}

  /** Gets a file of a version, or with `list` and `latest` one of the whole module. */
  async fetch(module: ModuleVersion, kind: "info" | "mod" | "zip" | "list" | "latest"): Promise<Uint8Array> {
    if (this.running >= maxRequests) await new Promise<void>((resolve) => this.waiting.push(resolve));
    else this.running++;
    try {
      const version = encodeURIComponent(escapeCase(module.version)).replaceAll("%2B", "+");
      const name = kind === "list" ? "@v/list" : kind === "latest" ? "@latest" : `@v/${version}.${kind}`;
      return await this.ask(module, `${escapeCase(module.path)}/${name}`, sizeLimits[kind === "zip" ? kind : "other"]);
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.running--;
    }
  }

  /** After a comma, the next proxy is tried only for "not found", and after a bar for any failure. */
  private async ask(module: ModuleVersion, file: string, limit: number): Promise<Uint8Array> {
    const { config } = this;
    const refuse = (reason: string): UsageError => new UsageError(`${moduleId(module)}: ${reason}`);
    if (matchesPrefix(goEnv(config, "GONOPROXY") ?? goEnv(config, "GOPRIVATE") ?? "", module.path))
      throw refuse("GONOPROXY or GOPRIVATE keeps it from proxies, and goferry does not fetch from version control");
    let failure: UsageError | undefined;
    for (const [, base, separator] of (goEnv(config, "GOPROXY") ?? "").matchAll(/\s*([^,|\s]+)\s*([,|]?)/g)) {
      if (base === "off") throw failure ?? refuse("module lookup disabled by GOPROXY=off");
      if (base === "direct")
        throw failure ?? refuse("GOPROXY=direct needs version control, which goferry does not use");
      const address = `${base.includes("://") ? "" : "https://"}${base.replace(/\/+$/, "")}`;
      if (!/^(?:https?|file):/.test(address) || !URL.canParse(address))
        throw refuse("GOPROXY holds an invalid address");
      const url = new URL(`${address}/${file}`);
      try {
        return await (url.protocol === "file:" ? readLocal(url, limit) : httpGet(config, url, limit));
      } catch (error) {
        const { message, code } = error as NodeJS.ErrnoException;
        const text = `${moduleId(module)}: reading ${url.protocol}//${url.host}${url.pathname}: ${message || code}`;
        // A proxy that failed may have had the module, so a later "not found" does not settle that there is none.
        if (!(error instanceof NotFound)) failure = new UsageError(text);
        else if (!failure || failure instanceof NoSuchModule) failure = new NoSuchModule(text);
        if (separator !== "|" && !(error instanceof NotFound)) break;
      }
    }
    throw failure ?? refuse("GOPROXY is not set, and goferry has no proxy of its own");
  }
}
