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
  settled?(): number;
  collect?(): void;
}

export function heapSize(): [go.uint64, go.uint64] {
  const { used, size } = go.capability<Memory>("memory")?.heap() ?? { used: 0, size: 0 };
  return [BigInt(used), BigInt(size)];
}

export function settledSize(): go.uint64 {
  return BigInt(go.capability<Memory>("memory")?.settled?.() ?? 0);
}

export function collect(): void {
  go.capability<Memory>("memory")?.collect?.();
}

export function wallTime(): go.uint64 {
  const [seconds, nanoseconds] = go.clock().wall(go.clock().now());
  return BigInt(seconds) * 1_000_000_000n + BigInt(nanoseconds);
}

export function requirePointer(x: go.any): void {
  if (x === null) throw go.runtimeError("runtime.Pinner: argument is nil");
  if (x.$type.kind !== go.Kind.Pointer && x.$type.kind !== go.Kind.UnsafePointer)
    throw go.runtimeError(`runtime.Pinner: argument is not a pointer: ${x.$type}`);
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

const isShown = (frame: go.Frame): boolean => !frame.func.startsWith("runtime.");

/** A goroutine's frames without those of this package. */
function callerFrames(goroutine: go.Goroutine): go.Frame[] {
  return (goroutine.entry ? firstFrame(goroutine.entry) : go.stackOf(goroutine)).filter(isShown);
}

/** The functions of Go's runtime that stand between a fault and its panic. */
const raisers: Record<string, readonly string[] | undefined> = {
  "runtime error: invalid memory address or nil pointer dereference": ["panicmem", "sigpanic"],
  "runtime error: integer divide by zero": ["panicdivide"],
};

/** The frames that have program counters, which include those of Go's runtime. */
function countedFrames(goroutine: go.Goroutine, own = callerFrames(goroutine)): go.Frame[] {
  const frames: go.Frame[] = [];
  let raised = goroutine.panicking;
  for (const frame of own) {
    if (frame.func !== "panic") {
      frames.push(frame);
      continue;
    }
    const fault = raised?.value as { message?: string } | null | undefined;
    frames.push({ ...frame, func: "runtime.gopanic" }, ...(raisers[fault?.message ?? ""] ?? []).map(runtimeFrame));
    raised &&= go.panicAround(raised);
  }
  return [...frames, ...(goroutine.id === 1 ? [runtimeFrame("main")] : []), runtimeFrame("goexit")];
}

function record(frames: readonly go.Frame[], pcs: go.Slice<go.uintptr>): go.int {
  const wanted = frames.slice(0, pcs.length);
  for (const [i, frame] of wanted.entries()) {
    // A function's entry gets its address first, so that it lies below the counters of the function's lines.
    go.counterFor(frame.func, frame);
    pcs.set(i, go.counterFor(`${frame.func} ${frame.file}:${frame.line}`, frame).address + go.counterSpan / 2);
  }
  return wanted.length;
}

export function Callers(skip: go.int, pcs: go.Slice<go.uintptr>): go.int {
  const skipped = Math.max(0, Number(skip));
  // They may start with two of this package, Callers and Caller, and one of the two is added again.
  const own = go.innermostFrames(skipped + pcs.length + 1).filter(isShown);
  return record([runtimeFrame("Callers"), ...countedFrames(go.instance().current, own)].slice(skipped), pcs);
}

export function callersOf(index: go.int, pcs: go.Slice<go.uintptr>): void {
  record(countedFrames(go.instance().goroutines[index]), pcs);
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
