import type { LoadConfig } from "./config.js";
import { UsageError } from "./errors.js";
import { goFlag } from "./go-env.js";
import { moduleId, type ModuleVersion } from "./mod-file.js";
import { join, resolve } from "./paths.js";
import { goMinor } from "./versions.js";
import { assumedLanguage, type Module, replacementOf, type Workspace } from "./workspace.js";

/** A `# path version => replacement` line of `modules.txt`, with what follows it. */
interface Listed extends Module, ModuleVersion {
  readonly replacement: ModuleVersion | undefined;
  readonly packages: string[];
  language: number;
  explicit: boolean;
}

/** The dependencies under `vendor`. */
export interface Vendor {
  readonly directory: string;
  readonly modules: readonly Module[];
  /** The module of each package that `modules.txt` lists. */
  readonly packages: ReadonlyMap<string, Module>;
}

function parseManifest(text: string, root: string): Listed[] {
  const modules: Listed[] = [];
  for (const line of text.split(/\r?\n/)) {
    const heading = /^# +(\S+)(?: +(v\S+))?(?: +=> +(\S+)(?: +(v\S+))?)? *$/.exec(line);
    const last = modules.at(-1);
    if (heading) {
      const [, path, version = "", to, toVersion = ""] = heading;
      const replacement = to ? { path: toVersion ? to : resolve(root, to), version: toVersion } : undefined;
      const directory = join(root, "vendor", path);
      modules.push({ path, version, replacement, directory, packages: [], language: assumedLanguage, explicit: false });
    } else if (last && line.startsWith("## ")) {
      for (const note of line.slice(3).split(";")) {
        const [word, value = ""] = note.trim().split(" ");
        if (word === "explicit") last.explicit = true;
        if (word === "go") last.language = goMinor(value) ?? assumedLanguage;
      }
    } else if (/^[^#\s]\S*$/.test(line.trim())) {
      last?.packages.push(line.trim());
    }
  }
  return modules;
}

/** How `modules.txt` differs from what the workspace requires and replaces. */
function* inconsistencies(workspace: Workspace, listed: readonly Listed[]): Generator<string> {
  const byId = new Map(listed.map((module) => [moduleId(module), module]));
  const vendored = (path: string): Listed | undefined =>
    listed.find((module) => module.path === path && module.packages.length > 0);
  // Before Go 1.14, the file marked neither what was required nor a replacement that no package came from.
  const terse = workspace.language < 14;
  const required = workspace.modules.flatMap(({ file }) => file.require);
  for (const module of required) {
    const [id, other] = [moduleId(module), vendored(module.path)];
    if (byId.get(id)?.explicit) continue;
    if (!terse) yield `${id} is explicitly required in go.mod, but not marked as explicit in vendor/modules.txt`;
    else if (other && other.version !== module.version)
      yield `${id} is explicitly required in go.mod, but vendor/modules.txt indicates ${moduleId(other)}`;
  }
  for (const { from } of workspace.replacements.flat()) {
    const [actual, marked] = [replacementOf(workspace, from), byId.get(moduleId(from))?.replacement];
    if (!actual || (!marked && terse && vendored(from.path)?.version !== from.version)) continue;
    if (!marked) yield `${moduleId(from)} is replaced, but not marked as replaced in vendor/modules.txt`;
  }
  for (const module of listed) {
    const [id, actual, marked] = [moduleId(module), replacementOf(workspace, module), module.replacement];
    if (module.explicit && module.packages.length > 0 && !required.some((other) => moduleId(other) === id))
      yield `${id} is marked as explicit in vendor/modules.txt, but not explicitly required in go.mod`;
    if (marked && !actual) yield `${id} is marked as replaced in vendor/modules.txt, but not replaced`;
    if (marked && actual && moduleId(marked) !== moduleId(actual))
      yield `${id} is replaced by ${moduleId(actual)}, but marked as replaced by ${moduleId(marked)} in vendor/modules.txt`;
  }
}

/** What is under `vendor`, if the workspace takes its dependencies from there. */
export function readVendor(config: LoadConfig, workspace: Workspace): Vendor | undefined {
  const directory = join(workspace.directory, "vendor");
  const mode = goFlag(config, "mod");
  const stated = (workspace.work ?? workspace.modules[0].file).go?.minor ?? 0;
  if (mode === undefined ? stated < 14 || config.fs.kind(directory) !== "directory" : mode !== "vendor")
    return undefined;

  const manifest = new TextDecoder().decode(config.fs.readFile(join(directory, "modules.txt")));
  // What was vendored for one module does not serve a workspace in the same directory, nor the other way round.
  const forWorkspace = /^## (?:.*; *)?workspace *(?:;|\r?\n|$)/.test(manifest);
  if (mode === undefined && forWorkspace !== (workspace.work !== undefined)) return undefined;

  const listed = parseManifest(manifest, workspace.directory);
  const faults = [...new Set(inconsistencies(workspace, listed))].map((fault) => `\n\t${fault}`);
  if (faults.length > 0) {
    const advice = `to ignore the vendor directory, set GOFLAGS=-mod=${workspace.work ? "readonly" : "mod"}`;
    throw new UsageError(`inconsistent vendoring in ${workspace.directory}:${faults.join("")}\n\t${advice}`);
  }
  const modules = listed.filter(({ version }) => version !== "");
  const packages = new Map(modules.flatMap((module) => module.packages.map((path) => [path, module] as const)));
  return { directory, modules, packages };
}
