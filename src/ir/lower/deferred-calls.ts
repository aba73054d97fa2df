// The calls of `go` and `defer` statements. Their operands are evaluated at once, and they run later.
import { shapeAs } from "../../analysis/shapes.js";
import { unparen } from "../../analysis/syntax.js";
import type * as ast from "../../parser/ast.js";
import { at, bool, boolean, clone, closure, noType, returning, runtime, site } from "../build.js";
import type { Expr, Stmt } from "../tree.js";
import { builtinArguments, builtinStatement } from "./builtins.js";
import { callOf, keptSubject, resolveCallee, type Resolved, resolveValue } from "./callees.js";
import { callArguments, spreadLast } from "./calls.js";
import { type Context, newFn } from "./context.js";
import { boundInterfaceMethod } from "./function-values.js";
import { owned } from "./values.js";

const thunk = (body: Stmt[], source: ast.Node): Expr => closure(newFn("", [], { forwards: true, body, at: source }));

function builtinThunk(cx: Context, call: ast.Call, name: string): Expr {
  const args = builtinArguments(cx, call, name).map((arg) => cx.hold(owned(arg), "arg"));
  return thunk(
    cx.collect(() => builtinStatement(cx, call, name, args)),
    call,
  );
}

/** The callee and its operands. Selecting a method of a nil interface panics at the statement, not at the call. */
function operandsOf(cx: Context, call: ast.Call): { resolved: Resolved; subject: Expr | undefined; args: Expr[] } {
  const type = cx.typeOf(call.fun);
  let resolved = resolveCallee(cx, call.fun);
  let args = callArguments(cx, call, shapeAs("signature", type)).values.map(owned);
  if (resolved.form === "dynamic" || resolved.subject?.kind === "deref") args = args.map((arg) => cx.hold(arg, "arg"));
  if (resolved.form === "dynamic")
    resolved = { ...resolveValue(boundInterfaceMethod(resolved, type), resolved.callee), func: resolved.func };
  return { resolved, subject: keptSubject(resolved), args };
}

/** A function that makes the call, and the function value or receiver that it keeps. */
function heldCall(
  cx: Context,
  call: ast.Call,
  { resolved, subject, args }: ReturnType<typeof operandsOf>,
): [Expr, Expr | undefined] {
  const held = subject && cx.hold(subject, resolved.form === "value" ? "fn" : "receiver");
  const made = callOf(
    resolved,
    held,
    spreadLast(
      call,
      args.map((arg) => cx.hold(arg, "arg")),
    ),
    noType,
  );
  return [thunk([returning(at(call, { ...made, forwarded: true }))], call), held];
}

export function goStatement(cx: Context, source: ast.Go): Expr {
  const call = unparen(source.call) as ast.Call;
  const { fn } = cx.frame;
  fn.spawns = true;
  const spawn = (...args: Expr[]): ReturnType<typeof runtime> =>
    at(source, runtime("spawnAt", noType, site(fn.name, source.pos), ...args));
  const builtin = cx.syntax.builtin(call);
  if (builtin) return spawn(builtin === "recover" ? thunk([], call) : builtinThunk(cx, call, builtin));
  const operands = operandsOf(cx, call);
  const { resolved, subject, args } = operands;
  const isMethod = resolved.form === "own" || resolved.form === "static";
  const started = isMethod ? [heldCall(cx, call, operands)[0]] : [...resolved.head(subject), ...spreadLast(call, args)];
  return { ...spawn(...started), starts: resolved.callee };
}

export function deferStatement(cx: Context, source: ast.Defer): Stmt {
  const call = unparen(source.call) as ast.Call;
  const deferred = { kind: "defer", blocks: [] as [], list: cx.frame.go.defers! } as const;
  const builtin = cx.syntax.builtin(call);
  if (builtin) return { ...deferred, operands: [builtinThunk(cx, call, builtin)], callees: [] };
  const operands = operandsOf(cx, call);
  const { resolved, subject, args } = operands;
  const fun = unparen(call.fun);
  const [run, held] = fun.kind === "FuncLit" && args.length === 0 ? [subject!] : heldCall(cx, call, operands);
  const callees = [resolved.callee];
  if (fun.kind !== "FuncLit" && resolved.form === "value")
    return { ...deferred, operands: [run, runtime("canRecover", bool, clone(held!))], callees };
  const recovers = fun.kind === "FuncLit" ? cx.syntax.callsRecover(fun.body) : cx.pkg.factsOf(resolved.func!).recovers;
  return { ...deferred, operands: recovers ? [run, boolean(true)] : [run], callees };
}
