import { isatty } from "node:tty";
import type { Compiler } from "../compiler/compiler.js";
import { checkCommand, type Input, onlyRoot, partsToRun } from "../compiler/request.js";
import { compileCommand } from "../compiler/script.js";
import type { Sources } from "../explore/index.js";
import { withExecutable } from "../launch/node/own-executable.js";
import type { ProgramJob } from "../launch/node/program-thread.js";
import type { Program } from "../link/index.js";
import { UsageError } from "../loader/errors.js";
import { basename } from "../loader/paths.js";
import { type CompileFlags, readStandardInput, type Session } from "./session.js";
import { compileInstrumented } from "../compiler/instrumented.js";
import type { SourcePackage } from "../loader/loader.js";
import type { RunningFlags } from "./concurrency-flags.js";

export interface RunFlags extends CompileFlags, RunningFlags {
  readonly eval?: string;
  readonly watch?: boolean;
}

/** Parts what to run from the program's own arguments: the leading `.go` files, or else the first word. */
export function splitArguments(session: Session, words: readonly string[], flags: RunFlags): [Input, string[]] {
  if (flags.eval !== undefined) return [{ name: "snippet.go", text: flags.eval }, [...words]];
  if (words.length === 0) throw new UsageError("run needs Go files, a directory, -e SNIPPET, or - for standard input");
  const firstOther = words.findIndex((word) => !word.endsWith(".go"));
  const count = firstOther < 0 ? words.length : Math.max(firstOther, 1);
  return [session.input(words.slice(0, count)), words.slice(count)];
}

/** What a program sees as `os.Args[0]`. */
export function programName(input: Input, entry: SourcePackage): string {
  const first = "text" in input ? input.name : input[0];
  return basename(first.endsWith(".go") ? first.slice(0, -".go".length) : entry.directory);
}

/** The standard input that every schedule of a search, and its replay, gets. It is read only if the program may. */
export function inputOfSchedules(program: Program, sources: Sources, args: readonly string[]): Uint8Array | undefined {
  const named = [...Object.values(sources), ...args].some((text) => text.includes("/dev/stdin"));
  return (named || program.live.has("os:Stdin")) && !isatty(0) ? readStandardInput() : undefined;
}

/** Compiles a command for its thread, with the instrumentation that the flags need. */
export function prepareJob(
  compiler: Compiler,
  entry: SourcePackage,
  flags: RunningFlags,
  args: readonly string[],
): ProgramJob {
  const { seed, virtualTime, race, leaks, trace, replay: token } = flags;
  const options = { seed, virtualTime };
  if (!race && !leaks && trace === undefined && token === undefined) {
    return { executable: compileCommand(compiler, entry), options, args };
  }
  if (token !== undefined && seed !== undefined) throw new UsageError("a replay token has its own seed");
  const { program, executable, sources } = compileInstrumented(
    compiler,
    checkCommand(compiler, entry),
    token === undefined ? "accesses" : "switches",
  );
  const stdin = token === undefined ? undefined : inputOfSchedules(program, sources, args);
  const checks = { race, leaks, timeline: trace !== undefined, replay: token };
  return { executable, options, args, trace, instrumented: { checks, sources, stdin } };
}

export async function run(session: Session, words: readonly string[], flags: RunFlags): Promise<number | undefined> {
  if (flags.watch && !session.isWatched) return session.watch(flags.eval !== undefined || words[0] === "-");
  const [input, args] = splitArguments(session, words, flags);
  const loaded = await session.load(input, flags, partsToRun);
  const entry = onlyRoot(loaded);
  const job = prepareJob(loaded.compiler, entry, flags, [programName(input, entry), ...args]);
  session.invocation.programThread().postMessage(withExecutable(job));
  session.invocation.saveCodeCache();
}
