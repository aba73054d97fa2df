// `goferry build --package`: a folder that is ready for `npm publish`.
import fs from "node:fs";
import type { FaceText } from "../../bindings/module-text.js";
import { dependencyOrder } from "../../compiler/dependencies.js";
import { buildLibraryProject } from "../../compiler/project.js";
import { type Loaded, onlyRoot } from "../../compiler/request.js";
import type { ProjectFiles } from "../../compiler/support.js";
import { UsageError } from "../../loader/errors.js";
import type { SourcePackage } from "../../loader/loader.js";
import { basename, dirname, join } from "../../loader/paths.js";
import { manifestName } from "../output-folder.js";
import { printLine } from "../report.js";
import { flatten, type Mapped, toCommonJs } from "./bundle.js";
import { type Holding, licenceIn, thirdPartyLicences } from "./licences.js";
import { variablesOf } from "./needs.js";
import { entryText, shakeable } from "./shakeable.js";

export interface PackageOptions {
  /** `NAME@VERSION`. */
  readonly identity: string;
  readonly sharedRuntime: boolean;
  readonly deepRecursion?: boolean;
  readonly output: string;
  readonly dist: string;
}

export interface BuiltPackage {
  readonly files: ProjectFiles;
  /** Those that take in what the folder's present files of the same names say, and so may replace them. */
  readonly merged: readonly string[];
}

const npmName = /^(?:@[a-z0-9~-][a-z0-9._~-]*\/)?[a-z0-9~-][a-z0-9._~-]*$/;
const semanticVersion =
  /^(?:0|[1-9]\d*)(?:\.(?:0|[1-9]\d*)){2}(?:-[0-9A-Za-z-]+(?:\.[0-9A-Za-z-]+)*)?(?:\+[0-9A-Za-z.-]+)?$/;

function identityOf(text: string): { name: string; version: string } {
  const [, name = text, version] = /^(.+)@v?([^@]*)$/.exec(text) ?? [];
  if (!npmName.test(name) || name.length > 214) throw new UsageError(`--package: ${name} is no name that npm accepts`);
  if (!semanticVersion.test(version ?? "")) throw new UsageError(`--package needs a version, as in ${name}@1.0.0`);
  return { name, version };
}

/** Gives each Go file in the source maps the name that its import path makes. */
function withoutMachinePaths(project: ProjectFiles, sources: readonly SourcePackage[], output: string): void {
  const folders = new Map(sources.map(({ directory, importPath }) => [directory, importPath]));
  for (const [path, text] of project) {
    if (!path.endsWith(".map")) continue;
    const map = JSON.parse(text) as { sources: string[] };
    const shown = (url: string): string => {
      const folder =
        folders.get(dirname(join(output, dirname(path), url))) ?? dirname(path).replace(/^(?:std|packages)\//, "");
      return `go:///${folder}/${basename(url)}`;
    };
    project.set(path, JSON.stringify({ ...map, sources: map.sources.map(shown) }));
  }
}

function holdingsOf(root: SourcePackage): Holding[] {
  const holdings = new Map<string, Holding>();
  for (const { module, directory } of dependencyOrder([root])) {
    if (!module || module.directory === root.module?.directory) continue;
    holdings.set(module.path, { module, directories: [...(holdings.get(module.path)?.directories ?? []), directory] });
  }
  return [...holdings.values()].sort((a, b) => (a.module.path < b.module.path ? -1 : 1));
}

function readIfPresent(path: string): string | undefined {
  return fs.statSync(path, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(path, "utf8") : undefined;
}

/** What the owner has added to an earlier build's manifest, such as `repository`, stays. */
function manifestOf(
  { identity, output, sharedRuntime, dist }: PackageOptions,
  files: ProjectFiles,
  face: FaceText,
): string {
  const { name, version } = identityOf(identity);
  const path = join(output, "package.json");
  let earlier: { name?: string; peerDependencies?: object };
  try {
    earlier = JSON.parse(readIfPresent(path) ?? "{}") as typeof earlier;
  } catch {
    throw new UsageError(`will not overwrite ${path}: it is no valid JSON`);
  }
  // That of a project which `goferry build` wrote here says only that it is private.
  if (earlier.name === undefined && fs.existsSync(join(output, manifestName))) earlier = {};
  else if (earlier.name === undefined && Object.keys(earlier).length > 0)
    throw new UsageError(`will not overwrite ${path}: goferry did not write it`);
  if (earlier.name !== undefined && earlier.name !== name)
    throw new UsageError(`will not overwrite ${path}: it belongs to the package ${earlier.name}`);
  const own = JSON.parse(fs.readFileSync(join(dist, "../package.json"), "utf8")) as { version: string };
  const peers = { ...earlier.peerDependencies, goferry: sharedRuntime ? own.version : undefined };
  const forms = {
    import: { types: "./index.d.ts", default: "./index.js" },
    require: { types: "./index.d.cts", default: "./index.cjs" },
  };
  const fixed = {
    name,
    version,
    type: "module",
    main: "./index.cjs",
    module: "./index.js",
    types: "./index.d.ts",
    exports: { ".": forms, "./package.json": "./package.json" },
    sideEffects: false,
    files: [...files.keys()].sort(),
    peerDependencies: Object.values(peers).some(Boolean) ? peers : undefined,
  };
  const proposed = {
    name,
    version,
    description: face.description,
    license: files.has("LICENSE") ? "SEE LICENSE IN LICENSE" : undefined,
  };
  return `${JSON.stringify({ ...proposed, ...earlier, ...fixed }, null, 2)}\n`;
}

export async function buildPackage(loaded: Loaded, options: PackageOptions): Promise<BuiltPackage> {
  const { identity, output, dist, sharedRuntime } = options;
  identityOf(identity);
  const root = onlyRoot(loaded);
  if (root.name === "main") throw new UsageError("--package needs a library, but this is package main");
  const { files: project, face, capabilities } = await buildLibraryProject(loaded, output, options.deepRecursion);
  withoutMachinePaths(project, dependencyOrder([root]), output);
  const direct = new Map(face.members.map(({ entity }) => [entity.name, face.directArguments(entity, "scalar.")]));
  const exports = face.members.map(({ entity: { name, kind } }) => ({
    name,
    isVariable: kind === "var",
    scalar: direct.get(name) !== undefined,
  }));
  project.set(
    "_entry.js",
    entryText(exports, (name) => direct.get(name) as string, capabilities),
  );
  const module = shakeable(
    await flatten(project, "_entry.js", sharedRuntime),
    exports,
    variablesOf(project),
    sharedRuntime,
  );

  const files: ProjectFiles = new Map();
  const add = (path: string, { code, map }: Mapped): void => {
    files.set(path, `${code}//# sourceMappingURL=${path}.map\n`).set(`${path}.map`, map);
  };
  add("index.js", module);
  add("index.cjs", await toCommonJs(module));
  files.set("index.d.ts", face.types()).set("index.d.cts", face.types());
  const licence = licenceIn(root.directory) ?? (root.module && licenceIn(root.module.directory));
  const readme = readIfPresent(join(root.directory, "README.md"));
  if (licence) files.set("LICENSE", licence);
  if (readme) files.set("README.md", readme);
  files.set(
    "THIRD-PARTY-LICENSES.txt",
    thirdPartyLicences(dist, holdingsOf(root), project, (text) => printLine(2, text)),
  );
  return { files: files.set("package.json", manifestOf(options, files, face)), merged: ["package.json"] };
}
