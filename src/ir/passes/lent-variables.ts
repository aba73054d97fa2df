// A struct whose address only goes to methods that keep no pointer has none pointing to it between statements. So a fresh
// value can replace its object instead of being copied into it.
import { Escapes } from "../facts/escapes.js";
import type { PackageTree } from "../package-tree.js";
import type { Fn } from "../tree.js";
import { visitAll } from "../walk.js";

export function lentVariables(pkg: PackageTree): void {
  const escapes = new Escapes(pkg, pkg.usages);
  for (const { fn, facts } of pkg.declared.values()) if (escapes.releasesReceiver(fn)) facts.releasesReceiver = true;
  const visit = (fn: Fn): void =>
    visitAll(fn.body, {
      expr: (x) => x.kind !== "closure" || (visit(x.fn), false),
      stmt(s) {
        if (s.kind !== "assign" || !s.inPlace) return;
        const [place, value] = s.operands;
        if (place.kind !== "local" || !value.fresh || escapes.escapes(fn, place.local)) return;
        s.inPlace = false;
        pkg.forgetUsages();
      },
    });
  pkg.functions.forEach(visit);
}
