import * as go from "../../../src/runtime/index.js";

/** Go's `Command`. */
interface Command {
  readonly Path: string;
  readonly Dir: string;
  readonly Args: go.Slice<string>;
  readonly Env: go.Slice<string>;
  readonly Leads: boolean;
  readonly SwitchUser: boolean;
  readonly Uid: go.int;
  readonly Gid: go.int;
  readonly OrphanSignal: go.int;
}

const children = new Map<number, go.Child>();
const ends = new Map<number, go.PipeEnd>();
let lastEnd = 0;

function commands(): go.Commands {
  return go.capability<go.Commands>("commands") as go.Commands;
}

export function granted(): boolean {
  return commands() !== undefined;
}

const errnoOf = (thrown: unknown): number => go.errorNumber(go.errorCode(thrown));

/** Does something that a child can see, and so first writes out what the program has printed. */
function* perform<T>(operation: () => T | Promise<T>): go.Blocking<[T | undefined, go.int]> {
  go.host().flush?.();
  let result: T | Promise<T>;
  try {
    result = operation();
  } catch (thrown) {
    return [undefined, errnoOf(thrown)];
  }
  if (typeof (result as Promise<T>).then !== "function") return [result as T, 0];
  return yield* go.awaitHost(
    (result as Promise<T>).then<[T, number], [undefined, number]>(
      (value) => [value, 0],
      (thrown) => [undefined, errnoOf(thrown)],
    ),
  );
}

/** A host takes only text, so other bytes could not reach the child as they are. */
function text(bytes: string): string {
  const decoded = go.fromUtf8(bytes);
  if (bytes.includes("\0")) throw go.systemError("EINVAL");
  if (go.utf8(decoded) !== bytes) throw go.systemError("EILSEQ");
  return decoded;
}

export function* start(
  c: Command,
  descriptors: go.Slice<go.int>,
  pipes: go.Slice<go.int>,
): go.Blocking<[go.int, go.int]> {
  const [child, errno] = yield* perform(() =>
    commands().start({
      path: text(c.Path),
      args: c.Args.toArray().map(text),
      env: c.Env.toArray().map(text),
      directory: text(c.Dir),
      streams: descriptors.toArray().map((fd, at) => (fd >= 0 ? fd : ends.get(pipes.at(at)))),
      leads: c.Leads,
      user: c.SwitchUser ? { uid: c.Uid, gid: c.Gid } : undefined,
      orphanSignal: go.signalName(c.OrphanSignal),
    }),
  );
  if (child) children.set(child.pid, child);
  return [child?.pid ?? 0, errno];
}

export function running(pid: go.int): boolean {
  return children.get(pid)?.running() ?? false;
}

export function* awaitEnd(pid: go.int): go.Blocking<[go.int, go.int]> {
  const end = yield* go.awaitHost((children.get(pid) as go.Child).ended);
  children.delete(pid);
  return typeof end === "number" ? [end, 0] : [0, go.signalNumber(end)];
}

export function* makePipe(): go.Blocking<[go.int, go.int, go.int]> {
  const [pair, errno] = yield* perform(() => commands().pipe());
  if (!pair) return [0, 0, errno];
  for (const end of pair) ends.set(++lastEnd, end);
  return [lastEnd - 1, lastEnd, 0];
}

export function* transfer(end: go.int, b: go.Slice<go.byte>): go.Blocking<[go.int, go.int]> {
  const [count = 0, errno] = yield* perform(() => (ends.get(end) as go.PipeEnd).transfer(go.bytesOf(b)));
  return [count, errno];
}

export function interrupt(end: go.int): void {
  ends.get(end)?.interrupt();
}

export function closeEnd(end: go.int): void {
  go.host().flush?.();
  ends.get(end)?.close();
  ends.delete(end);
}
