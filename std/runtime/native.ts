import * as go from "../../src/runtime/index.js";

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
}

export function heapSize(): [go.uint64, go.uint64] {
  const { used, size } = go.capability<Memory>("memory")?.heap() ?? { used: 0, size: 0 };
  return [BigInt(used), BigInt(size)];
}

// A program counter numbers a position in the order it was first seen. Callers subtract one, so each spans a range.
const firstCounter = 0x40_0000;
const span = 16;
const positions: go.Frame[] = [];
const counters = /* @__PURE__ */ new Map<string, number>();

function counterFor(key: string, frame: go.Frame): number {
  let counter = counters.get(key);
  if (counter === undefined) counters.set(key, (counter = firstCounter + span * (positions.push(frame) - 1)));
  return counter;
}

function runtimeFrame(name: string): go.Frame {
  return { func: `runtime.${name}`, file: "runtime/proc.go", line: 1 };
}

/** A goroutine's frames without those of this package. */
function callerFrames(goroutine: go.Goroutine): go.Frame[] {
  return go.stackOf(goroutine).filter((frame) => !frame.func.startsWith("runtime."));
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
  wanted.forEach((frame, i) => pcs.set(i, counterFor(`${frame.func} ${frame.file}:${frame.line}`, frame) + span / 2));
  return wanted.length;
}

/** The declaration of a function whose address package reflect gave out. */
function declarationAt(address: number): go.Frame | undefined {
  const fn = go.functionAt(address);
  return fn && go.instance().symbolize?.declarationOf?.(String(fn));
}

export function locate(pc: go.uintptr): [string, string, go.int, go.uintptr] {
  const frame: go.Frame | undefined = declarationAt(pc) ?? positions[Math.floor((Number(pc) - firstCounter) / span)];
  if (frame === undefined) return ["", "", 0, 0];
  return [go.utf8(frame.func), go.utf8(frame.file), frame.line, counterFor(frame.func, frame)];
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
