import { assets } from "goferry:assets";
import type { Platform } from "../api.js";
import { perform } from "../../launch/compile.js";
import { compilationFor, deliver, type RunJob, type RunListener } from "../../launch/jobs.js";
import { browserCapabilities } from "../../host/browser/capabilities.js";
import { Library } from "../../compiler/library.js";
import { type Message, type WorkerJob, workerName } from "../../launch/browser/messages.js";

const texts = new Map<string, string>();
let opened: Library | undefined;
let workerUrl: string | undefined;

/** Each file of the library is a module of its own, so that any bundler ships it and loads it on demand. */
async function fetchAssets(names: readonly string[]): Promise<void> {
  const missing = names.filter((name) => !texts.has(name));
  await Promise.all(missing.map(async (name) => texts.set(name, (await assets[name]()).default)));
}

function read(name: string): string {
  const text = texts.get(name);
  if (text === undefined) throw new Error(`${name} was read before it was fetched`);
  return text;
}

function runInWorker(job: RunJob, listener: RunListener): () => void {
  let worker: Worker | undefined;
  let over = false;
  const end: RunListener["ended"] = (outcome) => {
    worker?.terminate();
    if (!over) listener.ended(outcome);
    over = true;
  };
  const start = async (): Promise<void> => {
    const [outcome] = await Promise.all([platform.compile(compilationFor(job)), fetchAssets([workerName])]);
    if (over || !("product" in outcome)) return end("product" in outcome ? { exitCode: 2 } : outcome);
    worker = new Worker((workerUrl ??= URL.createObjectURL(new Blob([read(workerName)], { type: "text/javascript" }))));
    worker.onerror = (event): void => end({ fault: event.message });
    worker.onmessage = ({ data }: MessageEvent<Message>): void => {
      if (over) return;
      if ("fd" in data) listener.output(data.fd, data.bytes);
      else if ("end" in data) end(data.end);
      else deliver(data, listener);
    };
    worker.postMessage({ job, command: outcome.product } satisfies WorkerJob);
  };
  start().catch((error: Error) => end({ fault: error.stack ?? error.message }));
  return () => end({ exitCode: 2 });
}

/** A browser. It compiles in the calling thread, and runs each program in a worker of its own. */
export const platform: Platform = {
  disk: undefined,
  library: async () => (opened ??= await Library.open({ read, fetch: fetchAssets })),
  compile: async (job) => perform(job, await platform.library(), undefined),
  runner: runInWorker,
  capabilities: async (names) => browserCapabilities(names),
};
