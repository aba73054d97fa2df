import { Blocking } from "../analysis/blocking.js";
import { CallGraph, CallNode } from "../analysis/call-graph.js";
import { Reachability } from "../analysis/reachability.js";
import { anything, type CallSite, splitSymbol, symbolOf } from "../analysis/summary.js";
import type { CompiledPackage, Unit } from "../emit/unit.js";
import { initializationOrder, type LinkedPackage, liveUnits, type Program } from "./program.js";
import { helperText, Renderer, type SiteHelpers } from "./renderer.js";
import { type Script, scriptForm, sitesOf } from "./script.js";
import { initUnit } from "./startup.js";

/**
 * Code to evaluate in the global scope, after all earlier increments. It finds the runtime as `go$$runtime` and native
 * code by `go$$native(path)`, and adds methods by `go$$extend(target, source)`. Its value is `{ init, main, progress }`.
 */
export type Increment = Script;

/** Answers for a program of which any part may yet be run by any goroutine. */
class OpenBlocking extends Blocking {
  override runsInGoroutine(): boolean {
    return true;
  }
}

/**
 * Links a program that grows, as that of a REPL does. Code that is loaded cannot change, so every answer is one that no
 * later code can make wrong: a dynamic call may always block, and a type that reaches an interface has all its methods.
 */
export class IncrementalLinker {
  private readonly reachability: Reachability<CompiledPackage>;
  private readonly loaded = new Set<string>();
  private readonly prefixes = new Map<string, string>();
  private count = 0;

  constructor(
    load: (path: string) => CompiledPackage,
    private readonly helpers: SiteHelpers,
  ) {
    this.reachability = new Reachability(load, false);
  }

  /** Gives all of `part`, and what it needs that is not loaded. `main` and `progress` name two of its units. */
  add(part: CompiledPackage, main: string, progress: string): Increment {
    const entry = { ...part, units: part.units.map((unit) => lateBound(part.path, unit)) };
    this.reach(entry);
    const live = new Map(this.reachability.live);
    for (const unit of entry.units) live.set(symbolOf(entry.path, unit.name), { pkg: entry, unit });
    const fresh = new Map([...live].filter(([symbol]) => !this.loaded.has(symbol)));
    const packages = [...initializationOrder(this.reachability), entry].map((pkg) => newUnits(pkg, fresh, live));
    const graph = openGraph(live, entry);
    const program: Program = {
      entry,
      options: {},
      packages,
      live,
      graph,
      blocking: new OpenBlocking(graph, { hosted: true }),
    };
    const increment = this.render(program, symbolOf(entry.path, main), symbolOf(entry.path, progress));
    for (const symbol of this.reachability.live.keys()) this.loaded.add(symbol);
    return increment;
  }

  private reach(entry: CompiledPackage): void {
    const { reachability } = this;
    const refs = entry.units.flatMap((unit) => [...unit.refs, ...(unit.reflectRefs ?? [])]);
    for (const path of entry.imports) reachability.require(path);
    reachability.mark(refs.filter((symbol) => !symbol.startsWith(entry.path + ":")));
    // A map's iterator also visits what is added meanwhile.
    for (const [symbol, { unit }] of reachability.live)
      reachability.mark((unit.methods ?? []).map((method) => symbol + method));
  }

  private prefixOf(path: string): string {
    if (!this.prefixes.has(path))
      this.prefixes.set(path, `${path.replace(/^.*\/|\W/g, "_")}$${this.prefixes.size}$`.replace(/^\d/, "_$&"));
    return this.prefixes.get(path)!;
  }

  private render(program: Program, main: string, progress: string): Increment {
    const own = `go$${++this.count}$`;
    const bindings = new Map<string, string>();
    const natives = new Set<string>();
    const bind = (name: string, value: string): string => (bindings.set(name, `const ${name} = ${value};`), name);
    const nameOf = (symbol: string): string => {
      const [path, name] = splitSymbol(symbol);
      if (path === "") return bind(own + name, `go$$runtime.${name}`);
      if (!name.startsWith("@")) return this.prefixOf(path) + name;
      natives.add(path);
      return bind(own + this.prefixOf(path) + name.slice(1), `go$$native(${JSON.stringify(path)}).${name.slice(1)}`);
    };
    const copyOf = (helper: string): string =>
      bind(`${own}${helper}$copy`, `function${helperText(this.helpers[helper], nameOf)}`);
    const renderer = new Renderer(program, { ...scriptForm, nameOf, copyOf });
    for (const linked of program.packages) {
      for (const unit of linked.units) {
        const isReplaceable = linked.pkg === program.entry && isFunction(unit);
        // As an expression, a function that calls itself goes on doing so after it is replaced.
        if (isReplaceable) renderer.write(`var ${nameOf(symbolOf(linked.pkg.path, unit.name))} = `);
        renderer.render(linked, unit);
        if (isReplaceable) renderer.write(";\n");
      }
      renderLateMethods(renderer, linked, nameOf);
    }
    renderer.render(program.packages[0], initUnit(program, own + "$init"));
    renderer.write(`({ init: ${own}$init, main: ${nameOf(main)}, progress: () => ${nameOf(progress)} });\n`);
    return {
      code: `"use strict"; ${[...bindings.values()].join(" ")}\n${renderer.text}`,
      natives: [...natives],
      sites: sitesOf(renderer.mappings),
    };
  }
}

const isFunction = (unit: Unit): boolean =>
  unit.functions !== undefined && unit.parent === undefined && unit.initRank === undefined;

/** Any function of the growing package may be replaced by one that blocks, so a call of another is a dynamic call. */
function lateBound(path: string, unit: Unit): Unit {
  const self = isFunction(unit) ? symbolOf(path, unit.name) : undefined;
  const rebind = (site: CallSite): CallSite =>
    "symbol" in site.callee && site.callee.symbol !== self && splitSymbol(site.callee.symbol)[0] === path
      ? { ...site, callee: { signature: anything } }
      : site;
  const functions = unit.functions?.map((summary) => ({ ...summary, calls: summary.calls.map(rebind) }));
  return { ...unit, functions, provides: undefined };
}

/** The call graph, in which every dynamic call may reach code to come, which blocks and may call any of the entry's. */
function openGraph(live: Program["live"], entry: CompiledPackage): CallGraph {
  const graph = new CallGraph(live);
  const future = new CallNode({ name: "", calls: [], blocks: true });
  for (const node of graph.nodes) if (!node.summary) node.calls(future);
  for (const unit of entry.units) for (const node of graph.functionsOf(unit)) future.calls(node);
  graph.nodes.push(future);
  return graph;
}

/** A function that initialises variables is declared again for its new steps, and holds only those. */
function newUnits(pkg: CompiledPackage, fresh: Program["live"], live: Program["live"]): LinkedPackage {
  const { units, members } = liveUnits(pkg, fresh);
  const parents = [...members].filter(([, [first]]) => first.initRank !== undefined).map(([name]) => name);
  const again = parents.map((name) => symbolOf(pkg.path, name)).filter((symbol) => !fresh.has(symbol));
  return { pkg, members, units: [...units, ...again.map((symbol) => live.get(symbol)!.unit)] };
}

/** Methods of types that an earlier increment declared. */
function renderLateMethods(renderer: Renderer, linked: LinkedPackage, nameOf: (symbol: string) => string): void {
  for (const [parent, methods] of linked.members) {
    if (linked.units.some(({ name }) => name === parent)) continue;
    const target = nameOf(symbolOf(linked.pkg.path, parent));
    for (const method of methods) {
      // The methods of a type that is not a struct are the entries of a table, which it lacks until it has one.
      const { inTable } = method;
      const table = `typeof ${target} === "undefined" ? (globalThis.${target} = {}) : ${target}`;
      renderer.write(inTable ? `go$$extend(${table}, {\n` : `go$$extend(${target}, class {\n`);
      renderer.render(linked, method);
      renderer.write("});\n");
    }
  }
}
