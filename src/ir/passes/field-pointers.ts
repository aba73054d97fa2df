// Gives the pointers to each field a class of their own, so that using one looks no property up by its name.
import { needsCopy } from "../../analysis/shapes.js";
import { anyType, signatureOf } from "../../checker/basics.js";
import type { Var } from "../../checker/objects.js";
import type { Type } from "../../checker/types.js";
import { binary, cast, noType, operation, runtime, symbol, text } from "../build.js";
import type { PackageTree } from "../package-tree.js";
import type { Expr } from "../tree.js";
import { rewrite } from "../walk.js";

/** What TypeScript is told of the function that makes them. */
function makerTypeOf(field: Var): Type {
  const anything: Var = { ...field, type: anyType };
  return signatureOf([anything], [anything]);
}

export function fieldPointers(pkg: PackageTree): void {
  if (pkg.standard) return;
  /** By file and property, since a module can assign only to its own variables. */
  const makers = new Map<string, string>();
  for (const declaration of pkg.declared.values()) {
    const [fn, file] = [declaration.fn, pkg.homeOf(declaration)];
    const expr = (x: Expr): Expr => {
      const place = x.kind === "address" ? x.operands[0] : undefined;
      if (place?.kind !== "field" || needsCopy(place.type)) return x;
      const { property, operands } = place;
      const makerType = makerTypeOf(place.field);
      const key = `${file} ${property}`;
      if (!makers.has(key)) makers.set(key, pkg.addVariable("pointers$to$" + property, file, makerType));
      const maker = binary(
        symbol(makers.get(key)!),
        "??=",
        cast(runtime("fieldPointers", noType, text(property)), makerType),
      );
      return { ...cast(operation("invoke", "", noType, [maker, cast(operands[0], anyType)]), x.type), at: x.at };
    };
    rewrite(fn, { expr });
  }
}
