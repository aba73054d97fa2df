import type { LoadConfig } from "./config.js";
import { UsageError } from "./errors.js";
import { goFlag } from "./go-env.js";
import { join } from "./paths.js";
import { goMinor } from "./versions.js";
import { assumedLanguage, type Module, type Workspace } from "./workspace.js";

interface VendoredModule extends Module {
  readonly version: string;
  language: number;
}

function parseManifest(text: string, vendor: string): VendoredModule[] {
  const modules: VendoredModule[] = [];
  for (const line of text.split(/\r?\n/)) {
    const [mark, path, version] = line.split(" ");
    if (mark === "#" && version?.startsWith("v")) {
      modules.push({ path, version, directory: join(vendor, path), language: assumedLanguage });
    } else if (mark === "##" && modules.length > 0) {
      const stated = /\bgo (\S+?)(?:;|$)/.exec(line)?.[1];
      modules[modules.length - 1].language = goMinor(stated ?? "") ?? assumedLanguage;
    }
  }
  return modules;
}

/** The modules under `vendor`, if the workspace takes its dependencies from there. */
export function vendoredModules(config: LoadConfig, workspace: Workspace): Module[] | undefined {
  const vendor = join(workspace.directory, "vendor");
  const mode = goFlag(config, "mod");
  const byDefault = config.fs.kind(vendor) === "directory" && workspace.modules[0].language >= 14;
  if (mode === undefined ? !byDefault : mode !== "vendor") return undefined;

  const manifest = new TextDecoder().decode(config.fs.readFile(join(vendor, "modules.txt")));
  const modules = parseManifest(manifest, vendor);
  if (workspace.modules.length > 1) return modules;
  for (const { path, version } of workspace.modules[0].file.require) {
    if (modules.some((module) => module.path === path && module.version === version)) continue;
    throw new UsageError(
      `inconsistent vendoring in ${workspace.directory}: ${path}@${version} is required in go.mod, ` +
        "but not listed in vendor/modules.txt",
    );
  }
  return modules;
}
