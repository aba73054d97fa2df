import { shapeAs } from "../../analysis/shapes.js";
import { signatureKey } from "../../analysis/signature-keys.js";
import { unparen } from "../../analysis/syntax.js";
import { basicTypes } from "../../checker/index.js";
import type { Selection } from "../../checker/info.js";
import type { Func } from "../../checker/objects.js";
import type { Signature, Type } from "../../checker/types.js";
import type * as ast from "../../parser/ast.js";
import { cast, clone, closure, noType, read, returning, runtime, text } from "../build.js";
import type { Call, Expr, Fn, Local } from "../tree.js";
import { callOf, keptSubject, resolveCallee, type Resolved, resolveMethod, resolveValue } from "./callees.js";
import { hidesPointerForm } from "./calls.js";
import { type Context, newFn } from "./context.js";
import { functionLiteral, literalFn } from "./functions.js";
import { methodTraceName, traceName } from "./trace-names.js";

/** A function literal, a declared function, a method value or a method expression, used as a value. */
export function functionValue(cx: Context, expr: ast.Expr, direct = false): Expr {
  const type = cx.typeOf(expr);
  const signature = shapeAs("signature", type);
  const provided = (x: Expr, callee: Resolved["callee"], recovers: boolean): Expr => {
    x.provides = { callee, signature: signatureKey(signature), ...(direct && { direct }) };
    return recovers ? runtime("recovering", type, x) : x;
  };
  if (expr.kind === "FuncLit")
    return provided(functionLiteral(cx, expr), { fn: literalFn(cx, expr) }, cx.syntax.callsRecover(expr.body));
  const selector = unparen(expr);
  const selection = selector.kind === "Selector" ? cx.info.selections.get(selector) : undefined;
  const isExpression = selection?.kind === "methodExpr";
  const [resolved, x] = isExpression ? methodExpression(cx, selection, expr) : bound(cx, resolveCallee(cx, expr), expr);
  const recovers = resolved.form === "dynamic" ? isExpression : cx.pkg.factsOf(resolved.func!).recovers === true;
  return provided(hidesPointerForm(resolved, signature) ? cast(x, type) : x, resolved.callee, recovers);
}

const methodName = (method: Func): Expr => ({ kind: "methodName", type: basicTypes.string, operands: [], method });

export function boundInterfaceMethod(resolved: Resolved, type: Type, ...name: Expr[]): Expr {
  return cast(runtime("methodValue", type, keptSubject(resolved)!, methodName(resolved.func!), ...name), type);
}

function bound(cx: Context, resolved: Resolved, source: ast.Expr): [Resolved, Expr] {
  const [type, func, { symbols }] = [cx.typeOf(source), resolved.func!, cx.pkg];
  if (resolved.form === "dynamic") {
    const name = `${methodTraceName(symbols, resolved.subject!.type, func)}-fm`;
    return [resolved, boundInterfaceMethod(resolved, type, text(name))];
  }
  const subject = keptSubject(resolved);
  const standsFor = { name: traceName(symbols, func) + (subject ? "-fm" : ""), at: source };
  const head = subject ? [] : resolved.head(undefined);
  if (head.length === 1) return [resolved, head[0]];
  const signature = shapeAs("signature", type);
  const calling = (receiver: Expr | undefined): Expr =>
    forwarder(
      cx,
      [],
      signature,
      type,
      (args) => callOf(resolved, receiver && clone(receiver), args, noType),
      standsFor,
    );
  if (!subject || cx.isStable(subject)) return [resolved, calling(subject)];
  // The receiver is evaluated now, and kept in a parameter.
  const receiver = cx.temporary("receiver", subject.type);
  const binder = newFn("", [type], { params: [receiver], forwards: true, body: [returning(calling(read(receiver)))] });
  return [
    resolved,
    { ...callOf(resolveValue(closure(binder), { fn: binder }), closure(binder), [subject], type), forwarded: true },
  ];
}

function methodExpression(cx: Context, selection: Selection, source: ast.Expr): [Resolved, Expr] {
  const type = cx.typeOf(source);
  const receiver = cx.temporary("receiver", selection.receiver);
  const resolved = resolveMethod(cx, selection, read(receiver));
  // Only at run time is it known whether the method of an interface value calls recover.
  const subject =
    resolved.form === "dynamic"
      ? runtime("relay", resolved.subject!.type, resolved.subject!, methodName(resolved.func!))
      : resolved.subject;
  const signature = shapeAs("signature", type);
  const rest = { ...signature, params: signature.params.slice(1) };
  const standsFor = { name: methodTraceName(cx.pkg.symbols, selection.receiver, resolved.func!), at: source };
  return [
    resolved,
    forwarder(cx, [receiver], rest, type, (args) => callOf(resolved, subject, args, noType), standsFor),
  ];
}

/** A function of `first` and of the signature's parameters, which it only passes on. As a value, it stands for a function of Go's. */
export function forwarder(
  cx: Context,
  first: readonly Local[],
  signature: Signature,
  type: Type,
  call: (args: Expr[]) => Call,
  standsFor: Partial<Pick<Fn, "name" | "at">> = {},
): Expr {
  const params = signature.params.map(({ name, type: given }) =>
    cx.temporary(name && name !== "_" ? name : "arg", given),
  );
  const args: Expr[] = params.map(read);
  if (signature.variadic) args.push({ kind: "spread", type: noType, operands: [args.pop()!] });
  const body = [returning({ ...call(args), forwarded: true })];
  return closure(
    newFn("", [], { params: [...first, ...params], rest: signature.variadic, forwards: true, body, ...standsFor }),
    type,
  );
}
