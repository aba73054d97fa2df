import { components } from "../analysis/call-graph.js";
import { splitSymbol, symbolOf } from "../analysis/summary.js";
import { bridgePath } from "../bindings/go-writer.js";
import type { Bindings } from "../bindings/kinds.js";
import type { FaceText } from "../bindings/module-text.js";
import type { Language } from "../emit/index.js";
import { link, type Module, type Program, renderModules, renderSingleModule } from "../link/index.js";
import type { SourcePackage } from "../loader/loader.js";
import { basename, dirname, join, relative } from "../loader/paths.js";
import { sourceTexts } from "./dependencies.js";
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

/** The module of the host that starts a command. */
type Starter = "page" | "start" | "direct";

const programImports = ['import { init, main } from "./program.js";', 'import * as go from "./runtime/index.js";'];
const runProgram = "(options) => go.runMain({ init, main }, options)";

/** With `deferred`, the supervising thread does not load the program, which only the other thread runs. */
function commandIndex(capabilities: readonly string[], host: Starter, deferred = false): string {
  const granted = capabilities.length > 0 ? `{ ${capabilities.join(", ")} }` : "{}";
  const leading = { page: `${granted}, `, start: `import.meta, ${granted}, `, direct: "" }[host];
  return [
    ...capabilities.map((name) => `import * as ${name} from "./host/${name}.js";`),
    `import { start } from "./host/${host}.js";`,
    ...(deferred
      ? ["", `start(${leading}async (options) => (await import("./_run.js")).run(options));`]
      : [...programImports, "", `start(${leading}${runProgram});`]),
    "",
  ].join("\n");
}

/** Without a loop, recursion or the library, a program can exhaust neither stack nor memory, and prints little. */
function needsSupervisor({ packages, graph }: Program): boolean {
  if (packages.some(({ pkg }) => pkg.standard) || graph.nodes.some((node) => node.summary?.loops)) return true;
  const leaders = components(new Set(graph.nodes));
  return graph.nodes.some((node) => node.targets.some((target) => leaders.get(target) === leaders.get(node)));
}

/** The capabilities that the native functions which the modules call may ask for. */
function capabilitiesOf(modules: readonly Module[], library: Library): string[] {
  const called = new Set(modules.flatMap(({ uses }) => uses));
  const owners = new Set([...called].map((symbol) => splitSymbol(symbol)[0]).filter((path) => path !== ""));
  return library.capabilities([...owners], (path, name) => called.has(symbolOf(path, name)));
}

export interface ProjectOptions {
  /**
   * Adds the JavaScript of the runtime, as one file, and at the level `full` that of the modules that come from Go. What it
   * leaves out, `tsc` makes.
   */
  readonly js?: boolean;
  readonly bindings?: Bindings;
  readonly deepRecursion?: boolean;
}

/** Compiles a package to a self-contained project. Its source maps are right for the absolute directory `output`. */
export async function buildProject(
  loaded: Loaded,
  output: string,
  { js, bindings, deepRecursion }: ProjectOptions = {},
): Promise<ProjectFiles> {
  const { compiler } = loaded;
  const { library } = compiler;
  const root = onlyRoot(loaded);
  const whole = { whole: true, language: "typescript", bindings, deepRecursion } as const;
  const linked = root.name === "main" ? undefined : await linkLibrary(compiler, root, partsToBuild, whole);
  const entry = linked?.entry ?? commandRoot(loaded);
  const linkAs = (language: Language): Program =>
    link(entry.path, compiler.compile(entry, { language }), {
      whole: true,
      library: linked !== undefined,
      deepRecursion,
    });
  const program = linked?.program ?? linkAs("typescript");
  const support = new Support(library);
  const modules = renderModules(program, { language: "typescript", helpers: support.helpers });
  const isFull = js === true && compiler.levelFor("javascript") === "full";
  if (isFull)
    modules.push(...renderModules(linkAs("javascript"), { language: "javascript", helpers: library.index.helpers }));
  const capabilities = capabilitiesOf(modules, library).filter((name) => `host/${name}.js` in support.texts);
  const starter = capabilities.includes("javascript")
    ? "page"
    : !linked && needsSupervisor(program)
      ? "start"
      : "direct";
  if (isFull && starter === "start") {
    const reached = link(entry.path, compiler.compile(entry), { deepRecursion });
    modules.push(renderSingleModule(reached, library.index.helpers, "_run.js"));
  }
  const files = withSourceMaps(modules, entry, library, output);
  files.set(
    "index.ts",
    linked ? linked.face().index([...capabilities, "traces"]) : commandIndex(capabilities, starter),
  );
  const hosts = [...capabilities, ...(linked ? ["traces", "embed"] : [starter])];
  const names = runtimeNamesOf(modules);
  support.complete(files, {
    files: [
      ...modules.flatMap(({ imports }) => imports),
      ...hosts.map((name) => `host/${name}.ts`),
      linked ? `std/${bridgePath}/native.ts` : "runtime/index.ts",
    ],
    runtimeNames: linked ? names : [...names, "runMain"],
  });
  if (js) files.set("runtime/index.js", support.texts["runtime/index.js"]);
  if (js && !linked && starter === "start") {
    files.set("index.js", commandIndex(capabilities, starter, true));
    if (!isFull) files.set("_run.js", [...programImports, "", `export const run = ${runProgram};`, ""].join("\n"));
  }
  files.set("tsconfig.json", asJson({ compilerOptions: { ...compilerOptions, noEmit: true }, files: ["index.ts"] }));
  files.set("package.json", asJson({ private: true, type: "module" }));
  return files;
}

export interface LibraryProject {
  readonly files: ProjectFiles;
  readonly face: FaceText;
  readonly capabilities: readonly string[];
}

/** Compiles what a library's exports can reach to JavaScript with data bindings, for a package to be bundled from. */
export async function buildLibraryProject(
  loaded: Loaded,
  output: string,
  deepRecursion?: boolean,
): Promise<LibraryProject> {
  const { compiler } = loaded;
  const { library } = compiler;
  const form = { language: "javascript", bindings: "data", deepRecursion } as const;
  const { program, entry, face } = await linkLibrary(compiler, onlyRoot(loaded), partsToBuild, form);
  const support = new Support(library);
  const modules = renderModules(program, { language: "javascript", helpers: library.index.helpers });
  const files = withSourceMaps(modules, entry, library, output);
  const capabilities = [...capabilitiesOf(modules, library), "traces"].filter(
    (name) => `host/${name}.js` in support.texts,
  );
  support.complete(files, {
    files: [
      ...modules.flatMap(({ imports }) => imports).filter((path) => !files.has(path.replace(/\.ts$/, ".js"))),
      ...[...capabilities, "embed", "package-globals"].map((name) => `host/${name}.ts`),
      ...["direct", "packaged"].map((name) => `std/${bridgePath}/${name}.ts`),
    ],
    runtimeNames: runtimeNamesOf(modules),
  });
  return { files, face: face(), capabilities };
}

function runtimeNamesOf(modules: readonly Module[]): string[] {
  return modules.flatMap(({ uses }) => uses.filter((symbol) => symbol.startsWith(":")).map((it) => it.slice(1)));
}

function withSourceMaps(
  modules: readonly Module[],
  entry: SourcePackage,
  library: Library,
  output: string,
): ProjectFiles {
  const texts = sourceTexts(entry);
  const files: ProjectFiles = new Map();
  for (const { path, text, mappings } of modules) {
    const from = dirname(join(output, path));
    const describe = (file: string): MapSource =>
      texts.has(file) || !library.has(dirname(file))
        ? { url: relative(from, file), text: texts.get(file) }
        : { url: relative(from, join(output, "std", file)), text: library.sources(dirname(file))[basename(file)] };
    files.set(path, mappings.length > 0 ? text + sourceMapComment(path) : text);
    if (mappings.length > 0) files.set(`${path}.map`, sourceMap(path, mappings, describe));
  }
  return files;
}
