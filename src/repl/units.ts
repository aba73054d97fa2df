import type { FunctionFacts } from "../analysis/facts.js";
import { receiverBase } from "../analysis/shapes.js";
import { splitSymbol } from "../analysis/summary.js";
import { Syntax } from "../analysis/syntax.js";
import type { CheckedEntry } from "../checker/entry.js";
import type { Entity } from "../checker/objects.js";
import { printUnits } from "../emit/index.js";
import { type CompiledPackage, factsIn, type Unit } from "../emit/unit.js";
import type { Level } from "../ir/level.js";
import { buildTree } from "../ir/pipeline.js";
import type { Naming } from "../ir/symbols.js";

/** Compiles the entries of a REPL, under names that are unique in the whole session. */
export class EntryUnits implements Naming {
  private readonly replaced = new WeakMap<Entity, Entity>();
  private readonly recovering = new Set<string>();
  private generated = 0;

  constructor(
    private readonly level: Level,
    private readonly load: (path: string) => CompiledPackage,
  ) {}

  /** The name of a function, type or variable. A function that replaces another takes over its name. */
  nameOf(entity: Entity): string {
    const base = entity.kind === "func" ? receiverBase(entity.origin.type) : undefined;
    if (base) return `${this.nameOf(base.origin.object)}.${entity.name}`;
    const earlier = this.replaced.get(entity);
    return earlier ? this.nameOf(earlier) : `${entity.name}$at${entity.pos}`;
  }

  uniqueName(base: string): string {
    return `${base}$no${++this.generated}`;
  }

  compile(entry: CheckedEntry): Unit[] {
    const [file] = entry.input.files;
    const syntax = new Syntax(entry.info);
    for (const [later, earlier] of entry.replaced) this.replaced.set(later, earlier);
    for (const decl of file.decls.filter((each) => each.kind === "FuncDecl")) {
      const name = this.nameOf(entry.info.defs.get(decl.name)!);
      this.recovering[decl.body && syntax.callsRecover(decl.body) ? "add" : "delete"](name);
    }
    const facts = (symbol: string): FunctionFacts => {
      const [path, name] = splitSymbol(symbol);
      if (path !== entry.pkg.path) return factsIn(this.load(path), name);
      // A method's replacement may accept a nil receiver.
      return { receiver: "static", ...(this.recovering.has(name) && { recovers: true }) };
    };
    const options = { level: this.level, facts, comments: false, replaceable: true, interruptible: true };
    // Any function may be replaced later, so no declaration's code may depend on the body of another.
    const trees = file.decls.map((decl) => {
      const files = [{ ...file, comments: [], decls: [decl] }];
      return buildTree({ ...entry, input: { ...entry.input, files } }, options, this);
    });
    return printUnits(trees, "javascript");
  }
}
