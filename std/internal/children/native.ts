import * as go from "../../../src/runtime/index.js";

const children = new Map<number, go.Child>();

function connection(kind: go.int): go.Connection {
  return kind >= 0 ? (kind as 0 | 1 | 2) : (["null", "pipe", "output"] as const)[-kind - 1];
}

export function* start(
  path: string,
  args: go.Slice<string>,
  env: go.Slice<string>,
  directory: string,
  stdin: go.int,
  stdout: go.int,
  stderr: go.int,
): go.Blocking<[go.int, go.int]> {
  const commands = go.capability<go.Commands>("commands");
  if (!commands) return [0, go.errorNumber("EPERM")];
  const texts = (values: go.Slice<string>): string[] => values.toArray().map((value) => go.fromUtf8(value));
  const command = {
    path: go.fromUtf8(path),
    args: texts(args),
    env: Object.fromEntries(texts(env).map((entry) => entry.split(/=(.*)/s, 2))) as Record<string, string>,
    directory: go.fromUtf8(directory),
    streams: [connection(stdin), connection(stdout), connection(stderr)] as const,
  };
  const starting = (async () => commands.start(command))();
  const child = yield* go.awaitHost(starting.catch((thrown: unknown) => go.errorNumber(go.errorCode(thrown))));
  if (typeof child === "number") return [0, child];
  children.set(child.pid, child);
  return [child.pid, 0];
}

export function* awaitEnd(pid: go.int): go.Blocking<[go.int, go.int]> {
  const { code, signal } = yield* go.awaitHost((children.get(pid) as go.Child).ended);
  return [code, signal];
}

export function signal(pid: go.int, number: go.int): void {
  children.get(pid)?.signal(number);
}

export function* read(pid: go.int, fd: go.int): go.Blocking<go.Slice<go.byte>> {
  const pipe = children.get(pid)?.pipes[fd];
  const chunk = pipe && (yield* go.awaitHost(pipe.read().catch(() => null)));
  return chunk ? go.wrapBytes(new Uint8Array(chunk)) : go.nilSlice;
}

export function* write(pid: go.int, fd: go.int, b: go.Slice<go.byte>): go.Blocking<boolean> {
  const writing = children.get(pid)?.pipes[fd]?.write(go.bytesOf(b).slice());
  return writing !== undefined && (yield* go.awaitHost(writing.then(() => true).catch(() => false)));
}

export function closePipe(pid: go.int, fd: go.int): void {
  children.get(pid)?.pipes[fd]?.destroy();
}
