import fs from "node:fs";
import { join } from "node:path";
import type { BuildOptions } from "esbuild";
import { runtimeName, supportName } from "../../src/compiler/library.js";
import type { StoredSupport } from "../../src/compiler/support.js";
import { bundle, bundleAsBody } from "./bundle.js";
import { cached, dist, filesBelow, hash, root, writeAtomically } from "./files.js";
import { moduleGraph } from "./module-graph.js";
import { isVendored } from "./vendored.js";
import { siteHelpers } from "./site-helpers.js";

const startTypes = `import type { RunOptions } from "../runtime/index.js";

/** Runs a program on Node, in a thread with a large stack, and ends the process with its exit status. */
export function start(
  meta: object,
  capabilities: Record<string, object>,
  run: (options: RunOptions) => Promise<number>,
): void;
`;

const directTypes = `import type { RunOptions } from "../runtime/index.js";

/** Runs a program on Node, and ends the process with its exit status. */
export function start(run: (options: RunOptions) => Promise<number>): void;
`;

const pageTypes = `import type { RunOptions } from "../runtime/index.js";

/** Runs a program in the thread that imports it, in a page or on Node. */
export function start(capabilities: Record<string, object>, run: (options: RunOptions) => Promise<number>): void;
`;

const embedTypes = `import type { EmbeddingOptions } from "../runtime/index.js";

/** The host of a package that JavaScript calls, on Node or in a browser. */
export function embed(capabilities: Record<string, object>): EmbeddingOptions;
`;

const capabilityTypes = `/** Gives the library one of Node's services. */
export function create(context: object, builtin: (name: string) => unknown): unknown;
`;

/** A capability that imports nothing, so that it costs nothing until it is used and any bundler accepts it. */
async function capability(entry: string): Promise<string> {
  const body = await bundleAsBody(entry);
  return `export function create(context, builtin) {\n  return load(builtin).create(context);\n\n  function load(builtin) {\n${body}}\n}\n`;
}

/** TypeScript takes seconds to work them out, which a build pays only after a change to one of the files. */
async function editsFor(texts: ReadonlyMap<string, string>): Promise<StoredSupport["edits"]> {
  const ours = [...texts].filter(([path]) => !path.startsWith("host/") && !isVendored(path));
  const key = hash(fs.readFileSync(new URL("strict-edits.ts", import.meta.url)), ...ours.flat());
  const work = async (): Promise<string> =>
    JSON.stringify((await import("./strict-edits.js")).strictEdits(ours.map(([path]) => path)));
  return JSON.parse(await cached(`${key}.edits`, work)) as StoredSupport["edits"];
}

function sourcesIn(folder: string): string[] {
  return filesBelow(join(root, folder)).filter((name) => name.endsWith(".ts") && !name.endsWith(".test.ts"));
}

/**
 * Collects what `goferry build` copies into a project. The host goes as JavaScript with a declaration, so that the
 * project type-checks without Node's types.
 */
export async function buildSupport(): Promise<void> {
  const files: Record<string, string> = {};
  for (const name of sourcesIn("src/runtime").filter((file) => file !== "site-helpers.ts"))
    files[`runtime/${name}`] = fs.readFileSync(join(root, "src/runtime", name), "utf8");
  const typeScript = new Map(Object.entries(files));
  for (const name of sourcesIn("std")) typeScript.set(`std/${name}`, fs.readFileSync(join(root, "std", name), "utf8"));
  const addHost = async (name: string, types: string, text: Promise<string>): Promise<void> => {
    files[`host/${name}.d.ts`] = types;
    typeScript.set(`host/${name}.d.ts`, types);
    files[`host/${name}.js`] = await text;
  };
  await addHost("start", startTypes, bundle("src/host/copied/start.ts", { format: "esm" }));
  await addHost("direct", directTypes, bundle("src/host/copied/direct.ts", { format: "esm" }));
  await addHost("page", pageTypes, bundle("src/host/copied/page.ts", { format: "esm" }));
  await addHost("embed", embedTypes, bundle("src/host/copied/embed.ts", { format: "esm" }));
  await addHost("package-globals", "", bundle("src/host/copied/package-globals.ts", { format: "esm" }));
  await addHost("traces", capabilityTypes, capability("src/host/copied/traces.ts"));
  for (const name of sourcesIn("src/host/node/capabilities").filter((file) => file !== "index.ts")) {
    await addHost(name.slice(0, -".ts".length), capabilityTypes, capability(`src/host/node/capabilities/${name}`));
  }
  // Node takes longer to load the runtime's many files than to run a short program.
  files["runtime/index.js"] = await bundle("src/runtime/index.ts", { format: "esm" });
  files["module.js"] = await bundleAsBody("src/launch/open-module.ts");
  const stored: StoredSupport = {
    texts: files,
    modules: await moduleGraph(typeScript),
    edits: await editsFor(typeScript),
    helpers: await siteHelpers("typescript"),
  };
  writeAtomically(join(dist, supportName), JSON.stringify(stored));
  writeAtomically(join(dist, runtimeName), await bundleAsBody("src/runtime/index.ts"));
}

/** Builds `goferry/runtime`, which the packages that share a runtime import. */
export async function buildSharedRuntime(): Promise<void> {
  const options = {
    platform: "neutral",
    target: "es2022",
    inject: ["src/host/copied/package-globals.ts"],
  } satisfies BuildOptions;
  for (const [format, name] of [
    ["esm", "shared-runtime.js"],
    ["cjs", "shared-runtime.cjs"],
  ] as const)
    writeAtomically(join(dist, name), await bundle("src/runtime/index.ts", { ...options, format }));
}
