// Routes every use of memory that goroutines could share through the race detector.
import { isAggregate, needsCopy, pointee, shapeAs, shapeOf } from "../../analysis/shapes.js";
import { type Syntax, unparen } from "../../analysis/syntax.js";
import type { Var } from "../../checker/objects.js";
import type { Type } from "../../checker/types.js";
import type * as ast from "../../parser/ast.js";
import { inspect } from "../../parser/walk.js";
import { array, callMethod, callRuntime, type Code, fresh, member, primary } from "../code.js";
import type { Context } from "../context.js";
import { descriptor } from "../descriptors.js";
import { expression, integer, ownedAs, sequence, valueAs } from "../expressions.js";
import { addressOf, addressOfVariable, asIs, type Hold, type Place, selectField } from "../places.js";
import { channelAt } from "./operations.js";
import { siteAt, siteOf } from "./sites.js";

/** How the operands of one package are used, where that is not as plain values. */
export class Operands {
  /** Structs and arrays of which only a part, or the address, is used. */
  readonly holders = new Set<ast.Expr>();
  /** Maps, and the slices of range loops, with what is done to them. */
  readonly containers = new Map<ast.Expr, ast.Node>();

  constructor(
    private readonly syntax: Syntax,
    files: readonly ast.File[],
  ) {
    for (const decl of files.flatMap((file) => file.decls)) inspect(decl, (node) => void this.classify(node));
  }

  private classify(node: ast.Node): void {
    const { syntax } = this;
    if (node.kind === "Selector") {
      const selection = syntax.info.selections.get(node);
      const takesValue = selection?.entity.kind === "func" && selection.entity.type.receiver?.type.kind !== "pointer";
      if (selection && (!takesValue || selection.path.length > 0)) this.holders.add(unparen(node.x));
    } else if (node.kind === "Index" || node.kind === "SliceExpr") {
      this.holders.add(unparen(node.x));
      this.addContainer(node.x, node, "map");
    } else if (node.kind === "Range") {
      if (!node.value) this.holders.add(unparen(node.x));
      this.addContainer(node.x, node, "map");
      this.addContainer(node.x, node, "slice");
    } else if (node.kind === "Call" && /^(len|cap|delete|clear)$/.test(syntax.builtin(node) ?? "")) {
      this.holders.add(unparen(node.args[0]));
      this.addContainer(node.args[0], node, "map");
    }
  }

  private addContainer(operand: ast.Expr, use: ast.Node, kind: "map" | "slice"): void {
    const checked = this.syntax.info.types.get(operand);
    if (checked && checked.mode !== "type" && shapeOf(checked.type).kind === kind)
      this.containers.set(unparen(operand), use);
  }
}

function isShared(cx: Context, variable: Var | undefined): boolean {
  return !variable || variable.role === "package" || cx.analysis.variables.usage(variable).addressed;
}

/** A variable behind a pointer. A struct or array is copied as it is read, since the next switch may let it change. */
function placeAt(cx: Context, pointer: Code, type: Type, site: Code): Place {
  if (!needsCopy(type)) {
    return {
      type,
      read: () => callRuntime("readCell", pointer, site),
      write: (value) => callRuntime("writeCell", pointer, value, site).text,
    };
  }
  return {
    type,
    read: () => fresh(callRuntime("readWhole", descriptor(cx, type), pointer, site)),
    write: (value) => callRuntime("writeWhole", descriptor(cx, type), pointer, value, site).text,
  };
}

/** The place of a variable that is assigned to without being named, as a result is by `return`. */
export function watchedVariable(cx: Context, variable: Var): Place | undefined {
  if (!isShared(cx, variable)) return undefined;
  return placeAt(cx, addressOfVariable(cx, variable), variable.type, siteAt(cx, cx.lastPos, variable.name));
}

/** The place of an addressable operand, unless only one goroutine can reach it. */
export function watchedPlace(cx: Context, expr: ast.Expr, keep: Hold): Place | undefined {
  const isVariable = cx.syntax.variable(expr) !== undefined || cx.info.types.get(expr)?.mode === "variable";
  if (!isVariable || !isShared(cx, cx.syntax.storageRoot(expr))) return undefined;
  const [type, site] = [cx.typeOf(expr), siteOf(cx, expr)];
  if (expr.kind === "Selector" && cx.syntax.field(expr) && !needsCopy(type)) {
    const { holder, holderType, property } = selectField(cx, expr);
    const [object, name] = [keep(holder, holderType), primary(JSON.stringify(property))];
    return {
      type,
      read: () => member(callRuntime("readField", object, name, site), property),
      write: (value) => callRuntime("writeField", object, name, value, site).text,
    };
  }
  if (expr.kind === "Index" && !needsCopy(type)) {
    const elements = keep(sequence(cx, expr.x, type), cx.typeOf(expr.x));
    const index = keep(integer(cx, expr.indices[0]), cx.typeOf(expr.indices[0]));
    return {
      type,
      read: () => callRuntime("readElement", elements, index, site),
      write: (value) => callRuntime("writeElement", elements, index, value, site).text,
    };
  }
  // A nil pointer on the left of an assignment panics only once the right has been evaluated.
  const pointer = expr.kind === "Star" ? expression(cx, expr.x) : addressOf(cx, expr);
  return placeAt(cx, keep(pointer, { kind: "pointer", elem: type }), type, site);
}

function watchedBuiltin(cx: Context, call: ast.Call): Code | undefined {
  const name = cx.syntax.builtin(call);
  const [target, ...rest] = call.args;
  if (!name || !/^(append|copy|clear|close|len)$/.test(name) || cx.typeOf(target).kind === "tuple") return undefined;
  const shape = shapeOf(cx.typeOf(target));
  if (shape.kind === "chan") {
    const channel = channelAt(cx, call, expression(cx, target));
    return name === "close" ? callMethod(channel, "close") : member(channel, "length");
  }
  if (shape.kind !== "slice" || name === "len") return undefined;
  const [elem, site] = [descriptor(cx, shape.elem), siteOf(cx, call)];
  if (name === "clear")
    return callRuntime("clearSlice", elem, callRuntime("rearrange", elem, expression(cx, target), site));
  const slice = valueAs(cx, target, cx.typeOf(target));
  if (name === "append" && !call.spread) {
    return callRuntime("appendValues", elem, slice, array(rest.map((value) => ownedAs(cx, value, shape.elem))), site);
  }
  return callRuntime(name === "copy" ? "copyElements" : "appendElements", elem, slice, expression(cx, rest[0]), site);
}

/** The value of an expression, where `plain` gives the code that an ordinary run has for it. */
export function watchedValue(cx: Context, operands: Operands, expr: ast.Expr, plain: () => Code): Code {
  if (expr.kind === "Paren") return plain();
  const type = cx.info.types.get(expr)?.type;
  const isHolder = type !== undefined && operands.holders.has(expr) && isAggregate(type);
  const special =
    expr.kind === "Call" ? watchedBuiltin(cx, expr) : isHolder ? undefined : watchedPlace(cx, expr, asIs)?.read();
  const code = special ?? plain();
  const use = operands.containers.get(expr);
  if (!use || !type) return code;
  if (shapeOf(pointee(type) ?? type).kind === "map") return callRuntime("watchMap", code, siteOf(cx, use));
  return callRuntime("watchSlice", descriptor(cx, shapeAs("slice", type).elem), code, siteOf(cx, use));
}
