// An exported function returns a promise if it may wait, so a wait that is added to the library would change signatures
// that are released. In a package that JavaScript calls, a library function `F_hosted` therefore stands in for `F`.
import { symbolOf } from "../analysis/summary.js";
import type { CompiledPackage, Unit } from "../emit/unit.js";

const suffix = "_hosted";

export function withStandIns(pkg: CompiledPackage): CompiledPackage {
  const standIns = pkg.standard ? pkg.units.filter(({ name }) => name.endsWith(suffix)) : [];
  if (standIns.length === 0) return pkg;
  const replaced = new Map(
    standIns.map(({ name: own }) => {
      const name = own.slice(0, -suffix.length);
      const [from, to] = [own, name].map((it) => JSON.stringify(symbolOf(pkg.path, it)));
      const unit = JSON.parse(JSON.stringify(pkg.wholeUnit!(own)).replaceAll(from, to)) as Unit;
      return [name, { ...unit, name }];
    }),
  );
  return { ...pkg, wholeUnit: (name) => replaced.get(name) ?? pkg.wholeUnit!(name) };
}
