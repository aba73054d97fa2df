import {
  explore,
  type Finding,
  type InstrumentedEnd,
  replay,
  startInstrumented,
  TokenError,
} from "../explore/index.js";
import type { Host } from "../runtime/host.js";
import type { CompiledJob, End, Event, Instrumentation, Progress } from "./jobs.js";

/** A run with checks, a replay, or a search on this one thread. */
export async function executeInstrumented(
  { executable, options }: CompiledJob,
  { checks = {}, search, ...world }: Instrumentation,
  host: Host,
  report: (event: Event) => void,
): Promise<End> {
  const target = { ...world, executable, args: host.args, env: host.env, granted: host.capability?.bind(host) };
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
  if (checks.replay === undefined) {
    const settings = { ...checks, ...options, host, testing: world.testing };
    return ended(await startInstrumented(target, settings).ended);
  }
  try {
    return ended(replay(target, checks.replay, (fd, data) => host.write(fd, data)));
  } catch (error) {
    if (error instanceof TokenError) return { refusal: error.message };
    throw error;
  }
}
