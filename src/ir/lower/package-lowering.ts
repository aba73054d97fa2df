import type { FunctionFacts } from "../../analysis/facts.js";
import { type Analysis, importsOf } from "../../analysis/index.js";
import { receiverBase } from "../../analysis/shapes.js";
import type { CheckedPackage } from "../../checker/info.js";
import type { Func } from "../../checker/objects.js";
import type { Type } from "../../checker/types.js";
import type * as ast from "../../parser/ast.js";
import type { Pos } from "../../parser/source.js";
import type { Declaration } from "../declarations.js";
import type { Symbols } from "../symbols.js";
import { structsPassedAsUnsafe } from "./unsafe.js";

export interface LowerOptions {
  /** The facts of a function that is declared elsewhere, by its symbol. */
  facts(symbol: string): FunctionFacts;
  /** For a function without a body: the one that `//go:linkname` binds it to, or what is wrong with the link. */
  readonly links?: ReadonlyMap<Func, Func | string>;
  /** The files that a `//go:embed` directive names; `data` has one byte in each code unit. */
  embed?(patterns: string[], pos: Pos): { name: string; data: string }[];
  /** Keeps comments and line breaks. */
  readonly comments: boolean;
  /** Keeps the names and the arithmetic of constants. */
  readonly spelling: boolean;
  /** The race detector will see the code. */
  readonly instrumented?: boolean;
  /** Any function may be replaced later, as in the REPL, so no code may depend on the body of another. */
  readonly replaceable?: boolean;
}

/** What the declarations of one package share while they are lowered. */
export class PackageLowering {
  readonly declarations: Declaration[] = [];
  readonly standard: boolean;
  readonly importsUnsafe: boolean;
  readonly unsafeStructs: ReadonlySet<Type>;
  private readonly decls = new Map<Func, ast.FuncDecl>();
  private readonly ownFacts = new Map<Func, FunctionFacts>();

  constructor(
    readonly checked: CheckedPackage,
    readonly analysis: Analysis,
    readonly symbols: Symbols,
    readonly options: LowerOptions,
  ) {
    this.standard = checked.input.standard;
    this.importsUnsafe = importsOf(checked.input.files).includes("unsafe");
    this.unsafeStructs = this.importsUnsafe && !this.standard ? structsPassedAsUnsafe(checked.info) : new Set();
    for (const decl of checked.input.files.flatMap((file) => file.decls))
      if (decl.kind === "FuncDecl") this.decls.set(checked.info.defs.get(decl.name) as Func, decl);
  }

  factsOf({ origin }: Func): FunctionFacts {
    const decl = this.decls.get(origin);
    if (!decl) return this.options.facts(this.symbols.symbolOf(origin));
    let facts = this.ownFacts.get(origin);
    if (!facts) {
      const { syntax, receivers } = this.analysis;
      const isOnStruct = receiverBase(origin.type)?.origin.underlying.kind === "struct";
      const receiver = !isOnStruct ? undefined : this.options.replaceable ? "static" : receivers.formOf(origin);
      facts = { ...(receiver && { receiver }), ...(decl.body && syntax.callsRecover(decl.body) && { recovers: true }) };
      this.ownFacts.set(origin, facts);
    }
    return facts;
  }

  /** Whether a method is a real JavaScript method, rather than a function that takes its receiver as a parameter. */
  usesThis(method: Func): boolean {
    const isOnStruct = receiverBase(method.origin.type)?.origin.underlying.kind === "struct";
    return isOnStruct && this.factsOf(method).receiver !== "static";
  }
}
