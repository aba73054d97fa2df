// The defaults of GODEBUG: what the `go` line implies, then `godebug` lines, then `//go:debug` comments.
import type * as ast from "../parser/ast.js";
import type { Diagnostic } from "../parser/source.js";
import { goRelease } from "./config.js";
import { goMinor } from "./versions.js";

export type Setting = readonly [key: string, value: string];

/** By the package that reads them. `name@N=V` has the value V where the `go` line is older than 1.N. */
const known: Readonly<Record<string, string>> = {
  "": `allowmultiplevcs embedfollowsymlinks gocachehash gocachetest gocacheverify gotestjsonbuildtext installgoroot
    containermaxprocs decoratemappings updatemaxprocs winreadlinkvolume winsymlink dataindependenttiming fips140
    multipathtcp netdns netedns0`,
  "archive/tar": "tarinsecurepath",
  "archive/zip": "zipinsecurepath",
  crypto: "cryptocustomrand@26=1",
  "crypto/rsa": "rsa1024min@24=0",
  "crypto/tls": `fips140ems tls10server@22=1 tls3des@23=1 tlsmaxrsasize tlsmlkem@24=0 tlsrsakex@22=1 tlssecpmlkem@26=0
    tlssha1@25=1 tlsunsafeekm@22=1 x509keypairleaf@23=0`,
  "crypto/x509":
    "x509negativeserial@23=1 x509rsacrt@24=0 x509sha256skid@25=0 x509usefallbackroots x509usepolicies@24=0",
  "go/types": "gotypesalias@23=0",
  "html/template": "htmlmetacontenturlescape jstmpllitinterp",
  "math/rand": "randautoseed randseednop@24=0",
  "mime/multipart": "multipartmaxheaders multipartmaxparts",
  "net/http": `http2client http2debug http2server httpcookiemaxnum@24=0 httplaxcontentlength@22=1 httpmuxgo121@22=1
    httpservecontentkeepheaders@23=1`,
  "net/url": "urlmaxqueryparams@24=0 urlstrictcolons@26=0",
  "os/exec": "execerrdot",
  runtime: "panicnil@21=1",
  time: "asynctimerchan@23=1",
};

/** Settings of packages that most programs use, and what a file must say to notice them. */
const noticedBy: Readonly<Record<string, RegExp>> = {
  panicnil: /\bpanic\s*\((?!\s*["`]|fmt\.|errors\.New)/,
  asynctimerchan: /\bNewTi(?:mer|cker)\b/,
  randseednop: /\bSeed\b/,
};

/** Which of those settings the files could notice. */
export function noticedSettings(files: readonly ast.File[]): string[] {
  return Object.keys(noticedBy).filter((key) => files.some(({ source }) => noticedBy[key].test(source.text)));
}

interface Known {
  readonly key: string;
  readonly reader: string;
  readonly changedIn: number;
  readonly before: string;
}

function knownSettings(): Known[] {
  return Object.entries(known).flatMap(([reader, text]) =>
    text.split(/\s+/).map((word) => {
      const [key, changedIn = "0", before] = word.split(/[@=]/);
      return { key, reader, changedIn: Number(changedIn), before };
    }),
  );
}

/** Why Go refuses a setting, if it does. */
export function settingFault(verb: string, [key, value]: Setting): string | undefined {
  if (/[\s,]/.test(key + value)) return `${verb} ${key}: a key or value contains a space or a comma`;
  if (key !== "default") return knownSettings().some((it) => it.key === key) ? undefined : `unknown ${verb} "${key}"`;
  const minor = value.startsWith("go") ? goMinor(value.slice(2)) : undefined;
  if (minor === undefined) return "value for default= must be goVERSION";
  return minor > goRelease ? `default=${value} too new (goferry implements go 1.${goRelease})` : undefined;
}

/** The `//go:debug` comments above the package clauses of some files. */
export function debugComments(files: readonly ast.File[], refuse: (fault: Diagnostic) => void): Setting[] {
  const settings: Setting[] = [];
  for (const file of files) {
    const seen = new Set<string>();
    for (const { pos, text } of file.comments) {
      if (pos > file.packageName.pos) break;
      if (!/^\/\/go:debug(?:\s|$)/.test(text)) continue;
      const [, key, value] = /^\S+\s+([^=]*)=(.*?)\s*$/.exec(text) ?? [];
      let message = key === undefined ? "missing key=value" : settingFault("//go:debug setting", [key, value]);
      if (seen.has(key)) message ??= `repeated //go:debug setting: ${key}`;
      seen.add(key);
      if (message) refuse({ pos, message });
      else settings.push([key, value]);
    }
  }
  return settings;
}

/** The settings that differ from those of the latest Go. */
export class DebugDefaults {
  private readonly values: { key: string; reader: string; value: string }[] = [];

  /** Of several settings for one key, the last counts. */
  constructor(language: number, stated: readonly Setting[]) {
    if (language >= goRelease && stated.length === 0) return;
    const given = new Map(stated);
    const base = goMinor(given.get("default")?.slice(2) ?? "") ?? language;
    for (const { key, reader, changedIn, before } of knownSettings()) {
      const value = given.get(key) ?? (base < changedIn ? before : undefined);
      if (value !== undefined && reader !== "") this.values.push({ key, reader, value });
    }
  }

  /** Whether any of them can change what a package does. `uses` says if it is, or imports, a standard package. */
  matterTo(notices: () => readonly string[], uses: (path: string) => boolean): boolean {
    const noticed = this.values.length > 0 ? notices() : [];
    return this.values.some(
      ({ key, reader }) => (reader === "runtime" || uses(reader)) && (!noticedBy[key] || noticed.includes(key)),
    );
  }

  /** A package that puts them into effect. Each package that they matter to imports it, so it is initialised first. */
  source(): string {
    const text = JSON.stringify(this.values.map(({ key, value }) => `${key}=${value}`).join());
    return `package defaults\n\nimport "internal/godebug"\n\nfunc init() { godebug.SetDefaults(${text}) }\n`;
  }
}
