// The thread that runs the entries of `goferry repl`. Its global scope holds all that they declare.
import { runInThisContext } from "node:vm";
import { MessageChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { type Executable, runtimeObject } from "../../compiler/executable.js";
import { symbolizer } from "../../link/sites.js";
import type { Frame, Host, Program } from "../../runtime/host.js";
import * as runtime from "../../runtime/index.js";
import type { StandardInput } from "../../runtime/input.js";
import { type Ending, Interactive } from "../../runtime/scheduler/interactive.js";
import { LateMethods } from "../../runtime/values/late-methods.js";
import { type Capability, capabilityLookup } from "../../host/context.js";
import { loadCapabilities } from "../../host/node/load-capabilities.js";
import type { ThreadData } from "../../host/node/supervisor.js";
import { hostInThread } from "../../host/node/thread-host.js";

/** The first message, which makes the thread one of a REPL. */
export interface ReplJob {
  readonly interruption: Int32Array;
  /** Whether output between entries must go through the main thread, which draws the prompt. */
  readonly terminal: boolean;
  /** The file that traces leave out. */
  readonly hiddenFile: string;
}

export type ReplRequest =
  | { readonly repl: "run"; readonly executable: Executable; readonly methods: readonly string[] }
  | { readonly repl: "interrupt" }
  | { readonly repl: "input"; readonly text: string | null };

export interface EntryOutcome {
  readonly ending: Ending;
  readonly progress: number;
  /** Whether its output stops in the middle of a line. */
  readonly midLine: boolean;
}

export type ReplReport =
  | ({ readonly repl: "ended" } & EntryOutcome)
  | { readonly repl: "output"; readonly fd: 1 | 2; readonly bytes: string }
  | { readonly repl: "read" };

function extend(target: object, source: object): void {
  const copy = (to: object, from: object, own: readonly string[]): void => {
    for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(from)))
      if (!own.includes(name)) Object.defineProperty(to, name, member);
  };
  if (typeof source !== "function") return copy(target, source, []);
  copy(target, source, ["length", "name", "prototype"]);
  copy((target as typeof source).prototype, source.prototype, ["constructor"]);
}

class ReplThread {
  readonly scheduler: Interactive;
  private readonly go: object;
  private readonly lateMethods = new LateMethods();
  private readonly natives = new Map<string, object>();
  private readonly scripts = new Map<string, ReturnType<typeof symbolizer>>();
  private readonly held: { fd: 1 | 2; bytes: string }[] = [];
  private running = false;
  private midLine = false;
  private deliver: ((text: string | null) => void) | undefined;

  constructor(
    private readonly port: MessagePort,
    private readonly job: ReplJob,
    private readonly host: Host,
    private readonly modules: Record<string, Capability>,
  ) {
    const stdin: StandardInput = { read: () => this.read(), readNow: () => this.readNow() };
    this.scheduler = new Interactive({
      interruption: job.interruption,
      symbolize: (script, line, column) => this.symbolize(script, line, column),
      host: {
        ...host,
        write: (fd, data) => this.write(fd, data),
        flush: () => this.flush(),
        capability: (name) => (name === "stdin" ? stdin : host.capability?.(name)),
      },
    });
    this.go = runtimeObject({ ...runtime, checkpoint: this.scheduler.checkpoint });
    const native = (path: string): object | undefined => this.natives.get(path);
    Object.assign(globalThis, { go$$runtime: this.go, go$$native: native, go$$extend: extend });
    port.on("message", (request: ReplRequest) => {
      if (request.repl === "run") void this.run(request.executable, request.methods);
      else if (request.repl === "interrupt") this.scheduler.interrupt();
      else if (request.repl === "input") this.deliver?.(request.text);
    });
  }

  private async run(executable: Executable, methods: readonly string[]): Promise<void> {
    Object.assign(this.modules, await loadCapabilities(executable.capabilities));
    this.flush();
    this.running = true;
    this.midLine = false;
    const program = this.load(executable, methods);
    const ending = await this.scheduler.run(program);
    this.flush();
    this.running = false;
    this.report({ repl: "ended", ending, progress: program.progress(), midLine: this.midLine });
  }

  private load({ code, sites, natives }: Executable, methods: readonly string[]): Program & { progress(): number } {
    for (const [path, text] of Object.entries(natives)) {
      if (this.natives.has(path)) continue;
      const create = runInThisContext(`(function (runtime) {"use strict";\n${text}\n})`, `goferry-native/${path}`);
      this.natives.set(path, create(this.go));
    }
    this.lateMethods.expect(methods.map((name) => runtime.memberName(name, 0)));
    const script = `goferry-entry-${this.scripts.size}`;
    this.scripts.set(script, symbolizer(sites));
    return runInThisContext(code, script);
  }

  private symbolize(script: string, line: number, column: number): Frame | undefined {
    const frame = this.scripts.get(script)?.(line, column);
    return frame?.file === this.job.hiddenFile ? undefined : frame;
  }

  private write(fd: 1 | 2, data: string | Uint8Array): void {
    if (data.length === 0) return;
    this.midLine = data.at(-1) !== (typeof data === "string" ? "\n" : 10);
    if (this.running || !this.job.terminal) return this.host.write(fd, data);
    const bytes = typeof data === "string" ? data : Buffer.from(data).toString("latin1");
    const last = this.held.at(-1);
    if (last?.fd === fd) last.bytes += bytes;
    else this.held.push({ fd, bytes });
  }

  private flush(): void {
    for (const output of this.held.splice(0)) this.report({ repl: "output", ...output });
    this.host.flush?.();
  }

  /** Entries and the program share standard input, so the main thread hands it over a line at a time. */
  private read(): Promise<Uint8Array | null> {
    this.flush();
    this.report({ repl: "read" });
    return new Promise((resolve) => (this.deliver = (text) => resolve(text === null ? null : Buffer.from(text))));
  }

  /** For `/dev/stdin`. Other messages must wait for the event loop, and any request but input ends the wait. */
  private readNow(): Uint8Array | null {
    this.flush();
    this.report({ repl: "read" });
    for (;;) {
      const request = receiveMessageOnPort(this.port)?.message as ReplRequest | undefined;
      if (request?.repl === "input") return request.text === null ? null : Buffer.from(request.text);
      if (request) setImmediate(() => this.port.emit("message", request));
      if (request?.repl) throw runtime.systemError("EINTR");
      Atomics.wait(this.job.interruption, 0, 0, 10);
    }
  }

  private report(message: ReplReport): void {
    this.port.postMessage(message);
  }
}

export function serveRepl(port: MessagePort, data: ThreadData, job: ReplJob): Promise<void> {
  const modules: Record<string, Capability> = {};
  // The host lets the thread end once nothing but a message could wake it, and here an entry is such a message.
  new MessageChannel().port1.on("message", () => {});
  return hostInThread(
    port,
    data,
    ["repl"],
    (context) => capabilityLookup(modules, context),
    (host) => new ReplThread(port, job, host, modules).scheduler.exited,
  );
}
