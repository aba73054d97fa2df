import { evaluate, runtimeFactory } from "../compiler/executable.js";
import { bridgePath } from "../bindings/go-writer.js";
import { type Library, runtimeName } from "../compiler/library.js";
import { fakeableClock } from "../host/browser/fakeable-clock.js";
import { ownJavaScript } from "../host/browser/javascript.js";
import { embeddedHost } from "../host/copied/embed.js";
import type { Job, Outcome, Products } from "../launch/compile.js";
import { productOf, withoutDetails } from "./outcome.js";
import { bindingsOf, type Disk, toRequest } from "../launch/request.js";
import type { Runner } from "../launch/jobs.js";
import { followSearch, Run } from "./running.js";
import type * as types from "./types.js";
import { grantedCapabilities, type World, worldHost, worldOf } from "../launch/world.js";

/** What differs between Node and a browser. */
export interface Platform {
  readonly disk: Disk | undefined;
  library(): Promise<Library>;
  compile<Kind extends keyof Products>(job: Job<Kind>): Promise<Outcome<Kind>>;
  readonly runner: Runner;
  /** Gives a lookup of the real capabilities with these names, where the platform has them. */
  capabilities(names: readonly string[]): Promise<(name: string) => unknown>;
}

interface Bridge {
  open(init: () => unknown, options: object): unknown;
}

function checkLimits<Options>(options: Options, names: readonly (keyof Options & string)[]): void {
  for (const name of names) {
    const value = options[name];
    const valid =
      value === undefined || (typeof value === "number" && (name === "maxMemoryMb" ? value > 0 : value >= 0));
    if (!valid) throw new RangeError(`the option ${name} must be a positive number, but is ${String(value)}`);
  }
}

/** The API, on one platform. */
export class Api {
  private newRuntime: (() => object) | undefined;

  constructor(private readonly platform: Platform) {}

  async check(source: types.Source, options: types.CheckOptions = {}): Promise<types.DetailedDiagnostic[]> {
    const outcome = await this.compile(options.command ? "commandCheck" : "check", source, options);
    if (!("diagnostics" in outcome)) return productOf(outcome) ?? [];
    return options.details ? outcome.diagnostics : outcome.diagnostics.map(withoutDetails);
  }

  async typeAt(source: types.Source, options: types.TypeAtOptions): Promise<types.TypeInfo | undefined> {
    const { file, line, column } = options;
    if (![line, column].every((count) => Number.isInteger(count) && count >= 1))
      throw new RangeError("the options line and column must be whole numbers, from 1");
    const request = toRequest(source, options, this.platform.disk);
    const outcome = await this.platform.compile({ kind: "declaration", request, place: { file, line, column } });
    const declaration = "diagnostics" in outcome ? null : productOf(outcome);
    return declaration === null ? undefined : { declaration };
  }

  async transpile(source: types.Source, options: types.TranspileOptions = {}): Promise<types.TranspileResult> {
    const [request, bindings] = [toRequest(source, options, this.platform.disk), bindingsOf(options.bindings)];
    const project = productOf(await this.platform.compile({ kind: "project", request, bindings }));
    const result: types.TranspileResult = { files: {}, sourceMaps: {} };
    for (const [path, text] of Object.entries(project)) {
      if (path.endsWith(".map")) result.sourceMaps[path.slice(0, -".map".length)] = text;
      else result.files[path] = text;
    }
    return result;
  }

  async run(source: types.Source, options: types.RunOptions = {}): Promise<types.RunResult> {
    checkLimits(options, ["timeoutMs", "maxOutputBytes", "maxMemoryMb"]);
    options.signal?.throwIfAborted();
    const { disk, runner } = this.platform;
    const { maxMemoryMb, race, leaks, timeline, replay } = options;
    const checks = { race, leaks, timeline, replay };
    const request = { ...toRequest(source, options, disk), race: race && replay === undefined };
    const job = { request, world: this.world(options), maxMemoryMb, checks };
    return new Promise((resolve, reject) => new Run(runner, job, options, resolve, reject));
  }

  async explore(source: types.Source, options: types.ExploreOptions = {}): Promise<types.Exploration> {
    checkLimits(options, ["runs", "timeMs"]);
    options.signal?.throwIfAborted();
    const { stdin, args, env, files, runs, timeMs, seed, shard, maxStallMs } = options;
    if (maxStallMs !== undefined && !(typeof maxStallMs === "number" && maxStallMs >= 0))
      throw new RangeError("the option maxStallMs must be a number from 0");
    if (
      shard &&
      !(
        Number.isInteger(shard.index) &&
        Number.isInteger(shard.count) &&
        shard.index >= 1 &&
        shard.index <= shard.count
      )
    ) {
      throw new RangeError("the option shard needs an index from 1 to its count");
    }
    const [request, world] = [
      toRequest(source, options, this.platform.disk),
      worldOf({ stdin, args, env, files, seed }),
    ];
    const search = { runs, timeMs, seed, shard, maxStallMs, announces: options.onFinding !== undefined };
    return followSearch(this.platform.runner, { request, world, search }, options);
  }

  async load<T>(source: types.Source, options: types.LoadOptions = {}): Promise<T> {
    const { platform } = this;
    const world = this.world(options);
    if (options.fakeTimers && options.virtualTime)
      throw new TypeError("the options fakeTimers and virtualTime exclude each other");
    const mocks = Object.entries(options.mocks ?? {});
    const functions = mocks.flatMap(([path, members]) =>
      Object.entries(members).map(([name, mock]) => {
        if (typeof mock !== "function") throw new TypeError(`the mock of ${path}.${name} must be a function`);
        return [`${path}.${name}`, mock.bind(members)];
      }),
    );
    const names = Object.fromEntries(mocks.map(([path, members]) => [path, Object.keys(members)]));
    const request = toRequest(source, options, platform.disk);
    const bindings = bindingsOf(options.bindings);
    const executable = productOf(await platform.compile({ kind: "library", request, mocks: names, bindings }));
    const real = await platform.capabilities(
      grantedCapabilities(world).filter((name) => executable.capabilities.includes(name)),
    );
    // The instance runs in the caller's thread, whose globals and streams must stay as they are.
    const granted = (name: string): unknown =>
      name === "javascript" && world.javascript ? ownJavaScript() : real(name);
    this.newRuntime ??= runtimeFactory((await platform.library()).store.read(runtimeName));
    const { instantiate, symbolize } = evaluate(executable);
    const { init, native } = instantiate(this.newRuntime());
    const { seed, virtualTime } = world;
    const clock = options.fakeTimers ? fakeableClock : undefined;
    const settings = { ...embeddedHost(worldHost(world, granted), options, clock), symbolize, seed, virtualTime };
    return (native(bridgePath) as Bridge).open(init, { ...settings, mocks: Object.fromEntries(functions) }) as T;
  }

  private world(options: types.WorldOptions): World {
    if (!this.platform.disk && options.hostFiles) throw new TypeError("hostFiles needs Node");
    return worldOf(options);
  }

  private compile<Kind extends keyof Products>(
    kind: Kind,
    source: types.Source,
    options: types.CompileOptions,
  ): Promise<Outcome<Kind>> {
    return this.platform.compile({ kind, request: toRequest(source, options, this.platform.disk) });
  }
}
