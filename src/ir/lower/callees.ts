import { isInterface, pointee, shapeAs } from "../../analysis/shapes.js";
import { signatureKey } from "../../analysis/signature-keys.js";
import { unparen } from "../../analysis/syntax.js";
import type { Selection } from "../../checker/info.js";
import type { Func, Var } from "../../checker/objects.js";
import type { Named, Type } from "../../checker/types.js";
import type * as ast from "../../parser/ast.js";
import { at, descriptor, noType, runtime, symbol, text } from "../build.js";
import type { Call, Callee, Expr, Member } from "../tree.js";
import type { Context } from "./context.js";
import { expression } from "./expressions.js";
import { functionLiteral, literalFn } from "./functions.js";
import { devirtualized } from "./order.js";
import { addressOfPlace, throughEmbedded } from "./places.js";
import { placedPointer } from "./unsafe.js";
import { dereference, owned, retyped } from "./values.js";

/** What a call runs. */
export interface Resolved {
  readonly callee: Callee;
  /** The signature of the variable through which a known function is called. */
  readonly through?: string;
  /** The function value or the receiver. */
  readonly subject?: Expr;
  readonly form: "function" | "value" | Member["form"];
  /** The declared function or method, if there is one. */
  readonly func?: Func;
  /** The function to call, and the arguments that come before those of the Go call. */
  head(subject: Expr | undefined): [Expr, ...Expr[]];
}

export function callOf(resolved: Resolved, subject: Expr | undefined, args: readonly Expr[], type: Type): Call {
  const { callee, func, through } = resolved;
  const [fn, ...leading] = resolved.head(subject);
  return {
    kind: "call",
    type,
    operands: [fn, ...leading, ...args],
    callee,
    func,
    through,
    leading: leading.length,
    fresh: true,
  };
}

export function resolveCallee(cx: Context, given: ast.Expr): Resolved {
  const fun = unparen(given);
  const selection = fun.kind === "Selector" ? cx.info.selections.get(fun) : undefined;
  if (fun.kind === "Selector" && selection?.kind === "methodValue")
    return resolveMethod(cx, selection, devirtualized(cx, fun.x, expression(cx, fun.x)), fun);
  const entity = cx.syntax.entity(fun);
  if (entity?.kind === "func") {
    const typeArgs = cx.info.instances.get(cx.syntax.nameOf(fun)!)?.typeArgs ?? [];
    const name = cx.pkg.symbols.symbolOf(entity);
    const head = (): [Expr, ...Expr[]] => [
      symbol(name, cx.typeOf(fun)),
      ...typeArgs.map((arg) => descriptor(arg, true)),
    ];
    return { callee: { symbol: name }, form: "function", func: entity, head };
  }
  if (fun.kind === "FuncLit") return resolveValue(functionLiteral(cx, fun), { fn: literalFn(cx, fun) });
  const signature = signatureKey(shapeAs("signature", cx.typeOf(fun)));
  const literal = entity?.kind === "var" ? cx.analysis.variables.soleLiteral(entity) : undefined;
  if (literal) {
    const isAssigned = cx.analysis.variables.usage(entity as Var).assignments > 0;
    return {
      ...resolveValue(expression(cx, fun), { fn: literalFn(cx, literal) }),
      through: isAssigned ? signature : undefined,
    };
  }
  return resolveValue(expression(cx, fun), { signature });
}

export function resolveValue(subject: Expr, callee: Callee): Resolved {
  return { callee, subject, form: "value", head: (fn) => [fn!] };
}

/** The method that a selection gives for its operand, which is addressable if the method needs that. */
export function resolveMethod(cx: Context, selection: Selection, operand: Expr, source?: ast.Node): Resolved {
  const method = selection.entity as Func;
  const holder = throughEmbedded(retyped(operand, selection.receiver), selection.path, source);
  if (isInterface(holder.type) || holder.type.kind === "typeParam") return resolveDynamic(method, holder, source);
  const elem = pointee(holder.type);
  const base = (elem ?? holder.type) as Named;
  const wantsPointer = method.type.receiver!.type.kind === "pointer";
  let subject = holder;
  if (wantsPointer && !elem) subject = placedPointer(cx, addressOfPlace(holder));
  else if (!wantsPointer && elem) {
    // Go words the panic differently in the function that `(*T).M` stands for.
    const isWrapped = selection.kind === "methodExpr" && holder.kind === "local";
    const pointer = isWrapped
      ? runtime("valueReceiver", holder.type, holder, descriptor(elem), text(method.name))
      : holder;
    subject = at(holder.at, dereference(pointer, elem));
  }
  return resolveConcrete(cx, method, base, subject, source);
}

export function resolveConcrete(cx: Context, method: Func, base: Named, subject?: Expr, source?: ast.Node): Resolved {
  const { symbols } = cx.pkg;
  const classSymbol = symbols.symbolOf(base.origin.object);
  const known = { callee: { symbol: symbols.symbolOf(method) }, subject, func: method };
  const member = (form: Member["form"], holder: Expr, checked: boolean): Expr =>
    at(source, { kind: "member", type: noType, operands: [holder], form, method, checked });
  if (!cx.pkg.usesThis(method)) {
    const typeArgs = (): Expr[] => symbols.typeArgsOf(base).map((arg) => descriptor(arg, true));
    return {
      ...known,
      form: "static",
      head: (it) => [member("static", symbol(classSymbol), false), ...typeArgs(), it!],
    };
  }
  const mayBeNil = (it: Expr): boolean => it.type.kind === "pointer" && it.kind !== "address" && it.kind !== "allocate";
  const guarded = (it: Expr): Expr =>
    mayBeNil(it) ? { kind: "receiver", type: it.type, operands: [it], method, classSymbol } : it;
  return { ...known, form: "own", head: (it) => [member("own", guarded(it!), false)] };
}

function resolveDynamic(method: Func, holder: Expr, source?: ast.Node): Resolved {
  const isParam = holder.type.kind === "typeParam";
  const face: Type = { kind: "interface", methods: [method], embedded: [] };
  // A method only borrows its receiver, so the box for a type parameter's value needs no copy.
  const subject: Expr = isParam
    ? { kind: "box", type: face, operands: [holder], of: holder.type, explicit: true }
    : holder;
  return {
    callee: { signature: signatureKey(method.type), method: method.name },
    subject,
    form: "dynamic",
    func: method,
    head: (it) => [
      at(source, { kind: "member", type: noType, operands: [it!], form: "dynamic", method, checked: !isParam }),
    ],
  };
}

/** The receiver or function as a call that runs later must keep it. */
export function keptSubject({ subject }: Resolved): Expr | undefined {
  if (subject?.kind === "box") return { ...subject, operands: [owned(subject.operands[0])] };
  return subject && owned(subject);
}
