import type { Bindings } from "../bindings/kinds.js";
import { buildProject } from "../compiler/project.js";
import { partsToBuild } from "../compiler/request.js";
import { userCache } from "../launch/disk/disk-cache.js";
import { slashed } from "../launch/disk/source-files.js";
import { UsageError } from "../loader/errors.js";
import { resolve } from "../loader/paths.js";
import { type CheckFlags, listUnsupported } from "./check.js";
import { writeProject } from "./output-folder.js";
import { printLine } from "./report.js";
import type { Session } from "./session.js";

export interface BuildFlags extends CheckFlags {
  readonly output: string;
  readonly bindings?: Bindings;
  readonly package?: string;
  readonly sharedRuntime?: boolean;
  readonly deepRecursion?: boolean;
  readonly js?: boolean;
  readonly verify?: boolean;
  readonly watch?: boolean;
}

export async function build(session: Session, names: readonly string[], flags: BuildFlags): Promise<number> {
  if (flags.watch && !session.isWatched) return session.watch(names[0] === "-");
  if (flags.package === undefined && flags.sharedRuntime) throw new UsageError("--shared-runtime needs --package");
  if (flags.package !== undefined && flags.bindings === "classic") throw new UsageError("a package has data bindings");
  const loaded = await session.load(session.input(names), flags, partsToBuild);
  if (flags.unsupported) await listUnsupported(loaded);
  const output = resolve(slashed(process.cwd()), slashed(flags.output));
  if (flags.package !== undefined) {
    const { buildPackage } = await import("./packaging/package.js");
    const options = {
      identity: flags.package,
      sharedRuntime: flags.sharedRuntime ?? false,
      deepRecursion: flags.deepRecursion,
      output,
      dist: session.invocation.dist,
    };
    const { files, merged } = await buildPackage(loaded, options);
    writeProject(output, files, merged);
    return 0;
  }
  const files = await buildProject(loaded, output, flags);
  if (flags.js || flags.verify) {
    const { TypeScriptProject } = await import("./typescript-project.js");
    const project = new TypeScriptProject(files, flags.verify ? "all" : "declarations", userCache());
    const errors = flags.verify ? project.errors() : [];
    if (errors.length > 0) {
      printLine(2, [...errors, "goferry: internal error: the output does not pass tsc --strict"].join("\n"));
      return 1;
    }
    if (flags.js) for (const [path, text] of project.javaScript()) files.set(path, text);
  }
  writeProject(output, files);
  session.invocation.saveCodeCache();
  return 0;
}
