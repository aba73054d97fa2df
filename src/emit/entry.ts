import { analyzePackage } from "../analysis/index.js";
import type { PackageFacts } from "../analysis/facts.js";
import { receiverBase } from "../analysis/shapes.js";
import { Syntax } from "../analysis/syntax.js";
import type { CheckedEntry } from "../checker/entry.js";
import type { Entity, Func } from "../checker/objects.js";
import type * as ast from "../parser/ast.js";
import { Context } from "./context.js";
import { emitDeclarations } from "./index.js";
import { type EmitOptions, PackageContext } from "./package-context.js";
import { methodEntry } from "./type-declarations.js";
import type { Unit } from "./unit.js";

/** Emits the entries of a REPL, under names that are unique in the whole session. */
export class EntryEmitter {
  private readonly replaced = new WeakMap<Entity, Entity>();
  private readonly recovering = new Set<string>();
  private generated = 0;

  constructor(private readonly options: Pick<EmitOptions, "facts" | "embed">) {}

  /** The name of a function, type or variable. A function that replaces another takes over its name. */
  nameOf(entity: Entity): string {
    const base = entity.kind === "func" ? receiverBase(entity.origin.type) : undefined;
    if (base) return `${this.nameOf(base.origin.object)}.${entity.name}`;
    const earlier = this.replaced.get(entity);
    return earlier ? this.nameOf(earlier) : `${entity.name}$at${entity.pos}`;
  }

  emit(entry: CheckedEntry): Unit[] {
    const [{ decls }] = entry.input.files;
    const syntax = new Syntax(entry.info);
    for (const [later, earlier] of entry.replaced) this.replaced.set(later, earlier);
    for (const decl of decls.filter((each) => each.kind === "FuncDecl")) {
      const name = this.nameOf(entry.info.defs.get(decl.name)!);
      this.recovering[decl.body && syntax.callsRecover(decl.body) ? "add" : "delete"](name);
    }
    const contexts = decls.map((decl) => this.emitAlone(entry, decl));
    // Other descriptors are built from those of defined types as soon as they are declared.
    const named = new Set(contexts.flatMap((pkg) => [...pkg.namedDescriptors]));
    const units = [...new Map(contexts.flatMap((pkg) => pkg.units).map((unit) => [unit.name, unit])).values()];
    return [...units.filter(({ name }) => named.has(name)), ...units.filter(({ name }) => !named.has(name))];
  }

  /** Any function may be replaced later, so no declaration's code may depend on the body of another. */
  private emitAlone(entry: CheckedEntry, decl: ast.Decl): PackageContext {
    const files = [{ ...entry.input.files[0], comments: [], decls: [decl] }];
    const checked = { ...entry, input: { ...entry.input, files } };
    // The analysis of integer ranges needs every store, so it is told that nothing belongs to this package.
    const analysis = analyzePackage({ ...checked, pkg: { ...entry.pkg } }, { open: true });
    const options: EntryOptions = {
      ...this.options,
      open: true,
      interruptible: true,
      nameOf: (entity) => this.nameOf(entity),
      uniqueName: (base) => `${base}$no${++this.generated}`,
      ownFacts: { nilSafe: [], recovers: [...this.recovering] },
    };
    const pkg = new EntryContext(checked, analysis, options);
    emitDeclarations(pkg);
    if (decl.kind === "FuncDecl" && decl.receiver && decl.name.name !== "_") {
      const method = entry.info.defs.get(decl.name) as Func;
      methodEntry(new Context(pkg), receiverBase(method.type)!.origin, method);
    }
    return pkg;
  }
}

interface EntryOptions extends EmitOptions {
  nameOf(entity: Entity): string;
  uniqueName(base: string): string;
  readonly ownFacts: PackageFacts;
}

class EntryContext extends PackageContext {
  declare readonly options: EntryOptions;

  override uniqueName(base: string): string {
    return this.options.uniqueName(base);
  }

  override nameOf(entity: Entity): string {
    const isOwn = entity.pkg?.path === this.path && !(entity.kind === "typeName" && this.isLocalType(entity));
    return isOwn ? this.options.nameOf(entity) : super.nameOf(entity);
  }

  /** A method's replacement may accept a nil receiver. */
  override usesThis(method: Func): boolean {
    return method.pkg?.path !== this.path && super.usesThis(method);
  }

  override factsOf(path: string): PackageFacts {
    return path === this.path ? this.options.ownFacts : super.factsOf(path);
  }
}
