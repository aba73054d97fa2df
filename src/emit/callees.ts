import { isInterface, pointee, receiverBase, shapeAs, structBehind } from "../analysis/shapes.js";
import { signatureKey } from "../analysis/signature-keys.js";
import { type Callee, selectorOf } from "../analysis/summary.js";
import { unparen } from "../analysis/syntax.js";
import type { Selection } from "../checker/info.js";
import type { Func } from "../checker/objects.js";
import type { Named, Signature, Type } from "../checker/types.js";
import type * as ast from "../parser/ast.js";
import { callMethod, callRuntime, type Code, member, operand, primary, stable } from "./code.js";
import type { Context } from "./context.js";
import { boxedDescriptor } from "./descriptors.js";
import { expression } from "./expressions.js";
import { functionLiteral, literalFrame } from "./functions.js";
import { staticName } from "./names.js";
import { addressOf, addressOfField, readVariable, throughEmbedded } from "./places.js";
import { need, ref, runtime, typed } from "./template.js";
import { dynamicMethodName, fieldName, methodName, typeArguments } from "./type-text.js";
import { dereference, owned } from "./values.js";

/** What a call runs, with its function or receiver evaluated. */
export interface Resolved {
  readonly callee: Callee;
  /** The signature of the variable through which a known function is called. */
  readonly through?: string;
  /** The function value or the receiver. */
  readonly subject?: { readonly code: Code; readonly type: Type; readonly mayBeNil?: boolean };
  readonly form: "function" | "value" | "method" | "static method" | "interface method";
  /** The declared function or method, if there is one. */
  readonly func?: Func;
  /** The text before the argument list. */
  head(subject: Code): string;
  /** The arguments that come before those of the Go call. */
  leading(subject: Code): Code[];
}

/** `args` are those of a call that is made at once. */
export function resolveCallee(cx: Context, given: ast.Expr, args: readonly ast.Expr[] = []): Resolved {
  const fun = unparen(given);
  const selection = fun.kind === "Selector" ? cx.info.selections.get(fun) : undefined;
  if (fun.kind === "Selector" && selection?.kind === "methodValue") {
    return resolveMethod(
      cx,
      selection,
      () => expression(cx, fun.x),
      () => addressOf(cx, fun.x),
      (selection.path.length > 0 || !isAllocated(cx, fun.x)) && !args.every((arg) => cx.analysis.effects.isPure(arg)),
    );
  }
  const entity = cx.syntax.entity(fun);
  if (entity?.kind === "func")
    return resolveFunction(cx, entity, cx.info.instances.get(cx.syntax.nameOf(fun)!)?.typeArgs ?? []);
  const type = cx.typeOf(fun);
  const signature = signatureKey(shapeAs("signature", type));
  const value = (code: Code, callee: Callee, through?: string): Resolved => ({
    callee,
    through,
    subject: { code, type },
    form: "value",
    head: operand,
    leading: () => [],
  });
  if (fun.kind === "FuncLit")
    return value({ ...functionLiteral(cx, fun), stable: true }, { local: literalFrame(cx, fun).index });
  const literal = entity?.kind === "var" ? cx.analysis.variables.soleLiteral(entity) : undefined;
  if (literal && entity?.kind === "var")
    return value(readVariable(cx, entity), { local: literalFrame(cx, literal).index }, signature);
  return value(expression(cx, fun), { signature });
}

function isAllocated(cx: Context, pointer: ast.Expr): boolean {
  const variable = cx.syntax.variable(pointer);
  const usage = variable?.role === "local" ? cx.analysis.variables.usage(variable) : undefined;
  return usage !== undefined && usage.constant && usage.givenAddress;
}

function resolveFunction(cx: Context, func: Func, typeArgs: readonly Type[]): Resolved {
  const symbol = cx.pkg.symbolOf(func);
  const head = ref(symbol);
  return {
    callee: { symbol },
    form: "function",
    func,
    head: () => head,
    leading: () => typeArgs.map((arg) => boxedDescriptor(cx, arg)),
  };
}

/**
 * `value` and `address` give the selector's operand, in whichever of the two forms the method needs. `waitsForArguments`
 * says that the arguments have effects, which a nil pointer must not prevent.
 */
export function resolveMethod(
  cx: Context,
  selection: Selection,
  value: () => Code,
  address: () => Code,
  waitsForArguments = false,
): Resolved {
  const method = selection.entity as Func;
  const { receiver, path } = selection;
  const holderType = cx.syntax.holderOf(receiver, path);
  const holder = (): Code => throughEmbedded(value(), receiver, path).holder;
  if (isInterface(holderType) || holderType.kind === "typeParam")
    return resolveDynamic(cx, method, holder(), holderType);
  const elem = pointee(holderType);
  const base = (elem ?? holderType) as Named;
  if (method.type.receiver!.type.kind !== "pointer") {
    // Calling a JavaScript method checks for nil by itself.
    const code = elem && !cx.pkg.usesThis(method) ? dereference(cx, holder(), elem) : holder();
    return resolveConcrete(cx, method, base, {
      code: elem ? { ...code, fresh: false } : code,
      type: base,
      mayBeNil: elem !== undefined,
    });
  }
  let pointer: Code;
  if (elem) pointer = holder();
  else if (path.length === 0) pointer = address();
  else {
    const outer = throughEmbedded(value(), receiver, path.slice(0, -1));
    pointer = addressOfField(cx, outer.holder, fieldName(structBehind(outer.holderType), path.at(-1)!), base);
  }
  const resolved = resolveConcrete(cx, method, base, { code: pointer, type: { kind: "pointer", elem: base } });
  if (!elem || resolved.form !== "method" || cx.pkg.standard || pointer.text === "this") return resolved;
  // In a script, a nil receiver gets as far as the method, so that the trace has its frame.
  const standIn = ` ?? ${runtime("nilReceiver")}(${ref(cx.pkg.symbolOf(base.origin.object))}.prototype))`;
  const [open, close] = waitsForArguments ? [`${runtime("receiver")}(`, ")"] : ["", ""];
  return {
    ...resolved,
    head: (code) => resolved.head(primary(typed(open, "(") + operand(code) + typed(close, standIn))),
  };
}

export function resolveConcrete(cx: Context, method: Func, base: Named, subject: Resolved["subject"]): Resolved {
  const symbol = cx.pkg.symbolOf(method);
  const known = { callee: { symbol }, subject, func: method };
  if (cx.pkg.usesThis(method)) {
    return {
      ...known,
      form: "method",
      head: (receiver) => member(receiver, ownMethodName(method)).text + need(symbol),
      leading: () => [],
    };
  }
  const typeArgs = cx.pkg.typeArgsOf(base);
  const head = `${ref(cx.pkg.symbolOf(base.origin.object))}.${staticName(methodName(method))}${need(symbol)}`;
  return {
    ...known,
    form: "static method",
    head: () => head,
    leading: (receiver) => [...typeArgs.map((arg) => boxedDescriptor(cx, arg)), receiver],
  };
}

/** A type defined from another package's struct can have a method with the name of one of its unexported fields. */
export function ownMethodName(method: Func): string {
  const struct = receiverBase(method.origin.type)!.origin.underlying;
  const collides = struct.kind === "struct" && struct.fields.some((field) => field.name === method.name);
  return methodName(method) + (collides ? "$method" : "");
}

function resolveDynamic(cx: Context, method: Func, holder: Code, type: Type): Resolved {
  const signature: Signature = method.type;
  const face: Type = type.kind === "typeParam" ? { kind: "interface", methods: [method], embedded: [] } : type;
  // A method only borrows its receiver, so the box for a type parameter's value needs no copy.
  const code =
    type.kind === "typeParam"
      ? callMethod(stable(boxedDescriptor(cx, type).text), "box" + typeArguments(cx, [face]), holder)
      : holder;
  return {
    callee: { signature: signatureKey(signature), method: method.name },
    subject: { code, type: face },
    form: "interface method",
    func: method,
    head: (receiver) => member(receiver, dynamicMethodName(method)).text + need(selectorOf(method.name)),
    leading: () => [],
  };
}

/** The receiver or function as a call that runs later must keep it. */
export function capturedSubject(cx: Context, { subject, form }: Resolved): Code {
  if (!subject) return primary("");
  return owned(
    cx,
    subject.mayBeNil && form === "method" ? callRuntime("nonNil", subject.code) : subject.code,
    subject.type,
  );
}
