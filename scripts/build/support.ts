import fs from "node:fs";
import { join } from "node:path";
import { runtimeName, supportName } from "../../src/compiler/library.js";
import { bundle, bundleAsBody } from "./bundle.js";
import { dist, filesBelow, root, writeAtomically } from "./files.js";

const startTypes = `import type { RunOptions } from "../runtime/index.js";

/** Runs a program on Node, in a thread with a large stack, and ends the process with its exit status. */
export function start(
  meta: object,
  capabilities: Record<string, object>,
  run: (options: RunOptions) => Promise<number>,
): void;
`;

const capabilityTypes = `/** Gives the library one of Node's services. */
export function create(context: object): unknown;
`;

function sourcesIn(folder: string): string[] {
  return filesBelow(join(root, folder)).filter((name) => name.endsWith(".ts") && !name.endsWith(".test.ts"));
}

/**
 * Collects what `goferry build` copies into a project. The host goes as JavaScript with a declaration, so that the
 * project type-checks without Node's types.
 */
export async function buildSupport(): Promise<void> {
  const files: Record<string, string> = {};
  for (const name of sourcesIn("src/runtime"))
    files[`runtime/${name}`] = fs.readFileSync(join(root, "src/runtime", name), "utf8");
  const addHost = async (name: string, entry: string, types: string): Promise<void> => {
    files[`host/${name}.d.ts`] = types;
    files[`host/${name}.js`] = await bundle(entry, { format: "esm" });
  };
  await addHost("start", "src/host/start.ts", startTypes);
  for (const name of sourcesIn("src/host/capabilities")) {
    if (name !== "index.ts")
      await addHost(name.slice(0, -".ts".length), `src/host/capabilities/${name}`, capabilityTypes);
  }
  writeAtomically(join(dist, supportName), JSON.stringify(files));
  writeAtomically(join(dist, runtimeName), await bundleAsBody("src/runtime/index.ts"));
}
