// The API compiles in the thread that calls it, so the page calls it from here. Programs get further workers from it.
import { check, CompileError, explore, run, type RunResult, transpile, typeAt } from "goferry";
import { type Call, type Calls, type Name, outputLimitMb, type Reply, type Request } from "./protocol.js";
import { type Chunk, Tail } from "./tail.js";

interface Caller<N extends Name> {
  readonly signal: AbortSignal;
  tell(news: Calls[N]["news"]): void;
}

type Handler<N extends Name> = (
  source: string,
  input: Calls[N]["input"],
  caller: Caller<N>,
) => Promise<Calls[N]["result"]>;

/** However fast a program prints, the page hears of it only this often. */
const outputMilliseconds = 80;

async function runOnce(
  source: string,
  settings: Calls["run"]["input"] & { readonly deepRecursion: boolean },
  { signal, tell }: Caller<"run">,
): Promise<RunResult> {
  const tail = new Tail();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const flush = (): void => {
    clearTimeout(timer);
    timer = undefined;
    tell({ ...tail.read(), deep: settings.deepRecursion });
  };
  const listener = (stream: Chunk["stream"]) => (text: string) => {
    tail.add(stream, text);
    timer ??= setTimeout(flush, outputMilliseconds);
  };
  try {
    flush();
    return await run(source, {
      ...settings,
      signal,
      maxOutputBytes: outputLimitMb << 20,
      onStdout: listener("stdout"),
      onStderr: listener("stderr"),
    });
  } finally {
    flush();
  }
}

/** The latest source that the browser's stack was too small for. */
let deepSource: string | undefined;

/** Deep recursion makes every recursive call far slower, so only a program that turns out to need it is run with it. */
const runProgram: Handler<"run"> = async (source, settings, caller) => {
  const deepRecursion = source === deepSource;
  const { exitCode, timedOut, truncated, timeline, stderr } = await runOnce(
    source,
    { ...settings, deepRecursion },
    caller,
  );
  if (deepRecursion || exitCode !== 2 || !stderr.includes("stack exceeds the JavaScript engine's limit"))
    return { exitCode, timedOut, truncated, timeline };
  deepSource = source;
  return runProgram(source, settings, caller);
};

const handlers: { [N in Name]: Handler<N> } = {
  check: (source) => check(source, { details: true, command: true }),
  typeAt: (source, place) => typeAt(source, place),
  async transpile(source) {
    const { files, sourceMaps } = await transpile(source);
    return { text: files["main.ts"].replace(/^\/\/# sourceMappingURL=.*\n?$/m, ""), sourceMap: sourceMaps["main.ts"] };
  },
  run: runProgram,
  explore: (source, { stdin }, { signal, tell }) =>
    explore(source, {
      stdin,
      deepRecursion: true,
      signal,
      onProgress: tell,
      onFinding: (finding) => tell({ finding }),
    }),
};

const underWay = new Map<number, AbortController>();
const reply = (message: Reply): void => postMessage(message);

async function answer<N extends Name>({ id, name, source, input }: Call<N>): Promise<void> {
  const controller = new AbortController();
  underWay.set(id, controller);
  try {
    // The API might take a text of one line for a path.
    const text = source.includes("\n") ? source : `${source}\n`;
    const caller: Caller<N> = { signal: controller.signal, tell: (news) => reply({ id, news }) };
    reply({ id, result: await handlers[name](text, input, caller) });
  } catch (error) {
    const diagnostics = error instanceof CompileError ? error.diagnostics : undefined;
    reply({ id, error: error instanceof Error ? error.message : String(error), diagnostics });
  } finally {
    underWay.delete(id);
  }
}

onmessage = ({ data }: MessageEvent<Request>): void => {
  if ("abort" in data) underWay.get(data.abort)?.abort();
  else void answer(data);
};
