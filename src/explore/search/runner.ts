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
import { Controlled } from "./controlled.js";
import { Limits } from "./limits.js";
import { steady } from "./policies.js";
import type { Conditions, Policy } from "./steps.js";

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
  /** Its tests, examples and fuzz targets. */
  readonly tests?: readonly { readonly name: string; readonly isParallel: boolean }[];
  /** The host's TLS, which reaches nothing outside, and its files, which are only read. It stays in one thread. */
  readonly granted?: (name: "tls" | "files") => unknown;
}

/** How one schedule is run. */
export interface Attempt extends Conditions {
  readonly record?: boolean;
  readonly write?: Host["write"];
}

/** Stands for the name of a test, and means all those that call `Parallel`. */
export const together = "*";

/** Names the only tests that package testing is to run, or with `?` asks which it would. */
const testsVariable = "GOFERRY_TESTS";

const decoder = new TextDecoder();
const textOf = (data: string | Uint8Array): string =>
  typeof data === "string" ? fromUtf8(data) : decoder.decode(data);

/** Passes output on, and collects the names of the tests that it says have failed. */
function noting(failed: string[], write: Host["write"] | undefined): Host["write"] {
  return (fd, data) => {
    for (const [, name] of textOf(data).matchAll(/^.?--- FAIL: (\S+)/gm)) failed.push(name);
    write?.(fd, data);
  };
}

/** What the runners of one program's tests share. */
interface Loaded {
  readonly program: Evaluated;
  readonly triesLocks: boolean;
  readonly stateless: Map<string, object>;
  instance?: ProgramInstance;
  hostRoot?: Original;
}

/** The native code of these packages has only tables, or state that hangs on the program's own values. */
const keepsNothing =
  /^(sync(\/atomic)?|bytes|context|fmt|math(\/bi\w+)?|strconv|strings|unicode\/utf8|internal\/(dynamic|sorting)|crypto\/(md5|sha\d+|cipher|hpke|internal\/\w+))$/;

/** Runs schedules of one program, or of one of its tests, each with fresh state. */
export class Runner {
  private readonly env: Host["env"];

  constructor(
    readonly target: Target,
    readonly test?: string,
    private readonly loaded: Loaded = {
      program: evaluate(target.executable),
      triesLocks: /TryR?Lock/.test(target.executable.code),
      stateless: new Map(),
    },
  ) {
    const { env = {}, tests = [] } = target;
    const names = test === together ? tests.filter((each) => each.isParallel).map(({ name }) => name) : [test];
    this.env = test === undefined ? env : { ...env, [testsVariable]: names.join() };
  }

  only(test: string | undefined): Runner {
    return new Runner(this.target, test, this.loaded);
  }

  /** What to search, each by itself. The program is asked, since its flags and `TestMain` decide which tests run. */
  selectedTests(): (string | undefined)[] {
    const { tests = [] } = this.target;
    if (tests.length === 0) return [undefined];
    let printed = "";
    const write: Host["write"] = (_fd, data) => void (printed += textOf(data));
    const isOver = (): boolean => printed.includes(`${testsVariable}=`);
    const policy: Policy = { ...steady, next: (run, enabled) => (isOver() ? null : steady.next(run, enabled)) };
    this.only("?").run(policy, { seed: 0, maxSteps: 1_000_000, foresees: false, write });
    const names = new RegExp(`${testsVariable}=(.*)`).exec(printed)?.[1].split(",");
    if (names === undefined) return [undefined];
    const selected = tests.filter(({ name }) => names.includes(name));
    const alone = [...new Set(selected.map(({ name }) => name))];
    return selected.filter(({ isParallel }) => isParallel).length > 1 ? [...alone, together] : alone;
  }

  run(policy: Policy, { write, record = false, ...conditions }: Attempt): Controlled {
    const { program, triesLocks } = this.loaded;
    const failedTests: string[] = [];
    const limits = new Limits();
    const run = new Controlled({
      host: this.host(limits, this.target.testing ? noting(failedTests, write) : write),
      failedTests,
      symbolize: program.symbolize,
      virtualTime: true,
      race: true,
      testing: this.target.testing ?? false,
      isExample: this.test?.startsWith("Example"),
      findsTests: this.target.testing && (this.test ?? together) === together,
      hearsSignals: this.target.executable.capabilities.includes("signals"),
      policy,
      record,
      triesLocks,
      ...conditions,
    });
    run.startMain(this.freshInstance(limits));
    run.drive();
    limits.settle(run);
    return run;
  }

  private freshInstance(limits: Limits): ProgramInstance {
    const { program, stateless } = this.loaded;
    const instance = (this.loaded.instance ??= program.instantiate(instrumentedRuntime()));
    instance.restart?.((path) => {
      const natives = stateless.get(path) ?? instrumentedNatives(path, program.native(path, instrumentedRuntime()));
      if (keepsNothing.test(path)) stateless.set(path, natives);
      return path === "testing" ? limits.testingNatives(natives) : natives;
    });
    return instance;
  }

  private files(limits: Limits): FileSystem {
    const { files, directory, granted } = this.target;
    if (directory === undefined) return new MemoryFileSystem(files);
    const root = (this.loaded.hostRoot ??= Original.root(granted?.("files") as FileSystem));
    const onLive = (path: string): void => limits.meet(`use ${fromUtf8(path)}`);
    return new MemoryFileSystem({}, directory.replace(/^(?=[A-Za-z]:)/, "/"), { root, onLive });
  }

  private host(limits: Limits, write: Host["write"] = () => {}): Host {
    const { args, stdin = "", granted } = this.target;
    const services: Record<string, unknown> = {};
    const inMemory: Record<string, (() => unknown) | undefined> = {
      stdin: () => memoryStdin(stdin),
      files: () => this.files(limits),
      network: () => limits.network(),
      tls: () => granted?.("tls"),
    };
    return {
      args,
      env: this.env,
      write,
      now: Date.now,
      monotonic: () => performance.now(),
      wait: () => () => {},
      capability: (name) => (services[name] ??= inMemory[name] ? inMemory[name]() : limits.lacks(name)),
    };
  }
}
