import { evaluate, type Evaluated, type Executable, type ProgramInstance } from "../../compiler/executable.js";
import { MemoryFileSystem } from "../../host/memory/files.js";
import { memoryStdin } from "../../host/memory/stdin.js";
import { Original } from "../../host/memory/underlay.js";
import type { FileSystem } from "../../runtime/files.js";
import type { Host } from "../../runtime/host.js";
import { fromUtf8 } from "../../runtime/values/text.js";
import type { Sources } from "../report/timeline.js";
import { instrumentedRuntime } from "../instrument/hooks.js";
import { instrumentedNatives } from "../instrument/natives.js";
import { Controlled, type ControlOptions, type Policy } from "./controlled.js";
import { Limits } from "./limits.js";
import { digest } from "./schedule.js";

/** A program compiled with switch points, and the world that each of its schedules starts in. Plain data, but for `granted`. */
export interface Target {
  readonly executable: Executable;
  readonly sources: Sources;
  /** The program's name, then its arguments. */
  readonly args: readonly string[];
  readonly env?: Host["env"];
  readonly stdin?: string | Uint8Array;
  /** Each schedule gets its own copy of these, in memory, and can reach no others. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>;
  /** With this working directory, its files in memory start as copies of the host's instead. */
  readonly directory?: string;
  /** Whether it is a test program, whose exit code says if a test failed. */
  readonly testing?: boolean;
  /** The host's TLS, which reaches nothing outside, and its files, which are only read. It stays in one thread. */
  readonly granted?: (name: "tls" | "files") => unknown;
}

/** How one schedule is run. */
export interface Attempt extends Partial<Pick<ControlOptions, "record" | "maxSteps" | "deadline" | "examined">> {
  readonly seed: number;
  readonly write?: Host["write"];
}

/** Identifies the source, wherever it lies and however its lines end. */
export function sourceDigest({ sources }: Pick<Target, "sources">): string {
  return digest(
    Object.values(sources)
      .map((text) => digest(text.replaceAll("\r", "")))
      .sort()
      .join(),
  );
}

/** Passes output on, and collects the names of the tests that it says have failed. */
function noting(failed: string[], write: Host["write"] | undefined): Host["write"] {
  return (fd, data) => {
    const text = typeof data === "string" ? fromUtf8(data) : new TextDecoder().decode(data);
    for (const [, name] of text.matchAll(/^.?--- FAIL: (\S+)/gm)) failed.push(name);
    write?.(fd, data);
  };
}

/** Runs schedules of one program, each with fresh state. */
export class Runner {
  private readonly program: Evaluated;
  private readonly triesLocks: boolean;
  private instance: ProgramInstance | undefined;
  private hostRoot: Original | undefined;
  private readonly stateless = new Map<string, object>();

  constructor(readonly target: Target) {
    this.program = evaluate(target.executable);
    this.triesLocks = /TryR?Lock/.test(target.executable.code);
  }

  run(
    policy: Policy,
    { seed, write, record = false, maxSteps = Infinity, deadline = Infinity, examined }: Attempt,
  ): Controlled {
    const { program, triesLocks } = this;
    const failedTests: string[] = [];
    const limits = new Limits();
    const run = new Controlled({
      host: this.host(limits, this.target.testing ? noting(failedTests, write) : write),
      failedTests,
      symbolize: program.symbolize,
      virtualTime: true,
      race: true,
      testing: this.target.testing ?? false,
      ...{ seed, policy, record, maxSteps, deadline, examined, triesLocks },
    });
    run.startMain(this.freshInstance(limits));
    run.drive();
    limits.settle(run);
    return run;
  }

  private freshInstance(limits: Limits): ProgramInstance {
    this.instance ??= this.program.instantiate(instrumentedRuntime());
    this.instance.restart?.((path) => {
      const natives =
        this.stateless.get(path) ?? instrumentedNatives(path, this.program.native(path, instrumentedRuntime()));
      // All that these two keep hangs on the program's own values.
      if (path === "sync" || path === "sync/atomic") this.stateless.set(path, natives);
      return path === "testing" ? limits.testingNatives(natives) : natives;
    });
    return this.instance;
  }

  private files(limits: Limits): FileSystem {
    const { files, directory, granted } = this.target;
    if (directory === undefined) return new MemoryFileSystem(files);
    const root = (this.hostRoot ??= Original.root(granted?.("files") as FileSystem));
    const onLive = (path: string): void => limits.meet(`use ${fromUtf8(path)}`);
    return new MemoryFileSystem({}, directory.replace(/^(?=[A-Za-z]:)/, "/"), { root, onLive });
  }

  private host(limits: Limits, write: Host["write"] = () => {}): Host {
    const { args, env = {}, stdin = "", granted } = this.target;
    const services: Record<string, unknown> = {};
    const inMemory: Record<string, (() => unknown) | undefined> = {
      stdin: () => memoryStdin(stdin),
      files: () => this.files(limits),
      network: () => limits.network(),
      tls: () => granted?.("tls"),
    };
    return {
      args,
      env,
      write,
      now: Date.now,
      monotonic: () => performance.now(),
      wait: () => () => {},
      capability: (name) => (services[name] ??= inMemory[name] ? inMemory[name]() : limits.lacks(name)),
    };
  }
}
