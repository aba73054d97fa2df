import { basicKindOf, isAggregate, isFrozen, shapeOf } from "../analysis/shapes.js";
import { isExportedName, symbolOf } from "../analysis/summary.js";
import { contains } from "../analysis/syntax.js";
import type { Initializer } from "../checker/info.js";
import type { Var } from "../checker/objects.js";
import type { Type } from "../checker/types.js";
import type * as ast from "../parser/ast.js";
import { type Destination, store, storeResults } from "./assignments.js";
import { callRuntime, type Code, fresh, invoke, primary, quote, quoted } from "./code.js";
import { Context, type FileContext } from "./context.js";
import { expression, valueAs } from "./expressions.js";
import { isGenerator, resultAnnotation } from "./functions.js";
import { type Line, renderLines, withTemporaries } from "./lines.js";
import { callsFirst } from "./order.js";
import type { PackageContext } from "./package-context.js";
import { braces, exportKeyword, indented, Mark, need, ref, typed, when } from "./template.js";
import { annotation } from "./type-text.js";
import { owned, zeroValue } from "./values.js";

/** One step of a package's initialisation. */
interface Step {
  readonly rank: number;
  readonly source: FileContext;
  readonly unit: number;
}

/**
 * Emits package-level variables. A constant initialiser stays with its variable. The others become statements, in
 * initialisation order, of one function for each run of them that lies in one file.
 */
export class PackageVariables {
  private readonly order = new Map<ast.Expr, { rank: number; initializer: Initializer }>();
  private readonly steps: Step[] = [];
  private literals = 0;

  constructor(private readonly pkg: PackageContext) {
    pkg.checked.info.initOrder.forEach((initializer, rank) => this.order.set(initializer.rhs, { rank, initializer }));
  }

  declare(source: FileContext, spec: ast.ValueSpec, documentation: string, directives: readonly string[]): void {
    const { syntax } = this.pkg.analysis;
    const patterns = directives.filter((directive) => directive.startsWith("go:embed ")).flatMap(embedPatterns);
    const shared =
      spec.values.length === 1 && spec.names.length > 1 ? this.initialize(source, spec.values[0]) : undefined;
    spec.names.forEach((name, index) => {
      const variable = syntax.variable(name)!;
      const value = shared ? undefined : (spec.values[index] as ast.Expr | undefined);
      const isInline = value !== undefined && syntax.isConstant(value) && basicKindOf(variable.type) !== undefined;
      let step = shared ?? (value && !isInline ? this.initialize(source, value) : undefined);
      if (name.name === "_") return;
      if (!step && (isObject(variable.type) || patterns.length > 0)) {
        const initial = (cx: Context): Code =>
          patterns.length > 0 ? this.embedded(cx, variable, patterns, spec) : zeroValue(cx, variable.type);
        step = this.addStep(source, -1, name.pos, (cx) => [
          { text: this.destination(cx, variable)!.write(initial(cx)) },
        ]);
      }
      this.declareVariable(
        new Context(this.pkg, source),
        variable,
        isInline ? value : undefined,
        (index === 0 ? documentation : "") + (step ? need(step) : ""),
      );
    });
  }

  /** Groups the steps into functions. */
  finish(): void {
    const { pkg } = this;
    let name = "";
    this.steps
      .sort((a, b) => a.rank - b.rank)
      .forEach(({ source, unit }, rank, steps) => {
        if (source !== steps[rank - 1]?.source) {
          name = pkg.uniqueName("initialize$vars");
          const cx = new Context(pkg, source);
          const frame = cx.newFrame(`${pkg.path}.init`, undefined);
          const head = `${exportKeyword}function${when(isGenerator(frame), "*")} ${ref(symbolOf(pkg.path, name))}()${resultAnnotation(frame, "void")}`;
          cx.finish(name, `${head} {${indented(Mark.Members)}}\n`, { initRank: rank });
        }
        pkg.units[unit] = { ...pkg.units[unit], parent: name, initRank: rank };
      });
  }

  private declareVariable(cx: Context, variable: Var, value: ast.Expr | undefined, before: string): void {
    const { pkg } = this;
    const { type } = variable;
    const self = ref(pkg.symbolOf(variable));
    const exported = isExportedName(variable.name) ? { exported: true as const } : {};
    const first = isObject(type) ? "" : (value ? valueAs(cx, value, type) : zeroValue(cx, type)).text;
    const initial = first && " = " + (pkg.isUnboxed(variable) ? typed(first, `BigUint64Array.of(${first})`) : first);
    // A script uses `var`, whose reads need no check that it has been initialised.
    cx.finish(
      pkg.nameOf(variable),
      `${before}${exportKeyword}${typed("let", "var")} ${self}${annotation(cx, type)}${initial};\n`,
      { ...exported, variable: true },
    );
    if (isAggregate(type)) return;
    const cell = cx.sibling();
    const held = pkg.variableText(variable);
    const accessors = `get value()${annotation(cell, type)} ${braces(`return ${held};\n`)},\nset value($value) ${braces(`${held} = $value;\n`)},\n`;
    cell.finish(
      pkg.nameOf(variable) + "$cell",
      `${exportKeyword}const ${ref(pkg.symbolOf(variable, "$cell"))} = ${braces(accessors)};\n`,
      { ...exported, derived: true },
    );
  }

  private destination(cx: Context, variable: Var): Extract<Destination, { type: unknown }> | undefined {
    if (variable.name === "_") return undefined;
    const name = this.pkg.variableText(variable);
    return {
      type: variable.type,
      read: () => primary(name),
      write: (value) => `${name} = ${owned(cx, value, variable.type).text}`,
    };
  }

  private initialize(source: FileContext, value: ast.Expr): string | undefined {
    const { syntax } = this.pkg.analysis;
    const { rank, initializer } = this.order.get(value)!;
    const acts = (node: ast.Node): boolean =>
      (node.kind === "Call" && !syntax.isConversion(node)) ||
      ["Index", "SliceExpr", "TypeAssert", "Binary"].includes(node.kind) ||
      (node.kind === "Unary" && node.op === "<-");
    // `var _ I = T{}` is there for the checker alone.
    if (initializer.lhs.every(({ name }) => name === "_") && (syntax.isConstant(value) || !contains(value, acts)))
      return undefined;
    return this.addStep(source, rank, value.pos, (cx) => {
      const destinations = initializer.lhs.map((variable) => this.destination(cx, variable));
      callsFirst(cx, [], [value], value);
      if (destinations.length > 1) return storeResults(cx, destinations, value, value.end);
      return store(cx, destinations[0], { code: expression(cx, value), type: cx.typeOf(value) }, value.end);
    });
  }

  private addStep(source: FileContext, rank: number, pos: number, emit: (cx: Context) => Line[]): string {
    const { pkg } = this;
    const cx = new Context(pkg, source);
    const frame = cx.newFrame(`${pkg.path}.init`, undefined);
    frame.go.literals = this.literals;
    const text = cx.inFrame(frame, () => {
      const lines = withTemporaries(cx, () => emit(cx));
      const statements = cx.at(pos) + renderLines(lines) + "\n";
      return lines.some((line) => line.keyword) ? braces(statements) + "\n" : statements;
    });
    this.literals = frame.go.literals;
    const name = `=${this.steps.length}`;
    cx.finish(name, text, pkg.standard || rank < 0 ? { derived: true } : { root: true });
    this.steps.push({ rank, source, unit: pkg.units.length - 1 });
    return symbolOf(pkg.path, name);
  }

  private embedded(cx: Context, variable: Var, patterns: string[], spec: ast.ValueSpec): Code {
    const files = this.pkg.options.embed!(patterns, spec.pos);
    const shape = shapeOf(variable.type);
    if (shape.kind === "struct") {
      this.pkg.packageNames.set("embed", "embed");
      return fresh(
        invoke(
          ref(symbolOf("embed", "newFS")),
          ...files.flatMap(({ name, data }) => [quoted(name), primary(quote(data))]),
        ),
      );
    }
    const data = primary(quote(files[0].data));
    return shape.kind === "slice" ? callRuntime("stringToBytes", data) : data;
  }
}

function embedPatterns(directive: string): string[] {
  const words = directive.slice("go:embed".length).match(/"(?:[^"\\]|\\.)*"|`[^`]*`|\S+/g) ?? [];
  return words.map((word) =>
    word.startsWith('"') ? word.slice(1, -1).replace(/\\(.)/g, "$1") : word.startsWith("`") ? word.slice(1, -1) : word,
  );
}

/** Its zero value needs a class or a descriptor, which may be declared after the variable. */
function isObject(type: Type): boolean {
  return isAggregate(type) || isFrozen(type);
}
