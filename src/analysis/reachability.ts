import {
  allMethods,
  isExportedName,
  selectorOf,
  splitSymbol,
  type SummarizedPackage,
  type Summary,
  symbolOf,
} from "./summary.js";

export interface Reached<P extends SummarizedPackage> {
  readonly pkg: P;
  readonly unit: P["units"][number];
}

/** The runtime itself calls these, to print a panic's value. */
const runtimeSelectors = ["Error", "String", "RuntimeError"];

/** Library packages that make themselves known as they are initialised, by the function that asks after them. */
const registries: Readonly<Record<string, readonly string[]>> = {
  "crypto:Hash.Available": ["crypto/md5", "crypto/sha1", "crypto/sha256", "crypto/sha3", "crypto/sha512"],
};

/**
 * Finds the declarations that a program needs. A method enters its type's table when values of the type can reach an
 * interface and some reachable code mentions the method's name. A package is loaded only when something in it is reached.
 */
export class Reachability<P extends SummarizedPackage> {
  /** By symbol, in the order of discovery. */
  readonly live = new Map<string, Reached<P>>();
  readonly packages = new Map<string, P>();
  /** For each package, the packages that its live declarations refer to. */
  readonly dependencies = new Map<string, Set<string>>();
  private readonly units = new Map<string, Map<string, Summary>>();
  private readonly selectors = new Set<string>(runtimeSelectors.map(selectorOf));
  private readonly waiting = new Map<string, string[]>();
  private readonly queue: string[] = [];

  constructor(
    private readonly load: (path: string) => P,
    private readonly withTypes: boolean,
  ) {}

  /** Loads a package, and marks what it runs for effect. */
  require(path: string): P {
    let pkg = this.packages.get(path);
    if (pkg) return pkg;
    this.packages.set(path, (pkg = this.load(path)));
    this.units.set(path, new Map(pkg.units.map((unit) => [unit.name, unit])));
    this.dependencies.set(path, new Set());
    for (const unit of pkg.units) if (unit.root) this.queue.push(symbolOf(path, unit.name));
    if (!pkg.standard) for (const imported of pkg.imports) this.require(imported);
    return pkg;
  }

  mark(symbols: readonly string[]): void {
    for (const symbol of symbols) this.queue.push(symbol);
    for (let symbol; (symbol = this.queue.pop()) !== undefined;) {
      if (symbol.startsWith("#")) this.select(symbol);
      else if (!this.live.has(symbol)) this.reach(symbol);
    }
    for (const [asker, members] of Object.entries(registries)) if (this.live.has(asker)) this.requireImported(members);
    if (this.queue.length > 0) this.mark([]);
  }

  /** Loads those of the packages that the program imports, however indirectly. */
  private requireImported(paths: readonly string[]): void {
    const seen = new Set(this.packages.keys());
    for (const path of seen) {
      if (paths.every((wanted) => seen.has(wanted))) break;
      for (const imported of (this.packages.get(path) ?? this.load(path)).imports) seen.add(imported);
    }
    for (const path of paths) if (seen.has(path)) this.require(path);
  }

  private reach(symbol: string): void {
    const [path, name] = splitSymbol(symbol);
    const pkg = this.require(path);
    const unit = pkg.wholeUnit?.(name) ?? this.units.get(path)!.get(name);
    if (!unit) throw new Error(`the linker found no declaration of ${symbol}`);
    this.live.set(symbol, { pkg, unit });
    const dependencies = this.dependencies.get(path)!;
    for (const ref of this.withTypes && unit.typeRefs ? [...unit.refs, ...unit.typeRefs] : unit.refs) {
      this.queue.push(ref);
      if (!ref.startsWith("#") && ref !== unit.linksTo) dependencies.add(splitSymbol(ref)[0]);
    }
    if (unit.parent) this.queue.push(symbolOf(path, unit.parent));
    if (this.selectors.has(allMethods)) this.queue.push(...(unit.reflectRefs ?? []));
    for (const method of unit.methods ?? []) {
      const selector = selectorOf(method);
      if (this.isSelected(selector)) this.queue.push(symbol + method);
      else this.waiting.set(selector, [...(this.waiting.get(selector) ?? []), symbol + method]);
    }
  }

  private isSelected(selector: string): boolean {
    return this.selectors.has(selector) || (this.selectors.has(allMethods) && isExportedName(selector.slice(1)));
  }

  private select(selector: string): void {
    if (this.selectors.has(selector)) return;
    this.selectors.add(selector);
    if (selector === allMethods)
      for (const { unit } of this.live.values()) this.queue.push(...(unit.reflectRefs ?? []));
    for (const name of selector === allMethods ? [...this.waiting.keys()] : [selector]) {
      if (!this.isSelected(name)) continue;
      for (const entry of this.waiting.get(name) ?? []) this.queue.push(entry);
      this.waiting.delete(name);
    }
  }
}
