import type { LoadConfig } from "../../loader/config.js";
import { UsageError } from "../../loader/errors.js";
import { goVersion } from "../../loader/go-source.js";
import { join } from "../../loader/paths.js";
import { printLine } from "../report.js";
import { rewriteFiles } from "./fetch/publish.js";

/** Why a module cannot have this path, if it cannot. */
function pathFault(path: string): string | undefined {
  const elements = path.split("/");
  const invalid = /[^\w.~+/-]/.exec(path)?.[0];
  if (/^\.\.?(?:\/|$)/.test(path)) return "is a local import path";
  if (invalid) return `invalid char '${invalid}'`;
  if (path.startsWith("-")) return "leading dash";
  if (elements.includes("")) return "empty path element";
  if (elements.some((element) => element.endsWith("."))) return "trailing dot in path element";
  if (elements.some((element) => /^(?:con|prn|aux|nul|com[1-9]|lpt[1-9])(?:\.|$)|^[^.]*~\d+(?:\.|$)/i.test(element)))
    return "an element is not allowed as a file name on Windows";
  if (path === "go" || path === "toolchain") return "the name is reserved";
  if (path.startsWith("gopkg.in/"))
    return /\.v(?:0|[1-9]\d*)(?:-unstable)?$/.test(path) ? undefined : "a path in gopkg.in must end in .vN";
  const major = /\/v([\d.]+)$/.exec(path)?.[1];
  if (major !== undefined && !/^(?:[2-9]|[1-9]\d+)$/.test(major))
    return "major version suffixes must be in the form of /vN and are only allowed for v2 or later";
  return undefined;
}

/** Starts a module in the working directory. */
export async function init({ fs, directory }: LoadConfig, path: string): Promise<number> {
  const file = join(directory, "go.mod");
  if (fs.kind(file)) throw new UsageError(`${file} already exists`);
  const fault = pathFault(path);
  if (fault) throw new UsageError(`malformed module path "${path}": ${fault}`);
  rewriteFiles([{ path: file, before: undefined, after: Buffer.from(`module ${path}\n\ngo ${goVersion}\n`) }]);
  printLine(2, `goferry: creating new go.mod: module ${path}`);
  const hasCode = fs
    .readDirectory(directory)
    ?.some(({ name, kind }) => !/^[._]/.test(name) && (kind === "directory" || name.endsWith(".go")));
  if (hasCode) printLine(2, 'goferry: to add module requirements and sums, run "goferry mod tidy"');
  return 0;
}
