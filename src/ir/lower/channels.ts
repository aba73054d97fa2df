import { shapeAs } from "../../analysis/shapes.js";
import { unparen } from "../../analysis/syntax.js";
import type { Label } from "../../checker/objects.js";
import type { Type } from "../../checker/types.js";
import type * as ast from "../../parser/ast.js";
import { at, bool, evaluate, fresh, int, integer, method, noType, runtime, wait } from "../build.js";
import type { Expr } from "../tree.js";
import { destinationOf, storeAll, storeTo } from "./assignments.js";
import type { Context } from "./context.js";
import { expression, ownedAs, soleExpression } from "./expressions.js";
import { endless } from "./loops.js";
import { type Clause, emitSwitch } from "./switches.js";
import { assignable, owned } from "./values.js";

export function receive(cx: Context, expr: ast.Unary, name: "recv" | "recvOk", type: Type): Expr {
  return wait(at(expr, method(expression(cx, expr.x), name, type)));
}

export function sendStatement(cx: Context, source: ast.Send): Expr {
  const channel = expression(cx, source.channel);
  const value = ownedAs(cx, source.value, shapeAs("chan", channel.type).elem);
  return wait(at(source, method(channel, "send", noType, value)));
}

const receivedBy = (comm: ast.Stmt): ast.Unary =>
  unparen(comm.kind === "Assign" ? comm.rhs[0] : (comm as ast.ExprStmt).x) as ast.Unary;

/** Each channel and each value is evaluated wholly, in the order written. */
function selectCase(cx: Context, comm: ast.Stmt): Expr {
  const channel = cx.hold(soleExpression(cx, comm.kind === "Send" ? comm.channel : receivedBy(comm).x), "channel");
  if (comm.kind !== "Send") return channel;
  const value = assignable(soleExpression(cx, comm.value), shapeAs("chan", channel.type).elem);
  return runtime("sending", noType, channel, cx.hold(owned(value), "value"));
}

export function selectStatement(cx: Context, source: ast.Select, label: Label | undefined): void {
  const comms = source.clauses.flatMap((clause) => clause.comm ?? []);
  const cases = comms.map((comm) => selectCase(cx, comm));
  const waits = comms.length === source.clauses.length;
  if (!waits) cx.frame.fn.polls = true;
  const operation = at(source, runtime(waits ? "select" : "trySelect", int, ...cases));
  const choice = waits ? wait(operation) : operation;
  if (source.clauses.length === 0) return cx.emit(endless({}, [evaluate(choice)], { kind: "brief", bounded: true }));
  const clauses = source.clauses.map((clause, index): Clause => {
    const { comm } = clause;
    // With a `default`, TypeScript knows that some clause runs.
    const isDefault = !comm || (waits && index === comms.length - 1);
    return {
      source: clause,
      values: () => (isDefault ? [] : [integer(comms.indexOf(comm))]),
      prologue: () => comm?.kind === "Assign" && assignReceived(cx, comm),
    };
  });
  emitSwitch(cx, source, label, choice, clauses);
}

function assignReceived(cx: Context, comm: ast.Assign): void {
  const type = shapeAs("chan", cx.typeOf(receivedBy(comm).x)).elem;
  cx.statement = comm;
  // Evaluating the left side could run another select.
  const values = [fresh({ ...runtime("received", type), typeArgs: [type] }), runtime("receivedOk", bool)]
    .slice(0, comm.lhs.length)
    .map((value) => cx.hold(value, "received"));
  const destinations = comm.lhs.map((target) => destinationOf(cx, target));
  if (destinations.length === 1) storeTo(cx, destinations[0], values[0]);
  else storeAll(cx, destinations, values);
}
