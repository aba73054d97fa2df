// The host of a package that JavaScript calls. It runs on Node and in browsers, and ships as `host/embed.js`.
import type { Host, Symbolize } from "../../runtime/host.js";
import type { EmbeddingOptions } from "../../runtime/index.js";
import { type Builtin, type Capability, capabilityLookup, directContext } from "../context.js";
import { toBytes, webClock } from "../browser/clock.js";
import { ownJavaScript } from "../browser/javascript.js";

type Printer = (text: string) => void;

const { process: node } = globalThis as { process?: Partial<NodeJS.Process> };

/** The process's stream where there is one, and otherwise the console, a line at a time. */
function defaultPrinter(stream: "stdout" | "stderr"): Printer {
  let pending = "";
  return (text) => {
    if (node?.[stream]) return void node[stream].write(text);
    const lines = (pending + text).split("\n");
    pending = lines.pop() ?? "";
    for (const line of lines) console[stream === "stdout" ? "log" : "error"](line);
  };
}

/** Deno would ask the user, or throw, as soon as a package is imported. */
function environment(): Host["env"] {
  const { Deno: deno } = globalThis as { Deno?: { permissions?: { querySync?(what: object): { state: string } } } };
  const state = deno?.permissions?.querySync?.({ name: "env" }).state ?? "granted";
  return state === "granted" ? { ...node?.env } : {};
}

export function embeddedHost(
  world: Pick<Host, "args" | "env" | "capability">,
  { onStdout, onStderr }: { readonly onStdout?: Printer; readonly onStderr?: Printer } = {},
  clock: typeof webClock = webClock,
): EmbeddingOptions {
  let busy = false;
  const printers = [onStdout ?? defaultPrinter("stdout"), onStderr ?? defaultPrinter("stderr")];
  const decoders = printers.map(() => new TextDecoder("utf-8", { ignoreBOM: true }));
  const write: Host["write"] = (fd, data) => printers[fd - 1](decoders[fd - 1].decode(toBytes(data), { stream: true }));
  return {
    host: { ...world, ...clock(() => busy), write },
    onBusy: (value) => (busy = value),
    eager: clock !== webClock,
  };
}

/** Gives an imported package what any module has: on Node, the process's environment, files and network; else `fetch`. */
export function embed(capabilities: Readonly<Record<string, Capability>>, clock?: typeof webClock): EmbeddingOptions {
  const builtin = node?.getBuiltinModule as Builtin | undefined;
  const capability = capabilityLookup(
    { ...(builtin ? capabilities : { fetch: { create: () => fetch } }), javascript: { create: ownJavaScript } },
    directContext(),
    builtin,
  );
  let traces: Symbolize | undefined;
  return {
    ...embeddedHost({ args: node?.argv?.slice(1, 2) ?? ["main"], env: environment(), capability }, {}, clock),
    symbolize: (...site) => (traces ??= capability("traces") as Symbolize | undefined)?.(...site),
  };
}
