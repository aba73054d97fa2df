import { shapeAs } from "../analysis/shapes.js";
import { unparen } from "../analysis/syntax.js";
import { basicTypes } from "../checker/index.js";
import type { Label } from "../checker/objects.js";
import type * as ast from "../parser/ast.js";
import { destinationOf, store } from "./assignments.js";
import { callMethod, callRuntime, type Code, fresh, invoke, yieldTo } from "./code.js";
import type { Context } from "./context.js";
import { expression, ownedAs } from "./expressions.js";
import { withTarget } from "./jumps.js";
import { renderLines, terminated, withTemporaries } from "./lines.js";
import { callsFirst } from "./order.js";
import { caseBody } from "./switches.js";
import { braces, runtime } from "./template.js";
import { typeArguments } from "./type-text.js";
import { beforeOperation } from "./watch/operations.js";

function blocking(cx: Context, operation: Code): Code {
  cx.frame.summary.blocks = true;
  return yieldTo(operation);
}

export function receiving(cx: Context, channel: Code, method: "recv" | "recvOk" | "next", source: ast.Node): Code {
  return fresh(blocking(cx, callMethod(channel, method, ...beforeOperation(cx, source))));
}

export function receive(cx: Context, expr: ast.Unary, method: "recv" | "recvOk"): Code {
  return receiving(cx, expression(cx, expr.x), method, expr);
}

function sendOperands(cx: Context, { channel, value }: ast.Send): [channel: Code, value: Code] {
  return [expression(cx, channel), ownedAs(cx, value, shapeAs("chan", cx.typeOf(channel)).elem)];
}

export function sendStatement(cx: Context, source: ast.Send): Code {
  callsFirst(cx, [], [source.channel, source.value]);
  const [channel, value] = sendOperands(cx, source);
  return blocking(cx, callMethod(channel, "send", value, ...beforeOperation(cx, source)));
}

const receivedBy = (comm: ast.Stmt): ast.Unary =>
  unparen(comm.kind === "Assign" ? comm.rhs[0] : (comm as ast.ExprStmt).x) as ast.Unary;

export function selectStatement(cx: Context, source: ast.Select, label: Label | undefined): string {
  const { clauses } = source;
  const comms = clauses.flatMap((clause) => clause.comm ?? []);
  const cases = comms.map((comm) =>
    comm.kind === "Send" ? callRuntime("sending", ...sendOperands(cx, comm)) : expression(cx, receivedBy(comm).x),
  );
  cases.push(...beforeOperation(cx, source));
  const waits = comms.length === clauses.length;
  if (!waits) cx.frame.summary.polls = true;
  const choice = waits ? blocking(cx, callRuntime("select", ...cases)) : callRuntime("trySelect", ...cases);
  if (clauses.length === 0) return `for (;;) ${choice.text};`;
  return withTarget(cx, { form: "switch", statement: source, label }, () => {
    const bodies = clauses.map((clause, index) => {
      const { comm } = clause;
      const isLast = index === clauses.length - 1;
      const leading = cx.comments.leading(clause.pos, true);
      // With a `default`, TypeScript knows that some clause runs.
      const head = !comm || (waits && isLast) ? "default:" : `case ${comms.indexOf(comm)}:`;
      return (
        leading + head + caseBody(cx, clause, isLast, () => (comm?.kind === "Assign" ? assignReceived(cx, comm) : ""))
      );
    });
    return `switch (${choice.text}) ${braces(bodies.join(""))}`;
  });
}

function assignReceived(cx: Context, comm: ast.Assign): string {
  const type = shapeAs("chan", cx.typeOf(receivedBy(comm).x)).elem;
  const lines = withTemporaries(cx, () => {
    const values = [
      { code: fresh(invoke(runtime("received") + typeArguments(cx, [type]))), type },
      { code: callRuntime("receivedOk"), type: basicTypes.bool },
    ];
    // Evaluating the left side could run another select.
    const held = comm.lhs.every((target) => target.kind === "Ident")
      ? values
      : values.map((value) => ({ ...value, code: cx.temporary("received", value.code, "") }));
    return comm.lhs.flatMap((target, index) => {
      const destination = destinationOf(cx, target);
      return destination ? store(cx, destination, held[index], comm.end) : [];
    });
  });
  return terminated(lines.length > 0 ? cx.at(comm.pos) + renderLines(lines) : "");
}
