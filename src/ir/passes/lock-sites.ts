// Tells the runtime where each lock is taken, so that even an ordinary run can say who holds it in a deadlock.
import { evaluate, noType, runtime } from "../build.js";
import type { PackageTree } from "../package-tree.js";
import type { Expr, Fn, Stmt } from "../tree.js";
import { someExpr } from "../walk.js";
import { qualifiedName, siteOf } from "./instrument/sites.js";

const locking = /^sync\.(RW)?Mutex\.R?Lock$/;

export function lockSites(pkg: PackageTree): void {
  const locks = (x: Expr): boolean =>
    x.kind === "call" && x.func?.pkg?.path === "sync" && locking.test(qualifiedName(x.func));
  const statements = (fn: Fn, list: Stmt[]): Stmt[] =>
    list.flatMap((s) => {
      for (const operand of s.operands) someExpr(operand, (x) => (x.kind === "closure" && visit(x.fn), false));
      s.blocks.forEach((block, index) => (s.blocks[index] = statements(fn, block)));
      const call = s.kind === "evaluate" ? s.operands[0] : undefined;
      if (!call?.at || !locks(call)) return [s];
      return [{ ...evaluate(runtime("lockingAt", noType, siteOf(pkg, fn, call.at))), at: s.at }, s];
    });
  const visit = (fn: Fn): void => void (fn.body = statements(fn, fn.body));
  if (!pkg.standard) pkg.functions.forEach(visit);
}
