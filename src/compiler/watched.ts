import type { Watch } from "../emit/watch/sites.js";
import { link, type Program } from "../link/index.js";
import type { SourcePackage } from "../loader/loader.js";
import { type Compiler, dependencyOrder } from "./compiler.js";
import type { Executable } from "./executable.js";
import { toExecutable } from "./script.js";

/** A program with instrumentation, and the source that its reports quote. */
export interface Instrumented {
  readonly program: Program;
  readonly executable: Executable;
  readonly sources: Record<string, string>;
}

/** Compiles a command for src/explore. The compiler must not have emitted these packages before. */
export function compileWatched(compiler: Compiler, entry: SourcePackage, watch: Watch): Instrumented {
  const program = link(entry.path, compiler.compile(entry, watch), { restartable: watch === "switches" });
  const files = dependencyOrder([entry]).flatMap((pkg) => [...pkg.files.keys()]);
  const sources = Object.fromEntries(files.map(({ source }) => [source.name, source.text]));
  return { program, executable: toExecutable(program, compiler.library), sources };
}
