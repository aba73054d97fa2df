import { commandRoot, type Input, partsToRun } from "../compiler/request.js";
import { toExecutable } from "../compiler/script.js";
import type { ProgramJob } from "../host/program-thread.js";
import { link } from "../link/index.js";
import { UsageError } from "../loader/errors.js";
import { basename } from "../loader/paths.js";
import type { CompileFlags, Session } from "./session.js";

export interface RunFlags extends CompileFlags {
  readonly eval?: string;
}

/** Parts what to run from the program's own arguments: the leading `.go` files, or else the first word. */
export function splitArguments(session: Session, words: readonly string[], flags: RunFlags): [Input, string[]] {
  if (flags.eval !== undefined) return [{ name: "snippet.go", text: flags.eval }, [...words]];
  if (words.length === 0) throw new UsageError("run needs Go files, a directory, -e SNIPPET, or - for standard input");
  const firstOther = words.findIndex((word) => !word.endsWith(".go"));
  const count = firstOther < 0 ? words.length : Math.max(firstOther, 1);
  return [session.input(words.slice(0, count)), words.slice(count)];
}

export async function run(session: Session, words: readonly string[], flags: RunFlags): Promise<undefined> {
  const [input, args] = splitArguments(session, words, flags);
  const loaded = await session.load(input, flags, partsToRun);
  const entry = commandRoot(loaded);
  const executable = toExecutable(link(entry.path, loaded.compiler.compile(entry), {}), session.library);
  const first = "text" in input ? input.name : input[0];
  const name = basename(first.endsWith(".go") ? first.slice(0, -".go".length) : entry.directory);
  const job: ProgramJob = { executable, args: [name, ...args], options: {} };
  session.invocation.programThread().postMessage(job);
  session.invocation.saveCodeCache();
}
