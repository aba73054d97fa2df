import type { CompiledPackage } from "../emit/unit.js";
import type { Instrumentation } from "../ir/package-tree.js";
import { link, type Program } from "../link/index.js";
import type { SourcePackage } from "../loader/loader.js";
import type { Compiler } from "./compiler.js";
import { sourceTexts } from "./dependencies.js";
import type { Executable } from "./executable.js";
import { toExecutable } from "./script.js";

/** A program with instrumentation, and the source that its reports quote. */
export interface Instrumented {
  readonly program: Program;
  readonly executable: Executable;
  readonly sources: Record<string, string>;
}

/** Compiles a command for src/explore. */
export function compileInstrumented(
  compiler: Compiler,
  entry: SourcePackage,
  instrument: Instrumentation,
  deepRecursion?: boolean,
): Instrumented {
  const compiled = compiler.compile(entry, { instrument });
  const lookup = (path: string): CompiledPackage =>
    compiled(path).standard ? compiler.library.instrumented(path) : compiled(path);
  const program = link(entry.path, lookup, {
    restartable: instrument === "switches",
    deepRecursion,
    instrumented: true,
  });
  const sources = Object.fromEntries(sourceTexts(entry));
  return { program, executable: toExecutable(program, compiler.library), sources };
}
