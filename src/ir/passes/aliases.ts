// A local that only ever names another that never changes is replaced by it: the receiver by `this`, and a variable by the
// temporary that was made for it alone, which then takes its name.
import { identical } from "../../checker/index.js";
import type { PackageTree } from "../package-tree.js";
import type { Expr, Local, Stmt } from "../tree.js";
import { rewrite, visitAll } from "../walk.js";

export function aliases(pkg: PackageTree): void {
  const { usages } = pkg;
  const replacements = new Map<Local, Local>();
  const record = (s: Stmt): void => {
    const value = s.kind === "declare" ? s.operands[0] : undefined;
    if (s.kind !== "declare" || value?.kind !== "local") return;
    const [local, source] = [s.local, replacements.get(value.local) ?? value.local];
    if (
      !usages.isConstant(local) ||
      !usages.isConstant(source) ||
      local.addressed ||
      !identical(local.type, source.type)
    )
      return;
    // A closure that is a generator has a `this` of its own.
    const isReceiver =
      source.role === "this" && !usages.of(local).captured && (local.role === "temporary" || s.at?.kind === "FuncDecl");
    const takesName = source.role === "temporary" && usages.of(source).reads === 1;
    if (!isReceiver && !takesName && (local.role !== "temporary" || source.role === "this")) return;
    if (takesName) Object.assign(source, { name: local.name, role: local.role });
    replacements.set(local, source);
  };
  const expr = (x: Expr): Expr =>
    x.kind === "local" && replacements.has(x.local) ? { ...x, local: replacements.get(x.local)! } : x;
  const statements = (list: Stmt[]): Stmt[] => list.filter((s) => s.kind !== "declare" || !replacements.has(s.local));
  for (const fn of pkg.functions) {
    visitAll(fn.body, { stmt: record });
    if (replacements.size > 0) rewrite(fn, { expr, statements });
    replacements.clear();
  }
  pkg.forgetUsages();
}
