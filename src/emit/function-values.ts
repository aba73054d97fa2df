import { pointee, shapeAs } from "../analysis/shapes.js";
import { signatureKey } from "../analysis/signature-keys.js";
import { selectorOf } from "../analysis/summary.js";
import { unparen } from "../analysis/syntax.js";
import type { Selection } from "../checker/info.js";
import type { Signature, Type } from "../checker/types.js";
import type * as ast from "../parser/ast.js";
import { capturedSubject, resolveCallee, type Resolved, resolveMethod } from "./callees.js";
import { hidesPointerForm } from "./calls.js";
import { arrow, callRuntime, cast, type Code, invoke, list, operand, primary } from "./code.js";
import type { Context } from "./context.js";
import { functionLiteral, literalFrame } from "./functions.js";
import { need, typed } from "./template.js";
import { annotation, dynamicMethodName, restText, typeText } from "./type-text.js";
import { dereference } from "./values.js";

/** A function literal, a declared function, a method value or a method expression, used as a value. */
export function functionValue(cx: Context, expr: ast.Expr, direct = false): Code {
  const type = cx.typeOf(expr);
  const signature = shapeAs("signature", type);
  const provide = (callee: Resolved["callee"]): void =>
    void cx.provisions.push({ callee, signature: signatureKey(signature), ...(direct && { direct }) });
  if (expr.kind === "FuncLit") {
    provide({ local: literalFrame(cx, expr).index });
    return markRecovering(functionLiteral(cx, expr), cx.syntax.callsRecover(expr.body));
  }
  const selector = unparen(expr);
  const selection = selector.kind === "Selector" ? cx.info.selections.get(selector) : undefined;
  const [resolved, code] =
    selection?.kind === "methodExpr"
      ? methodExpression(cx, selection, signature)
      : bound(cx, resolveCallee(cx, expr), type);
  provide(resolved.callee);
  return markRecovering(
    hidesPointerForm(resolved, signature) ? cast(code, typeText(cx, type)) : code,
    resolved.form !== "interface method" && cx.pkg.callsRecover(resolved.func!),
  );
}

function markRecovering(code: Code, recovers: boolean): Code {
  return recovers ? callRuntime("recovering", code) : code;
}

export function boundInterfaceMethod(cx: Context, resolved: Resolved, type: Type): Code {
  const method = resolved.func!;
  return cast(
    callRuntime(
      "methodValue",
      resolved.subject!.code,
      primary(`"${dynamicMethodName(method)}"${need(selectorOf(method.name))}`),
    ),
    typeText(cx, type),
  );
}

function bound(cx: Context, resolved: Resolved, type: Type): [Resolved, Code] {
  if (resolved.form === "interface method") return [resolved, boundInterfaceMethod(cx, resolved, type)];
  const subject = capturedSubject(cx, resolved);
  if (!resolved.subject && resolved.leading(subject).length === 0)
    return [resolved, { ...primary(resolved.head(subject)), stable: true, loose: true }];
  const { params, args } = forwardedParameters(cx, shapeAs("signature", type), 0);
  const call = (receiver: Code): Code =>
    arrow(params.join(", "), invoke(resolved.head(receiver), ...resolved.leading(receiver), ...args).text);
  // A field of a nil pointer panics now, and not when the method is called.
  if (!resolved.subject || (subject.stable && !subject.text.includes(".")))
    return [resolved, { ...call(subject), loose: true }];
  const receiver = primary(cx.names.temporary("receiver"));
  return [
    resolved,
    {
      ...invoke(operand(arrow(receiver.text + annotation(cx, resolved.subject.type), call(receiver).text)), subject),
      loose: true,
    },
  ];
}

function methodExpression(cx: Context, selection: Selection, signature: Signature): [Resolved, Code] {
  const receiver = primary(cx.names.temporary("receiver"));
  const elem = pointee(selection.receiver);
  const value = (): Code => (elem && selection.path.length > 0 ? dereference(cx, receiver, elem) : receiver);
  const resolved = resolveMethod(cx, selection, value, () => receiver);
  const { params, args } = forwardedParameters(cx, signature, 1);
  const subject = resolved.subject!.code;
  const body = `${resolved.head(subject)}(${list([...resolved.leading(subject), ...args])})`;
  return [
    resolved,
    { ...arrow([receiver.text + annotation(cx, selection.receiver), ...params].join(", "), body), loose: true },
  ];
}

/** Parameters that an arrow function only passes on. It returns what its callee does, even a generator. */
export function forwardedParameters(
  cx: Context,
  signature: Signature,
  skip: number,
): { params: string[]; args: Code[] } {
  const entries = signature.params.slice(skip).map((param, index, all) => {
    const name = cx.names.claim(param.name || "arg");
    const isRest = signature.variadic && index === all.length - 1;
    const type = isRest ? typed(": " + restText(param, (part) => typeText(cx, part))) : annotation(cx, param.type);
    return { param: (isRest ? "..." : "") + name + type, arg: primary((isRest ? "..." : "") + name) };
  });
  return { params: entries.map(({ param }) => param), args: entries.map(({ arg }) => arg) };
}
