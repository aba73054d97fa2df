import * as go from "../../src/runtime/index.js";

export function GOROOT(): string {
  return go.utf8(go.host().env.GOROOT ?? "");
}

export function Gosched(): go.Blocking<void> {
  return go.gosched();
}

export function Goexit(): void {
  go.goexit();
}

export function NumGoroutine(): go.int {
  return go.instance().goroutines.length;
}

/** The host's optional capability "memory", in bytes. */
interface Memory {
  heap(): { readonly used: number; readonly size: number };
  collect?(): void;
}

export function heapSize(): [go.uint64, go.uint64] {
  const { used, size } = go.capability<Memory>("memory")?.heap() ?? { used: 0, size: 0 };
  return [BigInt(used), BigInt(size)];
}

export function collect(): void {
  go.capability<Memory>("memory")?.collect?.();
}

function runtimeFrame(name: string): go.Frame {
  return { func: `runtime.${name}`, file: "runtime/proc.go", line: 1 };
}

/** A goroutine that has not started stands at the top of its function. */
function firstFrame(entry: object): go.Frame[] {
  const frame = go.counterAt(
    go.addressOf(go.codeOf(entry as go.Func, go.capability<go.Positions>("positions"))),
  )?.frame;
  return frame ? [{ ...frame, func: frame.func.replace(/-fm$/, "") }] : [];
}

/** A goroutine's frames without those of this package. */
function callerFrames(goroutine: go.Goroutine): go.Frame[] {
  return (goroutine.entry ? firstFrame(goroutine.entry) : go.stackOf(goroutine)).filter(
    (frame) => !frame.func.startsWith("runtime."),
  );
}

export function Callers(skip: go.int, pcs: go.Slice<go.uintptr>): go.int {
  const { current } = go.instance();
  const frames = [
    runtimeFrame("Callers"),
    ...callerFrames(current).map((frame) => (frame.func === "panic" ? { ...frame, func: "runtime.gopanic" } : frame)),
    ...(current.id === 1 ? [runtimeFrame("main")] : []),
    runtimeFrame("goexit"),
  ];
  const wanted = frames.slice(Math.max(0, Number(skip))).slice(0, pcs.length);
  for (const [i, frame] of wanted.entries())
    pcs.set(i, go.counterFor(`${frame.func} ${frame.file}:${frame.line}`, frame).address + go.counterSpan / 2);
  return wanted.length;
}

export function locate(pc: go.uintptr): [string, string, go.int, go.uintptr] {
  const frame = go.counterAt(Number(pc))?.frame;
  if (frame === undefined) return ["", "", 0, 0];
  return [go.utf8(frame.func), go.utf8(frame.file), frame.line, go.counterFor(frame.func, frame).address];
}

export function traces(all: boolean): string {
  const { current } = go.instance();
  const shown = [current, ...(all ? go.allGoroutines().filter((other) => other !== current) : [])];
  return go.utf8(shown.map((goroutine) => go.formatTrace(goroutine, callerFrames(goroutine))).join("\n"));
}

export function trap(traces: string): void {
  go.print(`SIGTRAP: trace trap\n\n${traces}`);
  go.exit(2);
}
