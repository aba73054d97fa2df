// Builds only once a slice or array literal of constants, such as the four directions of a grid search, that its function
// only indexes, measures and copies from.
import { isAggregate, shapeOf } from "../../analysis/shapes.js";
import type { Type } from "../../checker/types.js";
import { binary, literalOf, operationOf, symbol } from "../build.js";
import { rootOf } from "../facts/usage.js";
import type { PackageTree } from "../package-tree.js";
import type { Expr, Local, Stmt } from "../tree.js";
import { rewrite, visitAll } from "../walk.js";

export function tables(pkg: PackageTree): void {
  if (pkg.standard || pkg.options.replaceable) return;
  for (const declaration of pkg.declared.values()) {
    const [fn, file] = [declaration.fn, pkg.homeOf(declaration)];
    // In generic code, even the type of a constant differs between calls.
    const found = fn.typeParams.length === 0 ? new Tables(pkg).find(fn.body) : new Set();
    const expr = (x: Expr): Expr => {
      if (!found.has(x)) return x;
      return binary(symbol(pkg.addVariable("table$", file, x.type), x.type), "??=", x);
    };
    if (found.size > 0) rewrite(fn, { expr });
  }
}

const isContainer = (type: Type): boolean => isAggregate(type) || shapeOf(type).kind === "slice";

/** A slice inside a struct or an array would be shared by their copies. */
function isConstant(x: Expr, inSlice: boolean): boolean {
  if (x.kind === "struct") return x.operands.every((it) => isConstant(it, false));
  if (operationOf(x) !== "slice") return literalOf(x) !== undefined;
  const isSlice = shapeOf(x.type).kind === "slice";
  return (inSlice || !isSlice) && (x.operands[1]!.operands as Expr[]).every((it) => isConstant(it, isSlice));
}

class Tables {
  private readonly found = new Set<Expr>();
  private readonly rejected = new Set<Expr>();
  /** The locals that name a table or a part of one. */
  private readonly names = new Map<Local, Expr>();
  /** The operands that stand where a table is only read. */
  private readonly harmless = new Set<Expr>();

  constructor(private readonly pkg: PackageTree) {}

  find(body: Stmt[]): Set<Expr> {
    visitAll(body, { expr: (x) => this.expr(x), stmt: (s) => this.statement(s) });
    return new Set([...this.found].filter((table) => !this.rejected.has(table)));
  }

  /** The table that the expression is, or is a slice, array or struct within. */
  private tableOf(x: Expr): Expr | undefined {
    if (!isContainer(x.type)) return undefined;
    if (x.kind === "local") return this.names.get(x.local);
    if (x.kind === "field" || x.kind === "element") return this.tableOf(x.operands[0]);
    return operationOf(x) === "slice" && x.operands[1]!.operands.length > 0 && isConstant(x, true) ? x : undefined;
  }

  private reject(table: Expr | undefined): void {
    if (table) this.rejected.add(table);
  }

  /** Something stores into the place, or takes its address. */
  private change(place: Expr): void {
    const root = rootOf(place);
    this.reject(this.tableOf(root.kind === "element" ? root.operands[0] : root));
  }

  private statement(s: Stmt): void {
    if (s.kind === "assign") this.change(s.operands[0]);
    const table = s.kind === "declare" && s.operands[0] ? this.tableOf(s.operands[0]) : undefined;
    if (s.kind !== "declare" || !table || s.local.addressed || !this.pkg.usages.isConstant(s.local)) return;
    this.names.set(s.local, table);
    this.harmless.add(s.operands[0]!);
  }

  private expr(x: Expr): boolean {
    const table = this.tableOf(x);
    if (table === x && this.harmless.has(x)) this.found.add(x);
    else if (!this.harmless.has(x)) this.reject(table);
    if (x.kind === "address") this.change(x.operands[0]);
    if (x.kind === "field" || x.kind === "element" || x.kind === "copy" || operationOf(x) === ".length")
      this.harmless.add(x.operands[0]!);
    return table !== x;
  }
}
