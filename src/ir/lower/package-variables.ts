import { basicKindOf, isAggregate, shapeOf } from "../../analysis/shapes.js";
import { isExportedName, symbolOf } from "../../analysis/summary.js";
import { contains, inspect } from "../../analysis/syntax.js";
import { basicTypes } from "../../checker/index.js";
import type { Initializer } from "../../checker/info.js";
import type { Var } from "../../checker/objects.js";
import type { Type } from "../../checker/types.js";
import { embedPatterns } from "../../loader/embed.js";
import type * as ast from "../../parser/ast.js";
import { branch, compare, assign, literal, literalOf, runtime, symbol } from "../build.js";
import type { Documentation } from "../declarations.js";
import type { Expr } from "../tree.js";
import { storeTo, unpacked } from "./assignments.js";
import { Context, frameOf, newFn, type SourceContext } from "./context.js";
import { expression, multipleValues, soleExpression, valueAs } from "./expressions.js";
import type { PackageLowering } from "./package-lowering.js";
import { store, variablePlace } from "./places.js";
import { type DynamicPart, type Locator, StaticData } from "./static-data.js";
import { assignable, owned, zeroValue } from "./values.js";

/** The rank of the steps that make zero values and embedded files. */
const first = -1;

/** Lowers package-level variables. A constant initialiser stays with its variable; the others become steps. */
export class PackageVariables {
  private readonly order = new Map<ast.Expr, { rank: number; initializer: Initializer }>();
  private readonly data: StaticData;
  private steps = 0;
  private literals = 0;

  constructor(private readonly pkg: PackageLowering) {
    pkg.checked.info.initOrder.forEach((initializer, rank) => this.order.set(initializer.rhs, { rank, initializer }));
    this.data = new StaticData(pkg);
  }

  declare(
    source: SourceContext,
    spec: ast.ValueSpec,
    documentation: Documentation,
    directives: readonly string[],
  ): void {
    const { syntax } = this.pkg.analysis;
    const patterns = directives.filter((directive) => directive.startsWith("go:embed ")).flatMap(embedPatterns);
    const shared =
      spec.values.length === 1 && spec.names.length > 1 ? this.initialize(source, spec.values[0]) : undefined;
    spec.names.forEach((name, index) => {
      const variable = syntax.variable(name)!;
      const { type } = variable;
      const value = shared ? undefined : (spec.values[index] as ast.Expr | undefined);
      const isInline = value !== undefined && syntax.isConstant(value) && basicKindOf(type) !== undefined;
      const steps = shared ?? (value && !isInline ? this.initialize(source, value) : []);
      if (name.name === "_") return;
      if (steps.length === 0 && (isAggregate(type) || patterns.length > 0)) {
        const initial = (): Expr => (patterns.length > 0 ? this.embedded(variable, patterns, spec) : zeroValue(type));
        steps.push(this.addStep(source, first, name, false, (cx) => bind(cx, variable, initial())));
      }
      const cx = new Context(this.pkg, source);
      this.pkg.declarations.push({
        kind: "variable",
        name: this.pkg.symbols.nameOf(variable),
        file: source.index,
        at: name,
        documentation: index === 0 ? documentation : undefined,
        trailing: index === spec.names.length - 1 ? source.comments.trailing(spec.end) : undefined,
        exported: isExportedName(name.name),
        variable,
        type,
        // The zero value of an aggregate needs a class or a descriptor, which may be declared after the variable.
        value: isInline ? this.constantFor(cx, value) : isAggregate(type) ? undefined : zeroValue(type),
        steps,
      });
    });
  }

  /** The declaration runs when its file is loaded, so it can name only the constants that are declared by then. */
  private constantFor(cx: Context, value: ast.Expr): Expr {
    const { input, info, pkg } = this.pkg.checked;
    let isReady = true;
    inspect(value, (node) => {
      const used = node.kind === "Ident" ? info.uses.get(node) : undefined;
      if (used?.kind === "const" && used.pkg === pkg)
        isReady &&= used.pos < value.pos && input.fileSet.fileOf(used.pos) === cx.source.file.source;
    });
    const x = expression(cx, value);
    return isReady ? x : (literalOf(x) ?? x);
  }

  private initialize(source: SourceContext, value: ast.Expr): string[] {
    const { syntax } = this.pkg.analysis;
    const { rank, initializer } = this.order.get(value)!;
    const { lhs } = initializer;
    const acts = (node: ast.Node): boolean =>
      (node.kind === "Call" && !syntax.isConversion(node)) ||
      ["Index", "SliceExpr", "TypeAssert", "Binary"].includes(node.kind) ||
      (node.kind === "Unary" && node.op === "<-");
    // `var _ I = T{}` is there for the checker alone.
    if (lhs.every(({ name }) => name === "_") && (syntax.isConstant(value) || !contains(value, acts))) return [];
    const early = lhs.filter((variable) => this.data.mayBeUsedEarly(variable, rank));
    if (early.length > 0 && lhs.length === 1) return this.initializeInParts(source, rank, lhs[0], value);
    const steps = early.map((it) =>
      this.addStep(source, first, value, false, (cx) => bind(cx, it, zeroValue(it.type))),
    );
    const step = this.addStep(source, rank, value, true, (cx) => {
      const given = lhs.length > 1 ? multipleValues(cx, value) : undefined;
      const values = given
        ? unpacked(
            cx,
            given.results,
            given.types,
            lhs.map(({ name }) => (name === "_" ? undefined : "value")),
          )
        : [soleExpression(cx, value)];
      lhs.forEach((variable, index) => {
        if (variable.name === "_") storeTo(cx, undefined, values[index]);
        else if (early.includes(variable)) store(cx, variablePlace(cx, variable), values[index]);
        else bind(cx, variable, values[index]);
      });
    });
    return [...steps, step];
  }

  /** Sets the static part of a variable before the first initialiser that could use it, and the rest in its turn. */
  private initializeInParts(source: SourceContext, rank: number, variable: Var, value: ast.Expr): string[] {
    const { data } = this;
    let parts: DynamicPart[] = [];
    const anchors = new Map<Var, Locator>();
    const early = data.firstCall - 1 / (rank + 2);
    const staticStep = this.addStep(source, early, value, false, (cx) => {
      const anchor = (object: Locator): Locator => {
        const holder = this.variableLike(variable, object(cx).type);
        anchors.set(holder, object);
        return (at) => variablePlace(at, holder);
      };
      parts = data.dynamicParts(cx, value, (at) => variablePlace(at, variable), anchor);
      for (const part of parts) cx.postponed.add(part.value);
      bind(cx, variable, valueAs(cx, value, variable.type));
      for (const [holder, object] of anchors) bind(cx, holder, object(cx));
    });
    for (const holder of anchors.keys()) {
      const { type } = holder;
      const declared = { name: this.pkg.symbols.nameOf(holder), file: source.index, exported: false, type };
      this.pkg.declarations.push({
        ...declared,
        kind: "variable",
        variable: holder,
        value: zeroValue(type),
        steps: [staticStep],
      });
    }
    if (parts.length === 0) return [staticStep];
    const set = (cx: Context, { value: given, place, dataOnly }: DynamicPart): void => {
      const held = cx.hold(soleExpression(cx, given), "value");
      if (!dataOnly) return store(cx, place(cx), held);
      const isSet = compare(place(cx), "!==", zeroValue(place(cx).type));
      cx.emit(
        branch(
          isSet,
          cx.collect(() => store(cx, place(cx), held)),
        ),
      );
    };
    return [staticStep, this.addStep(source, rank, value, true, (cx) => parts.forEach((part) => set(cx, part)))];
  }

  /** A variable of our own, declared beside one of the source. */
  private variableLike(variable: Var, type: Type): Var {
    const made = { ...variable, name: this.pkg.symbols.uniqueName(`${variable.name}$data`), type };
    return Object.assign(made, { origin: made });
  }

  private addStep(
    source: SourceContext,
    rank: number,
    at: ast.Node,
    acts: boolean,
    lower: (cx: Context) => void,
  ): string {
    const { pkg } = this;
    const cx = new Context(pkg, source);
    const frame = frameOf(newFn(`${pkg.symbols.path}.init`, [], { at }));
    frame.go.literals = this.literals;
    cx.statement = at;
    const fn = cx.inFrame(frame, () => lower(cx));
    this.literals = frame.go.literals;
    const name = `=${this.steps++}`;
    pkg.declarations.push({ kind: "step", name, file: source.index, fn, rank, root: acts && !pkg.standard });
    return pkg.symbols.own(name);
  }

  private embedded({ type }: Var, patterns: string[], spec: ast.ValueSpec): Expr {
    const files = this.pkg.options.embed!(patterns, spec.pos);
    const string = (bytes: string): Expr => literal(bytes, basicTypes.string);
    const { kind } = shapeOf(type);
    if (kind !== "struct")
      return kind === "slice" ? runtime("stringToBytes", type, string(files[0].data)) : string(files[0].data);
    this.pkg.symbols.packageNames.set("embed", "embed");
    const name = symbolOf("embed", "newFS");
    const args = files.flatMap((file) => [string(toBytes(file.name)), string(file.data)]);
    return { kind: "call", type, operands: [symbol(name), ...args], callee: { symbol: name }, leading: 0, fresh: true };
  }
}

/** Gives a variable its first value, which is then the object that pointers to it share. */
function bind(cx: Context, variable: Var, value: Expr): void {
  cx.emit(assign(variablePlace(cx, variable), owned(assignable(value, variable.type))));
}

export const toBytes = (text: string): string =>
  Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join("");
