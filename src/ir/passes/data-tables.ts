// Writes a large slice or array literal of constants as JSON, which the engine reads many times faster than code.
import { basicKindOf } from "../../analysis/shapes.js";
import { fresh, literal, literalOf, operationOf, runtime } from "../build.js";
import { basicTypes } from "../../checker/index.js";
import type { PackageTree } from "../package-tree.js";
import type { Expr } from "../tree.js";
import { visitAll } from "../walk.js";

/** Below this many constants, the code is no slower. */
const fewest = 500;

/** As src/runtime/values/tables.ts reads it. */
type Data = null | boolean | number | string | Data[];

const isSequence = (x: Expr): boolean => operationOf(x) === "slice" || operationOf(x) === "sparse";

class Encoder {
  constants = 0;

  /** Undefined where a part is not a constant. */
  encode(x: Expr): Data | undefined {
    const given = literalOf(x);
    if (given) {
      this.constants++;
      return typeof given.value === "bigint" ? String(given.value) : (given.value ?? null);
    }
    if (x.kind === "struct") return this.all(x.operands);
    if (operationOf(x) === "slice") return this.all(x.operands[1]!.operands);
    return operationOf(x) === "sparse" ? this.sparse(x) : undefined;
  }

  private all(parts: readonly Expr[]): Data[] | undefined {
    const items: Data[] = [];
    for (const part of parts) {
      const item = this.encode(part);
      if (item === undefined) return undefined;
      items.push(item);
    }
    return items;
  }

  private sparse({ operands: [elem, count, entries] }: Expr): Data[] | undefined {
    const length = literalOf(count!)!.value as number;
    if (!(length <= 16 * (entries!.operands.length + 16))) return undefined;
    const pairs = entries!.operands as Expr[];
    const values = this.all(pairs.map(({ operands }) => operands[1]!));
    if (!values || elem?.kind !== "descriptor") return undefined;
    const items = new Array<Data>(length).fill(/^u?int(8|16|32)?$/.test(basicKindOf(elem.of) ?? "") ? 0 : null);
    pairs.forEach(({ operands: [index] }, position) => (items[literalOf(index!)!.value as number] = values[position]));
    return items;
  }
}

export function dataTables({ functions }: PackageTree): void {
  const expr = (x: Expr): boolean => {
    if (!isSequence(x)) return true;
    const encoder = new Encoder();
    const data = encoder.encode(x);
    if (data === undefined) return true;
    if (encoder.constants >= fewest)
      Object.assign(
        x,
        fresh(runtime("table", x.type, x.operands[0]!, literal(JSON.stringify(data), basicTypes.string))),
      );
    return false;
  };
  for (const fn of functions) visitAll(fn.body, { expr });
}
