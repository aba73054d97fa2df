import type { FunctionFacts } from "../analysis/facts.js";
import { importsOf } from "../analysis/index.js";
import { isExportedName } from "../analysis/summary.js";
import type { Syntax } from "../analysis/syntax.js";
import type { CheckedPackage } from "../checker/info.js";
import type { Func, Var } from "../checker/objects.js";
import type { Type } from "../checker/types.js";
import type * as ast from "../parser/ast.js";
import type { Declaration, FunctionDeclaration } from "./declarations.js";
import { type EffectScope, Effects } from "./facts/effects.js";
import { Usages } from "./facts/usage.js";
import type { Level } from "./level.js";
import type { LowerOptions, PackageLowering } from "./lower/package-lowering.js";
import type { Symbols } from "./symbols.js";
import type { Fn } from "./tree.js";
import { functionsOf } from "./walk.js";

/** With `accesses`, code reports what it does. With `switches`, it also lets others run before each operation. */
export type Instrumentation = "accesses" | "switches";

export interface TreeOptions extends Pick<LowerOptions, "facts" | "links" | "embed" | "comments" | "replaceable"> {
  readonly level: Level;
  /** No source package of the program imports `unsafe`, so only its own code can reach what a package does not export. */
  readonly sealed?: boolean;
  /** Another package imports it, as an external test may even a `main` package. */
  readonly imported?: boolean;
  /** Every `for` loop yields, and loops and functions call `checkpoint`, which the host adds to the runtime. */
  readonly interruptible?: boolean;
  /** Instruments the package for src/explore. The result can only be linked as a script. */
  readonly instrument?: Instrumentation;
}

/** Packages that never set a field of the program's by reflection, nor hand it structs to convert. */
const inertPackages =
  /^(bufio|bytes|cmp|container\/\w+|context|errors|fmt|hash(\/\w+)?|internal\/godebug\/defaults|io|iter|log|maps|math(\/.*)?|os|regexp|runtime|slices|sort|strconv|strings|sync(\/atomic)?|text\/tabwriter|time|unicode(\/\w+)?)$/;

/** A lowered package, with what its passes share. */
export class PackageTree implements EffectScope {
  readonly checked: CheckedPackage;
  readonly symbols: Symbols;
  readonly syntax: Syntax;
  readonly standard: boolean;
  readonly functions: Fn[];
  readonly declared = new Map<string, FunctionDeclaration>();
  readonly puns: boolean;
  /** It is a command that no other package imports, and whose imports never write to its values. */
  readonly closed: boolean;
  /** The struct types whose values are shared like strings. */
  readonly frozen = new Set<Type>();
  /** The package variables that are the one element of a typed array, where a store allocates nothing. */
  readonly unboxed = new Set<Var>();
  private knownUsages: Usages | undefined;
  private knownEffects: Effects | undefined;

  constructor(
    private readonly lowering: PackageLowering,
    readonly declarations: Declaration[],
    readonly options: TreeOptions,
  ) {
    ({ checked: this.checked, symbols: this.symbols, standard: this.standard } = lowering);
    this.syntax = lowering.analysis.syntax;
    this.functions = functionsOf(declarations);
    for (const it of options.replaceable ? [] : declarations)
      if (it.kind === "function") this.declared.set(this.symbols.own(it.name), it);
    const imports = importsOf(this.checked.input.files);
    this.puns = lowering.importsUnsafe;
    const isCommand = this.checked.pkg.name === "main" && !options.imported && !options.replaceable;
    this.closed = isCommand && options.sealed === true && imports.every((path) => inertPackages.test(path));
  }

  /** Whether only this package's code can store to its variable or field of this name, or call its function. */
  owns(name: string): boolean {
    // The library's native code writes to the fields of its structs.
    if (this.standard || this.options.replaceable || !this.options.sealed) return false;
    return this.closed || !isExportedName(name);
  }

  addFunction(declaration: FunctionDeclaration): void {
    this.declarations.push(declaration);
    this.functions.push(declaration.fn);
    this.declared.set(this.symbols.own(declaration.name), declaration);
  }

  /** The file whose module holds a function, and whose variables it can assign to. A method goes with its type. */
  homeOf({ file, base }: FunctionDeclaration): number {
    const pos = base?.origin.object.pos;
    const holds = ({ source }: ast.File): boolean => source.base <= pos! && pos! < source.base + source.text.length;
    return pos === undefined ? file : this.checked.input.files.findIndex(holds);
  }

  /** Declares a package variable of our own, which is undefined at first, and gives its symbol. */
  addVariable(base: string, file: number, type: Type): string {
    const name = this.symbols.uniqueName(base);
    const about = { name, file, type, exported: false, variable: undefined, value: undefined, steps: [] };
    this.declarations.push({ kind: "variable", ...about });
    return this.symbols.own(name);
  }

  get usages(): Usages {
    return (this.knownUsages ??= new Usages(this.functions));
  }

  /** A pass calls this once it has added locals, or changed which are mentioned where. */
  forgetUsages(): void {
    this.knownUsages = undefined;
  }

  get effects(): Effects {
    this.knownEffects ??= new Effects(this, this.usages, this.functions);
    this.knownEffects.usages = this.usages;
    return this.knownEffects;
  }

  facts(symbol: string): FunctionFacts | undefined {
    return symbol.startsWith(this.symbols.own("")) ? undefined : this.options.facts(symbol);
  }

  factsOf(func: Func): FunctionFacts {
    return this.lowering.factsOf(func);
  }
}
