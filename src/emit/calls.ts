import { isOpaque, needsCopy, shapeAs } from "../analysis/shapes.js";
import type { Signature, Type } from "../checker/types.js";
import type * as ast from "../parser/ast.js";
import { builtinCall } from "./builtins.js";
import { resolveCallee, type Resolved } from "./callees.js";
import { array, callRuntime, cast, type Code, fresh, list, operand, Prec, primary } from "./code.js";
import type { Context } from "./context.js";
import { conversion } from "./conversions.js";
import { expression, ownedAs, valueAs } from "./expressions.js";
import { operandOf } from "./operators.js";
import { ConditionKind, indented, Mark, typed, when } from "./template.js";
import { annotation, resultText, typeText } from "./type-text.js";
import { assignable } from "./values.js";
import { beforeCall } from "./watch/operations.js";
import { convertedRemainder } from "./wrapping.js";

/** One JavaScript argument. That which spreads the results of a call has no type. */
export interface Argument {
  readonly code: Code;
  readonly type?: Type;
}

export function callExpression(cx: Context, call: ast.Call): Code {
  if (cx.syntax.isConversion(call))
    return convertedRemainder(cx, call) ?? conversion(cx, operandOf(cx, call.args[0]), cx.typeOf(call));
  const builtin = cx.syntax.builtin(call);
  if (builtin) return builtinCall(cx, call, builtin);
  const signature = shapeAs("signature", cx.typeOf(call.fun));
  const resolved = resolveCallee(cx, call.fun, call.args);
  const args = callArguments(cx, call, signature).map(({ code }) => code);
  const code = awaited(cx, resolved, signature, callText(cx, call, resolved, args));
  return hidesPointerForm(resolved, signature)
    ? cast(
        code,
        resultText(signature.results, (type) => typeText(cx, type)),
      )
    : code;
}

/** TypeScript cannot tell which form a generic `*T` takes once `T` is known. */
export function hidesPointerForm({ func }: Resolved, instance: Signature): boolean {
  const declared = func?.origin.type.results ?? [];
  return declared.some(({ type }, index) => hasOpaquePointer(type) && !hasOpaquePointer(instance.results[index].type));
}

function hasOpaquePointer(type: Type): boolean {
  if (type.kind === "pointer" && isOpaque(type.elem)) return true;
  return "elem" in type && hasOpaquePointer(type.elem);
}

/** A call in the present function, which waits for it if it blocks. */
export function awaited(
  cx: Context,
  { callee, through }: Pick<Resolved, "callee" | "through">,
  signature: Signature,
  text: string,
): Code {
  const site = cx.addSite(through ? { callee, through } : { callee });
  let call = Mark.Call + site + Mark.Close + text + Mark.CallEnd;
  if ((through || "signature" in callee) && signature.results.length > 0) {
    const narrows = `${ConditionKind.SiteNarrows}${site}` as const;
    call =
      typed(when(narrows, "(")) +
      call +
      typed(when(narrows, ` as ${resultText(signature.results, (type) => typeText(cx, type))})`));
  }
  return { text: call, prec: Prec.Primary, yields: `${ConditionKind.SiteBlocks}${site}`, fresh: true };
}

function callText(cx: Context, call: ast.Call, resolved: Resolved, args: readonly Code[]): string {
  const receiver = resolved.subject?.code ?? primary("");
  const all = [...resolved.leading(receiver), ...args, ...beforeCall(cx, call, resolved, receiver, args)];
  const { comments } = cx;
  const startsBelow = call.args.length > 0 && comments.line(call.args[0].pos) > comments.line(call.lparen);
  const spansLines = comments.line(call.pos) !== comments.line(call.end);
  const argumentList = startsBelow ? indented(all.map((arg) => arg.text + ",\n").join("")) : list(all);
  // The engine places a call at its name, so the position goes before the callee, and again after a long one.
  return `${cx.at(call.lparen)}${resolved.head(receiver)}${spansLines ? cx.at(call.lparen) : ""}(${argumentList})`;
}

export function callArguments(cx: Context, call: ast.Call, signature: Signature): Argument[] {
  const last = signature.params.length - 1;
  const isRest = (index: number): boolean => signature.variadic && !call.spread && index >= last;
  const typeAt = (index: number): Type =>
    isRest(index) ? shapeAs("slice", signature.params[last].type).elem : signature.params[index].type;
  if (call.args.length === 1 && cx.typeOf(call.args[0]).kind === "tuple") {
    return [{ code: primary("..." + operand(convertedResults(cx, call.args[0], typeAt))) }];
  }
  return call.args.map((arg, index) => {
    const type = typeAt(index);
    if (call.spread && index === last)
      return { code: callRuntime("spread", valueAs(cx, arg, type)), type: shapeAs("slice", type).elem };
    // An aggregate is only lent, so a later argument must not be able to change it first.
    const endangered =
      needsCopy(type) &&
      !cx.syntax.variable(arg) &&
      call.args.slice(index + 1).some((later) => cx.analysis.effects.mayChange(later, type));
    return { code: isRest(index) || endangered ? ownedAs(cx, arg, type) : valueAs(cx, arg, type), type };
  });
}

/** The results of a call, each made assignable to the type that `typeAt` gives. */
export function convertedResults(cx: Context, call: ast.Expr, typeAt: (index: number) => Type): Code {
  const code = expression(cx, call);
  const tuple = cx.typeOf(call);
  const { vars } = shapeAs("tuple", tuple);
  return cx.names.inBlock(() => {
    const names = vars.map((_, index) => fresh(primary(cx.names.claim("r" + index))));
    const converted = vars.map((result, index) => assignable(cx, names[index], result.type, typeAt(index)));
    if (converted.every((value, index) => value === names[index])) return code;
    const result = typed(`: [${vars.map((_, index) => typeText(cx, typeAt(index))).join(", ")}]`);
    return primary(
      `((${array(names).text}${annotation(cx, tuple)})${result} => ${array(converted).text})(${code.text})`,
    );
  });
}
