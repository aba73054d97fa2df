import { Blocking } from "../analysis/blocking.js";
import { CallGraph } from "../analysis/call-graph.js";
import { Reachability, type Reached } from "../analysis/reachability.js";
import { symbolOf } from "../analysis/summary.js";
import type { CompiledPackage, Unit } from "../emit/unit.js";
import { withStandIns } from "./stand-ins.js";

export interface LinkOptions {
  /** The entry package has no `main`, and a host calls into it once it is initialised. */
  readonly library?: boolean;
  /** Keep every declaration outside the bundled library, and the types that they mention: for `renderModules`. */
  readonly whole?: boolean;
  /** The script also gives `restart(native)`, which forgets all state far quicker than a new instance would. */
  readonly restartable?: boolean;
  /** Recursive functions become generators, so that the engine's stack does not limit their depth. */
  readonly deepRecursion?: boolean;
  /** The packages were compiled for src/explore. */
  readonly instrumented?: boolean;
}

/** A package's live declarations. */
export interface LinkedPackage {
  readonly pkg: CompiledPackage;
  /** In the order of emission, without the members of others. */
  readonly units: readonly Unit[];
  /** By the name of the declaration that encloses them. */
  readonly members: ReadonlyMap<string, readonly Unit[]>;
}

/** The declarations that a program needs, and what is known of them as a whole. */
export interface Program {
  readonly entry: CompiledPackage;
  readonly options: LinkOptions;
  /** In the order of initialisation. */
  readonly packages: readonly LinkedPackage[];
  readonly live: ReadonlyMap<string, Reached<CompiledPackage>>;
  readonly graph: CallGraph;
  readonly blocking: Blocking;
}

export function link(entryPath: string, load: (path: string) => CompiledPackage, options: LinkOptions = {}): Program {
  const reachability = new Reachability(
    options.library ? (path) => withStandIns(load(path)) : load,
    options.whole ?? false,
  );
  const entry = reachability.require(entryPath);
  reachability.mark(options.library ? [] : [symbolOf(entryPath, "main")]);
  for (const pkg of options.whole ? [...reachability.packages.values()] : []) {
    const units = pkg.standard ? [] : pkg.units.map((unit) => pkg.wholeUnit?.(unit.name) ?? unit);
    const declared = units.filter((unit) => unit.file !== undefined && !unit.derived);
    reachability.mark(declared.map((unit) => symbolOf(pkg.path, unit.name)));
  }
  const { live } = reachability;
  const graph = new CallGraph(live);
  const packages = initializationOrder(reachability).map((pkg) => liveUnits(pkg, live));
  return {
    entry,
    options,
    packages,
    live,
    graph,
    blocking: new Blocking(graph, { ...options, hosted: options.library }),
  };
}

/** Whether the live function `path:Func` or `path:Type.Method` is a generator. */
export function blocks({ graph, blocking }: Program, symbol: string): boolean {
  return blocking.blocks(graph.declared(symbol)!);
}

export const initBlocks = (program: Program): boolean =>
  initializers(program).some((symbol) => blocks(program, symbol));

/** The functions that initialise the program, in order. */
export function initializers({ packages }: Program): string[] {
  return packages.flatMap(({ pkg, units }) =>
    units
      .filter((unit) => unit.initRank !== undefined)
      .sort(byInitRank)
      .map((unit) => symbolOf(pkg.path, unit.name)),
  );
}

const byInitRank = (a: Unit, b: Unit): number => (a.initRank ?? 0) - (b.initRank ?? 0);

export function liveUnits(pkg: CompiledPackage, live: Program["live"]): LinkedPackage {
  const units: Unit[] = [];
  const members = new Map<string, Unit[]>();
  for (const { name } of pkg.units) {
    const unit = live.get(symbolOf(pkg.path, name))?.unit;
    if (!unit || unit.doc === "") continue;
    if (unit.parent === undefined) units.push(unit);
    else if (!members.get(unit.parent)?.push(unit)) members.set(unit.parent, [unit]);
  }
  for (const list of members.values()) list.sort(byInitRank);
  return { pkg, units, members };
}

/** The specification's order: of the packages whose imports are all initialised, the first by import path. */
export function initializationOrder({ packages, dependencies }: Reachability<CompiledPackage>): CompiledPackage[] {
  // The library goes first, since a dependency between two of its packages may run through one that was never loaded.
  const pending = [...packages.values()].sort(
    (a, b) => Number(b.standard) - Number(a.standard) || (a.path < b.path ? -1 : 1),
  );
  const done = new Set<string>();
  const isReady = (pkg: CompiledPackage): boolean =>
    [...pkg.imports, ...dependencies.get(pkg.path)!].every(
      (path) => path === pkg.path || done.has(path) || !packages.has(path),
    );
  return pending.slice().map(() => {
    const [next] = pending.splice(Math.max(pending.findIndex(isReady), 0), 1);
    done.add(next.path);
    return next;
  });
}
