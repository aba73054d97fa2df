import type { Bindings } from "../bindings/kinds.js";
import type { ModuleMapping } from "../link/index.js";
import type { SourcePackage } from "../loader/loader.js";
import type { Compiler } from "./compiler.js";
import { dependencyOrder, sourceTexts } from "./dependencies.js";
import type { Executable } from "./executable.js";
import { bridgePath } from "../bindings/go-writer.js";
import { runtimeName } from "./library.js";
import { partsToRun } from "./request.js";
import { linkLibrary, toExecutable } from "./script.js";
import { sourceMap } from "./source-maps.js";
import { Support } from "./support.js";

/** A package as one JavaScript module that imports nothing. */
export interface GoModule {
  readonly code: string;
  /** As JSON. Its sources are absolute paths. */
  readonly map: string;
  /** The text of a declaration file. */
  readonly types: string;
  /** The files and directories whose change makes it stale. */
  readonly watched: readonly string[];
}

export interface ModuleOptions {
  readonly bindings?: Bindings;
  readonly fakeTimers?: boolean;
  /** Makes Go's values readable in a debugger. */
  readonly debug?: boolean;
}

/** `firstLine` is where the script's code starts in the module. */
function mappingsOf(
  { sites: { places, functions } }: Executable,
  firstLine: number,
  wanted: ReadonlyMap<string, string>,
): ModuleMapping[] {
  const mappings: ModuleMapping[] = [];
  for (let at = 0; at < places.length; at += 4) {
    const origin = functions[places[at + 2]];
    if (!origin || !wanted.has(origin.file)) continue;
    mappings.push({
      line: places[at] + firstLine - 1,
      column: places[at + 1],
      origin: { file: origin.file, line: places[at + 3], column: 0, func: "" },
    });
  }
  return mappings;
}

/** Compiles a package for `import`, as the Vite plugin and Node's loader serve it. */
export async function goModule(
  compiler: Compiler,
  root: SourcePackage,
  { bindings, fakeTimers, debug }: ModuleOptions,
): Promise<GoModule> {
  const { library } = compiler;
  const linked = await linkLibrary(compiler, root, partsToRun, { bindings });
  const [executable, face] = [toExecutable(linked.program, library), linked.face()];
  const support = new Support(library).texts;
  const natives = Object.entries(executable.natives).map(
    ([path, body]) => `${JSON.stringify(path)}: function (runtime) {\n${body}},\n`,
  );
  const capabilities = executable.capabilities.flatMap((name) => {
    const text = support[`host/${name}.js`];
    return text ? [`${name}: { create: ${text.slice(text.indexOf("function create("))}},\n`] : [];
  });
  // The two probes tell where the code is when it runs, and whether a bundler has moved its lines.
  const head = "const before = new Error();\nfunction program(go, native) {\n";
  const code = [
    `${head}${executable.code.trimEnd()}\n}\nconst after = new Error();`,
    `function runtime() {\n${library.store.read(runtimeName)}}`,
    `const { openModule } = (function () {\n${support["module.js"]}})();`,
    `const instance = ${face.awaits ? "await " : ""}openModule({`,
    `program, runtime, before, after, distance: ${executable.code.trimEnd().split("\n").length + 3},`,
    `bridge: "${bridgePath}", opener: "${face.opener}", fakeTimers: ${fakeTimers === true}, debug: ${debug === true},`,
    `sites: JSON.parse(${JSON.stringify(JSON.stringify(executable.sites))}),`,
    `natives: {\n${natives.join("")}},\ncapabilities: {\n${capabilities.join("")}},\n});`,
    // Under other names here, so that a Go name such as `Map` hides no global from the code above.
    ...face.names.map(
      (name, index) => `const export${index} = instance.${name};\nexport { export${index} as ${name} };`,
    ),
    "export default instance;\n",
  ].join("\n");
  const sources = dependencyOrder([root]);
  const texts = sourceTexts(root);
  const modFiles = sources.flatMap(({ module }) => (module ? [`${module.directory}/go.mod`] : []));
  return {
    code,
    map: sourceMap("", mappingsOf(executable, 3, texts), (file) => ({ url: file, text: texts.get(file) })),
    types: face.types(),
    watched: [...new Set([...texts.keys(), ...modFiles, ...compiler.embedded])],
  };
}
