import { type CallSite, type FunctionSummary, type Provision, splitSymbol } from "../analysis/summary.js";
import type { TypeParam } from "../checker/types.js";
import type { PackageTree } from "../ir/package-tree.js";
import type { Symbols } from "../ir/symbols.js";
import type * as ir from "../ir/tree.js";
import { visitAll } from "../ir/walk.js";
import type { Pos, SourceFile } from "../parser/source.js";
import { type CallKey, type Doc, isEmpty } from "./doc.js";
import { LocalNames } from "./names.js";
import type { Unit } from "./unit.js";

/** What the declarations of one package share while they are printed. */
export class PackagePrinter {
  readonly units: Unit[] = [];
  /** The descriptors of unnamed types that have been declared, by type key. */
  readonly hoisted = new Map<string, string>();
  readonly namedDescriptors = new Set<string>();

  /** Without `typed`, it prints JavaScript: the same code without its types. */
  constructor(
    readonly tree: PackageTree,
    readonly typed: boolean,
  ) {}
}

/** A statement that a jump can name, while it is printed. */
export interface Labelled {
  readonly target: ir.Target;
  readonly form: "loop" | "switch" | "block";
  label?: string;
}

/** A function while its body is printed. */
export interface Frame {
  readonly fn: ir.Fn;
  readonly index: number;
  readonly targets: Labelled[];
  /** The references that TypeScript takes for literals by now. */
  narrowed: readonly ir.Expr[];
}

/** The state of printing one declaration. */
export class Printer {
  readonly typed: boolean;
  readonly symbols: Symbols;
  readonly names: LocalNames;
  readonly describedParams = new Set<TypeParam>();
  /** For each list of deferred calls, the function that runs it. */
  readonly deferrers = new Map<ir.Local, number>();
  /** The declarations of temporaries that the present statement assigns to within an expression. */
  hoisted: Doc[] = [];
  frame!: Frame;
  /** The Go line that was marked last. */
  line = 0;
  private readonly source: SourceFile | undefined;
  private readonly refs = new Set<string>();
  private readonly typeRefs = new Set<string>();
  private readonly provisions: Provision[] = [];
  private readonly functions = new Map<ir.Fn, number>();
  private readonly summaries: FunctionSummary[] = [];
  private readonly stores = new Set<string>();
  private inType = false;

  constructor(
    readonly pkg: PackagePrinter,
    private readonly file?: number,
    fn?: ir.Fn,
  ) {
    const { symbols, checked } = pkg.tree;
    [this.typed, this.symbols] = [pkg.typed, symbols];
    this.source = file === undefined ? undefined : checked.input.files[file].source;
    let written: Set<string> | undefined;
    // Nobody reads the names of JavaScript, so there a temporary may take one that a variable then goes without.
    const isReserved = (name: string): boolean => pkg.typed && !!fn && (written ??= variableNames(fn)).has(name);
    this.names = new LocalNames((name) => symbols.isTopLevel(name), isReserved);
  }

  /** What only TypeScript has. */
  types(print: () => Doc): Doc {
    if (!this.typed) return "";
    const { inType } = this;
    this.inType = true;
    const doc = print();
    this.inType = inType;
    return doc;
  }

  /** Records that the code needs a symbol that it does not name. */
  need(symbol: string): void {
    (this.inType ? this.typeRefs : this.refs).add(symbol);
  }

  /** Prints what an assignment stores to. Naming a package variable there is no use of it to TypeScript. */
  storeTo(variable: string, print: () => Doc): Doc {
    const isOnlyStored = this.stores.has(variable) || !this.refs.has(variable);
    const doc = print();
    if (this.typed && isOnlyStored) this.stores.add(variable);
    return doc;
  }

  ref(symbol: string): Doc {
    this.stores.delete(symbol);
    if (!symbol.startsWith(":") && !symbol.includes(":@")) this.need(symbol);
    return { ref: symbol };
  }

  /** The index of a function among the unit's. */
  indexOf(fn: ir.Fn): number {
    let index = this.functions.get(fn);
    if (index === undefined) {
      const summary: FunctionSummary = { name: fn.name, calls: [] };
      for (const fact of ["blocks", "locks", "polls", "spawns", "spins"] as const) if (fn[fact]) summary[fact] = true;
      if (fn.unsupported) summary.unsupported = fn.unsupported;
      this.functions.set(fn, (index = this.summaries.push(summary) - 1));
    }
    return index;
  }

  get summary(): FunctionSummary {
    return this.summaries[this.frame.index];
  }

  /** Prints the inside of a function. One that only forwards is a part of the function around it to the linker. */
  inFunction<T>(fn: ir.Fn, print: () => T): T {
    const { frame, hoisted } = this;
    this.frame = {
      fn,
      index: fn.forwards ? (frame?.index ?? -1) : this.indexOf(fn),
      targets: [],
      narrowed: frame?.narrowed ?? [],
    };
    this.hoisted = [];
    const result = this.names.inBlock(print);
    [this.frame, this.hoisted] = [frame, hoisted];
    return result;
  }

  private calleeOf(callee: ir.Callee): CallSite["callee"] {
    return "fn" in callee ? { local: this.indexOf(callee.fn) } : callee;
  }

  /** Records a call, and gives the key by which holes refer to it. */
  addCall(callee: ir.Callee, more: Omit<CallSite, "callee">, caller = this.frame.index): CallKey {
    return [caller, this.summaries[caller].calls.push({ callee: this.calleeOf(callee), ...more }) - 1];
  }

  provide(provision: ir.Provision): void {
    this.provisions.push({ ...provision, callee: this.calleeOf(provision.callee) });
  }

  lineOf(pos: Pos): number {
    return this.source!.line(pos);
  }

  /** Marks the Go position of the code that follows, for traces and source maps. */
  mark(pos: Pos | undefined): Doc {
    return this.frame?.fn.forwards ? "" : this.position(pos, this.frame?.index ?? -1);
  }

  /** Marks where a function that only forwards starts, under its own name. */
  markStart(fn: ir.Fn): Doc {
    return this.position(fn.at?.pos, this.indexOf(fn));
  }

  private position(pos: Pos | undefined, fn: number): Doc {
    const { source } = this;
    if (pos === undefined || !source) return "";
    const offset = pos - source.base;
    // A source map counts UTF-16 units; past this width the column is not worth the search.
    const start = Math.max(0, offset - 400);
    const column = offset - start - source.text.slice(start, offset).lastIndexOf("\n") - 1;
    return { at: [(this.line = source.line(pos)), column, fn] };
  }

  /** Marks a position, unless its line is marked already. */
  markLine(pos: Pos | undefined): Doc {
    return pos === undefined || !this.source || this.source.line(pos) === this.line ? "" : this.mark(pos);
  }

  /** Adds the finished declaration to its package. */
  finish(name: string, doc: Doc, extra: Partial<Unit> = {}): void {
    const refs = [...this.refs];
    const typeRefs = [...this.typeRefs].filter((symbol) => !this.refs.has(symbol));
    const packages = new Set(
      [...refs, ...typeRefs].map((symbol) => this.symbols.packageNames.get(splitSymbol(symbol)[0])),
    );
    const shadows = [...this.names.used].filter((local) => packages.has(local) || local === "go");
    this.pkg.units.push({
      name,
      doc: isEmpty(doc) ? "" : doc,
      refs,
      ...(typeRefs.length > 0 && { typeRefs }),
      ...(this.file !== undefined && { file: this.file }),
      ...(this.summaries.length > 0 && { functions: this.summaries }),
      ...(this.provisions.length > 0 && { provides: this.provisions }),
      ...(this.stores.size > 0 && { stores: [...this.stores] }),
      ...(shadows.length > 0 && { shadows }),
      ...extra,
    });
  }
}

/** The names that the source gives to the function's variables. */
function variableNames(fn: ir.Fn): Set<string> {
  const names = new Set<string>();
  const add = (locals: readonly (ir.Local | undefined)[]): void =>
    locals.forEach((local) => local && local.role !== "temporary" && names.add(local.name));
  add(fn.params);
  visitAll(fn.body, {
    expr: (x) => void (x.kind === "closure" && add(x.fn.params)),
    stmt(s) {
      if (s.kind === "declare") add([s.local]);
      else if (s.kind === "unpack") add(s.targets.map((target) => target?.local));
      else if (s.kind === "each") add(s.locals);
    },
  });
  return names;
}
