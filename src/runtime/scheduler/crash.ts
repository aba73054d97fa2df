import { signalHeadline } from "../signals.js";
import { Fatal, type Panic } from "../values/errors.js";
import { utf8 } from "../values/text.js";
import type { Box } from "../values/type.js";
import { wait, type Blocking } from "./blocking.js";
import { active } from "./instance.js";
import { exceededLimit } from "./overflow.js";
import { chainOf, stateOf } from "./panic.js";
import { allGoroutines, formatTrace, framesOf, panicFrames, stackOf, withCallers } from "./trace.js";

// Each function here gives what Go writes to standard error as a program dies, as a Go string.

/** The runtime's own panics all carry errors. */
function errorText(value: Box): string {
  return (value as { Error?(): string }).Error?.() ?? String(value.$value);
}

function sameValue(a: Panic, b: Panic | undefined): boolean {
  if (!a.value || !b?.value) return a.value === b?.value;
  return a.value.$type === b.value.$type && a.value.$value === b.value.$value;
}

/** The report of a panic that nothing recovered, after those that it replaced. */
export function* describePanic(raised: Panic): Blocking<string> {
  const chain = chainOf(raised).filter((link) => !stateOf(link).goexit);
  const lines: string[] = [];
  for (let link; (link = chain.pop());) {
    const { recovered } = stateOf(link);
    let note = recovered ? " [recovered]" : "";
    for (; sameValue(link, chain.at(-1)); chain.pop()) if (recovered) note = " [recovered, repanicked]";
    const { describe = errorText } = stateOf(link);
    lines.push(`panic: ${yield* wait(describe(link.value))}${note}`);
  }
  let text = lines.join("\n").replaceAll("\n", "\n\t") + "\n";
  if (stateOf(raised).origin !== raised) text += "[signal SIGSEGV: segmentation violation code=0x1 addr=0x0 pc=0x0]\n";
  return `${text}\n${utf8(formatTrace(active.current, panicFrames(raised)))}`;
}

function headline(thrown: unknown): string {
  if (thrown instanceof Fatal) return `fatal error: ${thrown.message}`;
  const text = String(thrown);
  const limit = exceededLimit(thrown);
  if (limit) return `runtime: goroutine stack exceeds ${limit}\nfatal error: stack overflow`;
  if (/^RangeError: .*(length|allocat|size|memory)/.test(text)) return "fatal error: runtime: out of memory";
  return `goferry: internal error: ${utf8(text)}\nThis is a fault in goferry, not in your program. Please report it.`;
}

/** The report of a fatal error, an exhausted resource, or a fault of our own in the running goroutine. */
export function describeFailure(thrown: unknown): string {
  const { current } = active;
  const frames = withCallers(current, thrown instanceof Error ? framesOf(thrown, null) : []);
  return `${headline(thrown)}\n\n${utf8(formatTrace(current, frames))}`;
}

/** Tracing is slow, and a report of more goroutines than this helps nobody. */
const maxTraces = 1000;

export function describeGoroutines(): string {
  const goroutines = allGoroutines();
  const traces = goroutines.slice(0, maxTraces).map((goroutine) => formatTrace(goroutine, stackOf(goroutine)));
  if (goroutines.length > maxTraces) traces.push(`...${goroutines.length - maxTraces} goroutines elided...\n`);
  return utf8(traces.join("\n"));
}

/** The report of a deadlock. */
export function describeDeadlock(): string {
  if (active.goroutines.length === 0) return "fatal error: no goroutines (main called runtime.Goexit) - deadlock!\n";
  return `fatal error: all goroutines are asleep - deadlock!\n\n${describeGoroutines()}`;
}

/** The report of a signal such as SIGQUIT. */
export function describeSignal(name: string): string {
  return signalHeadline(name) + describeGoroutines();
}
