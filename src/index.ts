// The public API. A browser bundle is built from this same file, with the browser's platform in place of Node's.
import { Api } from "./api/api.js";
import type {
  CheckOptions,
  DetailedDiagnostic,
  Exploration,
  ExploreOptions,
  Instance,
  LoadOptions,
  RunOptions,
  RunResult,
  Source,
  TranspileOptions,
  TranspileResult,
  TypeAtOptions,
  TypeInfo,
} from "./api/types.js";
import { platform } from "./api/node/platform.js";

export { CompileError } from "./api/errors.js";
export type * from "./api/types.js";

const api = new Api(platform);

/** Compiles and runs a program, apart from this process and from every other run. */
export function run(source: Source, options?: RunOptions): Promise<RunResult> {
  return api.run(source, options);
}

/** Gives a package's compile errors: none for valid code. */
export function check(source: Source, options?: CheckOptions): Promise<DetailedDiagnostic[]> {
  return api.check(source, options);
}

/** Tells what the name at a place denotes, as an editor does on hover. */
export function typeAt(source: Source, options: TypeAtOptions): Promise<TypeInfo | undefined> {
  return api.typeAt(source, options);
}

/** Compiles a package to a TypeScript project. */
export function transpile(source: Source, options?: TranspileOptions): Promise<TranspileResult> {
  return api.transpile(source, options);
}

/** Runs many schedules of a program, and gives the races, deadlocks, leaks and panics that they show. */
export function explore(source: Source, options?: ExploreOptions): Promise<Exploration> {
  return api.explore(source, options);
}

/** Makes a new instance of a package, whose exports take and give plain JavaScript values. */
export function load<T = Instance>(source: Source, options?: LoadOptions): Promise<T> {
  return api.load(source, options);
}
