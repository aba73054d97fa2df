import { interval, unbounded } from "../analysis/intervals.js";
import { basicKindOf, needsCopy, pointee, shapeAs, shapeOf } from "../analysis/shapes.js";
import { signatureKey } from "../analysis/signature-keys.js";
import { contains, isBlank } from "../analysis/syntax.js";
import { basicTypes } from "../checker/index.js";
import type { Label, Var } from "../checker/objects.js";
import type { MapType, Signature, Type } from "../checker/types.js";
import type * as ast from "../parser/ast.js";
import { arithmetic } from "./arithmetic.js";
import { declareVariable, destinationOf, pattern, store, type Value } from "./assignments.js";
import { awaited } from "./calls.js";
import { receiving } from "./channels.js";
import { callMethod, callRuntime, type Code, fresh, member, operand, primary, stable } from "./code.js";
import { constantValue } from "./constants.js";
import type { Context, IteratorBody } from "./context.js";
import { readElement } from "./elements.js";
import { expression } from "./expressions.js";
import { closureText } from "./functions.js";
import { renderLines, sequenceOf, terminated, withTemporaries } from "./lines.js";
import { inLoop } from "./loops.js";
import { asIs, hold, livesInCell, variablePlace } from "./places.js";
import { block } from "./statements.js";
import { braces, runtime, typed } from "./template.js";
import { annotation } from "./type-text.js";
import { owned, zeroValue } from "./values.js";

export function rangeStatement(cx: Context, loop: ast.Range, label: Label | undefined): string {
  const range = new RangeLoop(cx, loop, label);
  const shared = range.declareShared();
  return sequenceOf(
    shared,
    cx.names.inBlock(() => range.emit()),
  );
}

const needsClosure = (body: ast.Block): boolean =>
  contains(body, (node) => node.kind === "Defer" || node.kind === "Go");

class RangeLoop {
  private readonly type: Type;
  /** The iteration variables that are not blank. */
  private readonly targets: readonly (ast.Expr | undefined)[];
  /** Those that the loop's own head declares. */
  private readonly inHead = new Set<Var>();

  constructor(
    private readonly cx: Context,
    private readonly loop: ast.Range,
    private readonly label: Label | undefined,
  ) {
    this.type = cx.typeOf(loop.x);
    this.targets = [loop.key, loop.value].map((target) => (target && !isBlank(target) ? target : undefined));
  }

  /** Before Go 1.22 the iterations share their variables, which shows when one is captured or its address taken. */
  declareShared(): string {
    const { cx, loop } = this;
    if (!loop.define || cx.freshLoopVariables) return "";
    const lines = this.targets.flatMap((target) => {
      const variable = target && cx.syntax.variable(target);
      const usage = variable && cx.analysis.variables.usage(variable);
      if (!usage || !(usage.captured || usage.addressed)) return [];
      usage.assignments++;
      usage.addressed ||= cx.pkg.watch !== undefined;
      return [declareVariable(cx, variable, zeroValue(cx, variable.type), loop.pos)];
    });
    return renderLines(lines);
  }

  emit(): string {
    const shape = shapeOf(pointee(this.type) ?? this.type);
    switch (shape.kind) {
      case "slice":
      case "array":
        return this.overElements(shape.elem, shape.kind === "array" ? shape.length : undefined);
      case "map":
        return this.overMap(shape);
      case "chan":
        return this.overChannel(shape.elem);
      case "signature":
        return this.overFunction(shapeAs("signature", shape.params[0].type), shape);
      default:
        return basicKindOf(this.type) === "string" ? this.overString() : this.overInteger();
    }
  }

  /** The name for what the head gives: the iteration variable itself, where the body leaves it alone. */
  private binding(position: 0 | 1, base: string): string {
    const { cx } = this;
    const target = this.targets[position];
    const variable = target && this.loop.define ? cx.syntax.variable(target) : undefined;
    if (
      !variable ||
      needsCopy(variable.type) ||
      livesInCell(cx, variable) ||
      cx.analysis.variables.usage(variable).assignments > 0
    ) {
      return cx.names.temporary(base);
    }
    this.inHead.add(variable);
    return cx.names.declare(variable);
  }

  /** The lines that start each iteration. */
  private bind(values: readonly Value[]): string {
    const { cx, loop } = this;
    const lines = withTemporaries(cx, () => {
      const keep = loop.define || !this.targets[1] ? asIs : hold.bind(undefined, cx);
      const destinations = this.targets.map((target) => {
        const variable = target && loop.define ? cx.syntax.variable(target) : undefined;
        if (!target || (variable && this.inHead.has(variable))) return undefined;
        return variable && cx.names.lookup(variable) ? variablePlace(cx, variable) : destinationOf(cx, target, keep);
      });
      return destinations.flatMap((destination, index) =>
        destination ? store(cx, destination, values[index], loop.body.pos) : [],
      );
    });
    return terminated(renderLines(lines));
  }

  private loopOf(head: string, values: readonly Value[]): string {
    return inLoop(
      this.cx,
      this.loop,
      this.label,
      (first) => `for (${head}) ${block(this.cx, this.loop.body, () => first + this.bind(values))}`,
    );
  }

  /** The range expression, which is evaluated once. */
  private operand(base: string): Code {
    return hold(this.cx, expression(this.cx, this.loop.x), this.type, base);
  }

  private overInteger(): string {
    const { cx, type } = this;
    const limit = this.operand("count");
    const index = this.binding(0, "i");
    const one = { code: constantValue(cx, { kind: "int", value: 1n }, type), type, range: interval(1, 1) };
    const step = basicKindOf(type)
      ? `${index}++`
      : `${index} = ${arithmetic(cx, "+", { code: primary(index), type, range: unbounded }, one).text}`;
    return this.loopOf(`let ${index} = ${zeroValue(cx, type).text}; ${index} < ${operand(limit)}; ${step}`, [
      { code: stable(index), type },
    ]);
  }

  private overString(): string {
    const text = this.operand("text");
    const index = stable(this.binding(0, "i"));
    const [rune, width] = ["runeAt", "runeWidth"].map((name) => callRuntime(name, text, index).text);
    // A script keeps the rune, so that it reads an ASCII one only once.
    const keep = (script: string): string => (this.targets[1] ? typed("", script) : "");
    const kept = `$rune${this.cx.frame.targets.length}`;
    const step = `${index.text} += ${keep(`${kept} < 128 ? 1 : `)}${width}`;
    return this.loopOf(
      `let ${index.text} = 0${keep(`, ${kept} = 0`)}; ${index.text} < ${member(text, "length").text}; ${step}`,
      [
        { code: index, type: basicTypes.int },
        { code: primary(keep(`(${kept} = `) + rune + keep(")")), type: basicTypes.int32 },
      ],
    );
  }

  private overElements(elem: Type, length: number | undefined): string {
    const { cx, loop, type } = this;
    const [key, value] = this.targets;
    const hasCalls = contains(loop.x, (node) => node.kind === "Call" || (node.kind === "Unary" && node.op === "<-"));
    // With only the index of an array, the range expression is not evaluated. With the value, it is a copy.
    let items = length === undefined || value || hasCalls ? expression(cx, loop.x) : stable("");
    if (value && needsCopy(type) && cx.analysis.effects.mayChange(loop.body, type)) items = owned(cx, items, type);
    const variable = value && !key && !cx.pkg.watch && !pointee(type) ? this.sharedVariable(value) : undefined;
    if (variable) return this.overValues(items, elem, variable);
    const isCounted = !value && !items.stable && length === undefined;
    const limit = isCounted ? cx.names.temporary("n") : undefined;
    const count = limit ? `, ${limit} = ${member(items, "length").text}` : "";
    if (!isCounted) items = hold(cx, items, type, "items");
    const index = stable(this.binding(0, "i"));
    // Under watch, `items` only stands in for the slice.
    const element = cx.pkg.watch
      ? callMethod(items, "at", index)
      : readElement({ items, index, indexType: basicTypes.int, elem });
    const head = `let ${index.text} = 0${count}; ${index.text} < ${limit ?? length ?? member(items, "length").text}; ${index.text}++`;
    return this.loopOf(head, [
      { code: index, type: basicTypes.int },
      { code: element, type: elem },
    ]);
  }

  /** The iteration variable, if it can simply be a name for the element. */
  private sharedVariable(target: ast.Expr): Var | undefined {
    const { cx, loop } = this;
    const variable = loop.define ? cx.syntax.variable(target) : undefined;
    if (!variable || !cx.analysis.variables.usage(variable).constant) return undefined;
    return !needsCopy(variable.type) || cx.analysis.effects.canBorrow(variable, loop.body.pos) ? variable : undefined;
  }

  /** `for (const v of items)`. A script counts instead, which V8 runs faster before it has optimised the loop. */
  private overValues(code: Code, elem: Type, variable: Var): string {
    const { cx, loop } = this;
    const name = cx.names.declare(variable);
    cx.borrowed.add(variable);
    const [items, index] = ["$items", "$i"].map((base) => stable(`${base}${cx.frame.targets.length}`));
    const counting = `; ${index.text} < ${items.text}.length; ${index.text}++`;
    const head =
      typed(`const ${name} of `, `let ${index.text} = 0, ${items.text} = `) + code.text + typed("", counting);
    const read = typed("", `const ${name} = ${readElement({ items, index, indexType: basicTypes.int, elem }).text};\n`);
    return inLoop(cx, loop, this.label, (first) => `for (${head}) ${block(cx, loop.body, () => first + read)}`);
  }

  private overMap({ key, elem }: MapType): string {
    const map = expression(this.cx, this.loop.x);
    const entry = (position: 0 | 1, type: Type): Value => ({
      code: {
        ...stable(this.targets[position] || position === 0 ? this.binding(position, position ? "value" : "key") : ""),
        immutable: true,
      },
      type,
    });
    const values = [entry(0, key), entry(1, elem)];
    const [keyName, valueName] = values.map(({ code }) => code.text);
    const head = valueName
      ? `const ${pattern([this.targets[0] ? keyName : "", valueName])} of ${map.text}`
      : `const ${keyName} of ${callMethod(map, "keys").text}`;
    return this.loopOf(head, values);
  }

  private overChannel(elem: Type): string {
    const { cx } = this;
    const channel = this.operand("channel");
    // TypeScript forgets, inside a closure, that the value is not `closed`.
    const variable = this.targets[0] && this.loop.define ? cx.syntax.variable(this.targets[0]) : undefined;
    const usage = variable && cx.analysis.variables.usage(variable);
    const isDirect =
      variable &&
      usage?.constant &&
      !usage.captured &&
      !usage.inIteratorBody &&
      !cx.pkg.watch &&
      !needsClosure(this.loop.body);
    if (isDirect) this.inHead.add(variable);
    const received = isDirect ? cx.names.declare(variable) : cx.names.temporary("received");
    const head = `let ${received}; (${received} = ${receiving(cx, channel, "next", this.loop).text}) !== ${runtime("closed")}; `;
    return this.loopOf(head, [{ code: fresh(primary(received)), type: elem }]);
  }

  private overFunction(yieldType: Signature, iteratorType: Signature): string {
    const { cx, loop } = this;
    const iterator = expression(cx, loop.x);
    const outer = cx.frame;
    const state = cx.names.temporary("loop");
    const body: IteratorBody = { loop, label: this.label, state, outer, exits: [] };
    const frame = cx.newFrame(`${outer.summary.name}-range${++outer.rangeBodies}`, undefined, body);
    cx.provisions.push({ callee: { local: frame.index }, signature: signatureKey(yieldType) });
    const closure = cx.inFrame(frame, () => {
      const values = yieldType.params.map(({ type }, index) => ({
        code: stable(this.binding(index as 0 | 1, "value")),
        type,
      }));
      const params = values.map(({ code, type }) => code.text + annotation(cx, type)).join(", ");
      const text = block(
        cx,
        loop.body,
        () => `${cx.at(loop.pos)}${state}.enter();\n${this.bind(values)}`,
        `return ${state}.next();\n`,
      );
      return closureText(frame, params, "boolean", text);
    });
    const call = awaited(
      cx,
      { callee: { signature: signatureKey(iteratorType) } },
      iteratorType,
      `${operand(iterator)}${cx.at(loop.pos)}(${closure}${cx.at(loop.pos)})`,
    );
    const exits = body.exits.map((resume, index) => `if (${state}.jump === ${index + 1}) ${braces(resume() + "\n")}`);
    return sequenceOf(
      `const ${state} = new ${runtime("RangeLoop")}();`,
      call.text + ";",
      `${state}.finish();`,
      ...exits,
    );
  }
}
