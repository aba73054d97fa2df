import type { Executable } from "../compiler/executable.js";
import type { MockNames } from "../bindings/face.js";
import { type GoModule, goModule, type ModuleOptions } from "../compiler/go-module.js";
import { type Library, type Part, runtimeName, supportName } from "../compiler/library.js";
import { problemsOf } from "../compiler/problems.js";
import { buildProject } from "../compiler/project.js";
import {
  checkAll,
  commandRoot,
  type Loaded,
  loadInput,
  onlyRoot,
  partsToBuild,
  partsToCheck,
  partsToRun,
} from "../compiler/request.js";
import { compileCommand, linkLibrary, toExecutable } from "../compiler/script.js";
import { declarationAt } from "../compiler/type-at.js";
import { compileInstrumented } from "../compiler/instrumented.js";
import type { DiagnosticData } from "../diagnostics/index.js";
import type { Instrumentation } from "../ir/package-tree.js";
import { CompileError, isStackOverflow, UsageError } from "../loader/errors.js";
import type { FileSystem } from "../loader/file-system.js";
import { stackTooSmall } from "../parser/limits.js";
import { loadMeasured } from "../testing/imported-cover.js";
import { memoryRoot, type Opened, openRequest, type Request } from "./request.js";

export interface Command {
  readonly executable: Executable;
  /** For instrumented code, the text that its reports quote. */
  readonly sources: Record<string, string>;
}

/** What each kind of compilation gives. */
export interface Products {
  check: null;
  commandCheck: null;
  command: Command;
  library: Executable;
  module: GoModule;
  project: Record<string, string>;
  declaration: string | null;
}

/** A compilation to do. Like its outcome it is plain data, so another process can do it. */
export interface Job<Kind extends keyof Products = keyof Products> extends ModuleOptions {
  readonly kind: Kind;
  readonly request: Request;
  readonly mocks?: MockNames;
  readonly instrumentation?: Instrumentation;
  /** Makes a module report the blocks that run. */
  readonly cover?: boolean;
  readonly place?: { readonly file?: string; readonly line: number; readonly column: number };
}

export type Failure = { readonly diagnostics: DiagnosticData[] } | { readonly refusal: string };
export type Outcome<Kind extends keyof Products = keyof Products> = { readonly product: Products[Kind] } | Failure;

type Producers = {
  [Kind in keyof Products]: [
    readonly Part[],
    (loaded: Loaded, job: Job, rename: Opened["rename"]) => Products[Kind] | Promise<Products[Kind]>,
  ];
};

const producers: Producers = {
  check: [partsToCheck, checkAll],
  commandCheck: [partsToCheck, (loaded) => (commandRoot(loaded), checkAll(loaded))],
  declaration: [
    partsToCheck,
    (loaded, { place }, rename) =>
      (place && declarationAt(loaded, (name) => place.file === undefined || rename(name) === place.file, place)) ??
      null,
  ],
  command: [
    partsToRun,
    (loaded, { instrumentation, request: { deepRecursion } }) => {
      const { compiler } = loaded;
      if (!instrumentation)
        return { executable: compileCommand(compiler, onlyRoot(loaded), { deepRecursion }), sources: {} };
      const { executable, sources } = compileInstrumented(
        compiler,
        commandRoot(loaded),
        instrumentation,
        deepRecursion,
      );
      return { executable, sources };
    },
  ],
  library: [
    partsToRun,
    async (loaded, { mocks, bindings, request: { deepRecursion } }) => {
      const { program } = await linkLibrary(loaded.compiler, onlyRoot(loaded), partsToRun, {
        mocks,
        bindings,
        deepRecursion,
      });
      return toExecutable(program, loaded.compiler.library);
    },
  ],
  module: [partsToRun, (loaded, job) => goModule(loaded.compiler, onlyRoot(loaded), job)],
  project: [
    partsToBuild,
    async (loaded, { request, bindings }) => {
      await loaded.compiler.library.store.fetch?.([supportName]);
      const output = "path" in request ? request.directory : memoryRoot;
      return Object.fromEntries(await buildProject(loaded, output, { bindings, deepRecursion: request.deepRecursion }));
    },
  ],
};

export async function perform<Kind extends keyof Products>(
  job: Job<Kind>,
  library: Library,
  hostFiles: FileSystem | undefined,
): Promise<Outcome<Kind>> {
  const { config, input, rename } = openRequest(job.request, hostFiles);
  const [usual, produce] = producers[job.kind];
  const parts: readonly Part[] = job.instrumentation ? [...usual, "instrumented.jsonl"] : usual;
  try {
    if (job.kind === "library") await library.store.fetch?.([runtimeName]);
    const load = (fs: FileSystem): Promise<Loaded> => loadInput({ ...config, fs }, library, input, parts);
    return { product: await produce(await (job.cover ? loadMeasured(load, config.fs) : load(config.fs)), job, rename) };
  } catch (error) {
    if (error instanceof CompileError) return { diagnostics: problemsOf(error, rename) };
    if (error instanceof UsageError) return { refusal: error.message };
    if (isStackOverflow(error)) return { diagnostics: [{ file: "", line: 0, column: 0, message: stackTooSmall }] };
    throw error;
  }
}
