import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeProject } from "../../src/commands/output-folder.js";
import { TypeScriptProject } from "../../src/commands/typescript-project.js";
import { buildProject } from "../../src/compiler/project.js";
import { loadInput, partsToBuild } from "../../src/compiler/request.js";
import type { Level } from "../../src/ir/level.js";
import { installedLibrary } from "../../src/launch/disk/installed.js";
import { nodeConfig } from "../../src/launch/disk/source-files.js";
import { execute, inScratch, type Outcome } from "./processes.js";

const library = installedLibrary(fileURLToPath(new URL("../../dist", import.meta.url)));

/** What `build --js` writes but for the declarations, which take most of its time; then runs the result. */
export function runBuiltInProcess(path: string, optimize: Level | undefined, seconds: number): Promise<Outcome> {
  return inScratch(async (folder) => {
    try {
      const loaded = await loadInput({ ...nodeConfig(), optimize }, library, [path], partsToBuild);
      const files = await buildProject(loaded, folder, { js: true });
      for (const [name, text] of new TypeScriptProject(files, "none").javaScript()) files.set(name, text);
      writeProject(folder, files);
    } catch (error) {
      return { status: 1, output: String(error) };
    }
    return execute(process.execPath, [join(folder, "index.js")], seconds);
  });
}
