// A deferred call that neither panics in practice nor prints needs no list: nothing can show that a fatal error runs it too.
// Where all of a function's deferred calls are such, and each runs once, they become `finally` blocks.
import { receiverBase } from "../../analysis/shapes.js";
import { evaluate, operationOf } from "../build.js";
import type { PackageTree } from "../package-tree.js";
import type { Defer, Expr, Guarded, Stmt } from "../tree.js";
import { rewrite, visitAll } from "../walk.js";

const silentMethods = /^sync\.(Mutex\.Unlock|RWMutex\.R?Unlock|WaitGroup\.Done)$/;

/** The call that a `defer` statement makes, unless that is of a literal without parameters. */
export function deferredCall({ operands: [run] }: Defer): Expr | undefined {
  return run.kind === "closure" && run.fn.forwards ? run.fn.body.at(-1)?.operands[0] : undefined;
}

function isSilent(s: Stmt): boolean {
  const call = s.kind === "defer" ? deferredCall(s) : undefined;
  if (call?.kind !== "call") return call !== undefined && operationOf(call) === ".close";
  const { func } = call;
  const name = func && `${func.pkg?.path}.${receiverBase(func.type)?.object.name}.${func.name}`;
  return "symbol" in call.callee && silentMethods.test(name ?? "");
}

function qualifies({ blocks: [body], list }: Guarded): boolean {
  let count = 0;
  visitAll(body, { stmt: (s) => void (s.kind === "defer" && s.list === list && count++) });
  return count === body.filter(isSilent).length;
}

function nest(statements: Stmt[]): Stmt[] {
  const index = statements.findIndex(({ kind }) => kind === "defer");
  if (index < 0) return statements;
  const deferred = statements[index] as Defer;
  const call = deferredCall(deferred)!;
  if (call.kind === "call") call.forwarded = false;
  const next = statements[index + 1];
  const trailing = next?.kind === "comment" && next.trailing ? [next] : [];
  const last = [{ ...evaluate(call), at: deferred.at }, ...trailing];
  const body = nest(statements.slice(index + 1 + trailing.length));
  return [...statements.slice(0, index), { kind: "finally", operands: [], blocks: [body, last], at: deferred.at }];
}

export function finallyDefers(pkg: PackageTree): void {
  const statements = (list: Stmt[]): Stmt[] => {
    const guarded = list.at(-1);
    if (guarded?.kind !== "guarded" || !qualifies(guarded)) return list;
    pkg.forgetUsages();
    // The list's declaration stands just before.
    return [...list.slice(0, -2), ...nest(guarded.blocks[0])];
  };
  for (const fn of pkg.functions) rewrite(fn, { statements });
}
