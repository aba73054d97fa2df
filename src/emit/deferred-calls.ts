import { receiverBase, shapeAs } from "../analysis/shapes.js";
import { contains, unparen } from "../analysis/syntax.js";
import type * as ast from "../parser/ast.js";
import { builtinCall } from "./builtins.js";
import { capturedSubject, resolveCallee, type Resolved } from "./callees.js";
import { awaited, callArguments } from "./calls.js";
import { arrow, callRuntime, type Code, invoke, list, primary } from "./code.js";
import type { Context } from "./context.js";
import { expression } from "./expressions.js";
import { boundInterfaceMethod } from "./function-values.js";
import { callsFirst } from "./order.js";
import { hold } from "./places.js";
import { hidden, runtime, typed } from "./template.js";
import { owned } from "./values.js";
import { beforeFinalCall, watchedDeferral } from "./watch/operations.js";
import { siteOf } from "./watch/sites.js";

// The calls of `go` and `defer` statements. Their operands are evaluated at once, and they run later.

const callOf = (source: ast.Go | ast.Defer): ast.Call => unparen(source.call) as ast.Call;

function heldBuiltin(cx: Context, call: ast.Call, name: string): Code {
  for (const arg of call.args) {
    const type = cx.typeOf(arg);
    cx.substitutions.set(unparen(arg), hold(cx, owned(cx, expression(cx, arg), type), type, "arg"));
  }
  return builtinCall(cx, call, name);
}

function ownedArguments(cx: Context, call: ast.Call): ReturnType<typeof callArguments> {
  return callArguments(cx, call, shapeAs("signature", cx.typeOf(call.fun))).map(({ code, type }, index) => ({
    code: type && !(call.spread && index === call.args.length - 1) ? owned(cx, code, type) : code,
    type,
  }));
}

/** The call, with its operands evaluated ahead of the statement. */
function heldCall(cx: Context, call: ast.Call, resolved: Resolved): { subject: Code; args: Code[]; text: string } {
  const subject = resolved.subject
    ? hold(cx, capturedSubject(cx, resolved), resolved.subject.type, resolved.form === "value" ? "fn" : "receiver")
    : primary("");
  const args = ownedArguments(cx, call).map(({ code, type }) =>
    type
      ? hold(cx, code, type, "arg")
      : primary("..." + cx.temporary("args", primary(code.text.slice("...".length)), "").text),
  );
  return { subject, args, text: `${resolved.head(subject)}(${list([...resolved.leading(subject), ...args])})` };
}

/** Selecting a method of a nil interface panics at the statement, not at the call. */
function resolveNow(cx: Context, call: ast.Call): Resolved {
  const resolved = resolveCallee(cx, call.fun);
  if (resolved.form !== "interface method") return resolved;
  const type = cx.typeOf(call.fun);
  return {
    ...resolved,
    form: "value",
    subject: { code: boundInterfaceMethod(cx, resolved, type), type },
    head: (subject) => subject.text,
  };
}

const thunk = (body: string): Code => arrow("", hidden + body);

export function goStatement(cx: Context, source: ast.Go): string {
  const call = callOf(source);
  cx.frame.summary.spawns = true;
  const { file, line } = cx.pkg.checked.input.fileSet.position(source.pos);
  const spawn = typed(
    runtime("spawn") + "(",
    `${runtime("spawnAt")}(${cx.pkg.watch ? siteOf(cx, source).text : JSON.stringify(`${cx.frame.summary.name}\n${file}:${line}`).replace(/[\x80-\x9f]/g, "?")}, `,
  );
  callsFirst(cx, [], [call], call);
  const builtin = cx.syntax.builtin(call);
  if (builtin)
    return `${spawn}${thunk(`{ ${builtin === "recover" ? "" : heldBuiltin(cx, call, builtin).text + ";"} }`).text});`;
  const resolved = resolveNow(cx, call);
  cx.addSite({ callee: resolved.callee, mode: "go" });
  const { form, subject } = resolved;
  if (form === "method" || form === "static method")
    return `${spawn}${thunk(heldCall(cx, call, resolved).text).text});`;
  const fn = subject?.code ?? primary(resolved.head(primary("")));
  return `${spawn}${list([fn, ...resolved.leading(fn), ...ownedArguments(cx, call).map(({ code }) => code)])});`;
}

export function deferStatement(cx: Context, source: ast.Defer): string {
  const call = callOf(source);
  const add = (...args: Code[]): string => invoke(`${cx.frame.go.defers}.add`, ...args).text + ";";
  callsFirst(cx, [], [call], call);
  const builtin = cx.syntax.builtin(call);
  if (builtin)
    return add(watchedDeferral(cx, call, undefined, arrow("", `{ ${heldBuiltin(cx, call, builtin).text}; }`)));
  const resolved = resolveNow(cx, call);
  cx.addSite({ callee: resolved.callee, mode: "defer" });
  const fun = unparen(call.fun);
  const { subject, args, text } = heldCall(cx, call, resolved);
  const isKnown = fun.kind === "FuncLit" || resolved.form !== "value";
  const recovers =
    isKnown && (fun.kind === "FuncLit" ? cx.syntax.callsRecover(fun.body) : cx.pkg.callsRecover(resolved.func!));
  const flag = isKnown ? (recovers ? [primary("true")] : []) : [callRuntime("canRecover", subject)];
  return add(
    fun.kind === "FuncLit" && args.length === 0 ? subject : watchedDeferral(cx, call, resolved, thunk(text)),
    ...flag,
  );
}

/** Calls that neither panic in practice nor print, so that it cannot show that a fatal error runs them too. */
const silentMethods = /^sync\.(Mutex\.Unlock|RWMutex\.R?Unlock|WaitGroup\.Done)$/;

function isSilent(cx: Context, source: ast.Defer): boolean {
  const call = callOf(source);
  if (cx.syntax.builtin(call) === "close") return true;
  const func = cx.syntax.staticFunc(call.fun);
  return (
    func !== undefined &&
    call.args.length === 0 &&
    silentMethods.test(`${func.pkg?.path}.${receiverBase(func.type)?.object.name}.${func.name}`)
  );
}

/** How a function runs its deferred calls: it has none, each is a `finally` block, or they need a list. */
export function deferralOf(cx: Context, body: ast.Block): "none" | "finally" | "list" {
  const simple = new Set<ast.Node>(
    body.statements.filter((statement) => statement.kind === "Defer" && isSilent(cx, statement)),
  );
  if (contains(body, (node) => node.kind === "Defer" && !simple.has(node))) return "list";
  return simple.size === 0 ? "none" : cx.frame.go.gotoTargets.size > 0 ? "list" : "finally";
}

/** The statement for the `finally` block that stands for a `defer`. */
export function finalCall(cx: Context, source: ast.Defer): string {
  const call = callOf(source);
  if (cx.syntax.builtin(call))
    return `${cx.at(source.pos)}${beforeFinalCall(cx, call)}${heldBuiltin(cx, call, "close").text};\n`;
  const resolved = resolveCallee(cx, call.fun);
  const { text } = heldCall(cx, call, resolved);
  return `${cx.at(source.pos)}${beforeFinalCall(cx, call)}${awaited(cx, resolved, shapeAs("signature", cx.typeOf(call.fun)), text).text};\n`;
}
