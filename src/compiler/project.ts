import { components } from "../analysis/call-graph.js";
import type { Bindings } from "../bindings/kinds.js";
import { link, type Program, renderModules } from "../link/index.js";
import { basename, dirname, join, relative } from "../loader/paths.js";
import { dependencyOrder } from "./compiler.js";
import type { Library } from "./library.js";
import { commandRoot, type Loaded, onlyRoot, partsToBuild } from "./request.js";
import { linkLibrary } from "./script.js";
import { type MapSource, sourceMap, sourceMapComment } from "./source-maps.js";
import { type ProjectFiles, Support } from "./support.js";

export const compilerOptions = {
  target: "es2022",
  module: "esnext",
  moduleResolution: "bundler",
  strict: true,
  useDefineForClassFields: false,
  types: [],
};

function asJson(value: object): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

function commandIndex(capabilities: readonly string[], supervised: boolean): string {
  const granted = capabilities.length > 0 ? `{ ${capabilities.join(", ")} }` : "{}";
  return [
    ...capabilities.map((name) => `import * as ${name} from "./host/${name}.js";`),
    `import { start } from "./host/${supervised ? "start" : "direct"}.js";`,
    'import { init, main } from "./program.js";',
    'import * as go from "./runtime/index.js";',
    "",
    `start(${supervised ? `import.meta, ${granted}, ` : ""}(options) => go.runMain({ init, main }, options));`,
    "",
  ].join("\n");
}

/** Without a loop, recursion or the library, a program can exhaust neither stack nor memory, and prints little. */
function needsSupervisor({ packages, graph }: Program): boolean {
  if (packages.some(({ pkg }) => pkg.standard || pkg.units.some(({ text }) => /\b(?:for|while) \(/.test(text))))
    return true;
  const leaders = components(new Set(graph.nodes));
  return graph.nodes.some((node) => node.targets.some((target) => leaders.get(target) === leaders.get(node)));
}

/** The capabilities that the native functions which the project calls may ask for. */
function capabilitiesOf(files: ProjectFiles, library: Library): string[] {
  const called = new Map<string, string[]>();
  for (const [path, text] of files) {
    const owner = /^std\/(.+)\/[^/]+\.ts$/.exec(path)?.[1];
    if (owner) called.set(owner, [...(called.get(owner) ?? []), ...(text.match(/(?<=\bnative[$_]*\.)[\w$]+/g) ?? [])]);
  }
  return library.capabilities([...called.keys()], (path, name) => called.get(path)?.includes(name) ?? false);
}

/** Compiles a package to a self-contained project. Its source maps are right for the absolute directory `output`. */
export async function buildProject(loaded: Loaded, output: string, bindings?: Bindings): Promise<ProjectFiles> {
  const { compiler } = loaded;
  const { library } = compiler;
  const root = onlyRoot(loaded);
  const linked =
    root.name === "main" ? undefined : await linkLibrary(compiler, root, partsToBuild, { whole: true, bindings });
  const entry = linked?.entry ?? commandRoot(loaded);
  const program = linked?.program ?? link(entry.path, compiler.compile(entry), { whole: true });
  const support = new Support(library);
  const goFiles = dependencyOrder([entry]).flatMap((source) => [...source.files.keys()]);
  const texts = new Map(goFiles.map(({ source }) => [source.name, source.text]));
  const files: ProjectFiles = new Map();
  for (const { path, text, mappings } of renderModules(program)) {
    const describe = (file: string): MapSource =>
      texts.has(file) || !library.has(dirname(file))
        ? { url: relative(dirname(join(output, path)), file), text: texts.get(file) }
        : { url: basename(file), text: library.sources(dirname(file))[basename(file)] };
    files.set(path, mappings.length > 0 ? text + sourceMapComment(path) : text);
    if (mappings.length > 0) files.set(`${path}.map`, sourceMap(path, mappings, describe));
  }
  const capabilities = capabilitiesOf(files, library).filter((name) => `host/${name}.js` in support.texts);
  files.set(
    "index.ts",
    linked ? linked.face().index([...capabilities, "traces"]) : commandIndex(capabilities, needsSupervisor(program)),
  );
  support.complete(files);
  files.set("tsconfig.json", asJson({ compilerOptions: { ...compilerOptions, noEmit: true }, files: ["index.ts"] }));
  files.set("package.json", asJson({ private: true, type: "module" }));
  return files;
}
