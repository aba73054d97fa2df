import { evaluate, runtimeObject } from "../compiler/executable.js";
import {
  explore,
  replay,
  startInstrumented,
  TokenError,
  type Finding,
  type InstrumentedEnd,
} from "../explore/index.js";
import { explainedNatives, runExplained } from "../explore/instrument/explained.js";
import * as runtime from "../runtime/index.js";
import type { Command } from "./compile.js";
import { compilationFor, type End, type Event, type Progress, type RunJob } from "./jobs.js";

const go = runtimeObject(runtime);

/** Does a compiled job in this thread. It reports every event but the last, whose content it gives. */
export async function execute(
  job: RunJob,
  command: Command,
  host: runtime.Host,
  report: (event: Event) => void,
): Promise<End> {
  const { world, checks = {}, search } = job;
  const { seed, virtualTime, stdin, files } = world;
  if (!compilationFor(job).watch) {
    const { instantiate, symbolize } = evaluate(command.executable);
    const program = instantiate(go, explainedNatives);
    report({ started: true });
    return { exitCode: (await runExplained(program, { host, symbolize, seed, virtualTime })) & 0xff };
  }
  const target = { ...command, args: host.args, env: host.env, stdin, files, tls: () => host.capability?.("tls") };
  const ended = ({ exitCode, timeline }: InstrumentedEnd): End => ({
    exitCode: exitCode & 0xff,
    ...(checks.timeline && { timeline }),
  });
  report({ started: true });
  if (search) {
    const onProgress = (progress: Progress): void => report({ progress });
    const onFinding = search.announces ? (finding: Finding): void => report({ progress: { finding } }) : undefined;
    return { exploration: await explore(target, { ...search, onProgress, onFinding }) };
  }
  if (checks.replay === undefined)
    return ended(await startInstrumented(target, { ...checks, host, seed, virtualTime }).ended);
  try {
    return ended(replay(target, checks.replay, (fd, data) => host.write(fd, data)));
  } catch (error) {
    if (error instanceof TokenError) return { refusal: error.message };
    throw error;
  }
}
