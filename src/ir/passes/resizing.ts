// Lets a stack or a queue change its slice header in place. After `s = append(s, v)` or `s = s[i:j]`, the variable or field
// owns its header, until a read lets another place see it. Ownership is one flag on the header: an update sets it, and every
// read clears it but those that are done with the header at once. Lowering reads a place only after the calls that could
// change it, so no update comes between such a read and its use.
import { shapeOf } from "../../analysis/shapes.js";
import { isExportedName } from "../../analysis/summary.js";
import { basicTypes } from "../../checker/index.js";
import type { Type } from "../../checker/types.js";
import { operation, operationOf } from "../build.js";
import type { PackageTree } from "../package-tree.js";
import type { Expr, Local, Stmt } from "../tree.js";
import { rewrite, sameExpr, visitAll, visitExpr, type Visitor } from "../walk.js";
import { storageOf } from "./storage.js";

/** A local, a package variable's symbol, or `.name` for every field of that name. */
type Holder = Local | string;

export function resizing(pkg: PackageTree): void {
  if (!pkg.standard) new Resizing(pkg).run();
}

function holderOf(x: Expr): Holder | undefined {
  return x.kind === "local"
    ? x.local
    : x.kind === "global"
      ? x.symbol
      : x.kind === "field"
        ? "." + x.property
        : undefined;
}

class Resizing {
  /** The right sides of updates, with their holders. */
  private readonly updates = new Map<Expr, Holder>();
  private readonly glances = new Set<Expr>();
  private readonly excluded = new Set<Holder>();
  private loopDepth = 0;

  constructor(private readonly pkg: PackageTree) {}

  run(): void {
    const { pkg, updates, excluded, glances } = this;
    for (const fn of pkg.functions) visitAll(fn.body, this.visitor);
    const resized = new Set([...updates.values()].filter((holder) => !excluded.has(holder)));
    const expr = (x: Expr): Expr => {
      if (resized.has(updates.get(x)!)) return inPlace(x, pkg.frozen);
      return resized.has(holderOf(x)!) && !glances.has(x) ? operation("runtime", "disown", x.type, [x]) : x;
    };
    if (resized.size > 0) for (const fn of pkg.functions) rewrite(fn, { expr });
  }

  /** Whether all code that can read the place is in this package, and knows that it is a slice. */
  private isPlain(x: Expr): boolean {
    if (x.type.kind === "typeParam" || shapeOf(x.type).kind !== "slice") return false;
    if (x.kind === "global") return x.variable.pkg === this.pkg.checked.pkg && this.pkg.owns(x.variable.name);
    if (x.kind !== "field") return true;
    const { field } = x;
    if (field.pkg !== this.pkg.checked.pkg || field.origin.type.kind === "typeParam" || field.embedded) return false;
    // Other packages reach an unexported field only by copying its struct or through a `SliceFieldCell`, and both disown it.
    if (!isExportedName(field.name)) return !this.pkg.options.replaceable;
    // Reflection reads fields, and can pass one that has methods to them.
    return this.pkg.closed && !(x.type.kind === "named" && x.type.origin.methods.length > 0);
  }

  private readonly visitor: Visitor = {
    expr: (x) => {
      const holder = holderOf(x);
      if (holder && (x.kind === "field" || x.kind === "global") && !this.isPlain(x)) this.excluded.add(holder);
      if (x.kind === "address") this.exclude(x.operands[0]);
      const looks = x.kind === "element" || /^\.(length|capacity|slice|swap)$/.test(operationOf(x));
      if (looks || x.kind === "binary") this.glances.add(x.operands[0]!);
    },
    stmt: (s) => {
      if (s.kind === "assign") this.recordAssignment(s.operands);
      if (s.kind !== "loop" && s.kind !== "each") return true;
      if (s.kind === "loop") this.excludeCaptured(s.blocks[0]);
      this.loopDepth++;
      for (const operand of s.operands) visitExpr(operand, this.visitor);
      for (const block of s.blocks) visitAll(block, this.visitor);
      this.loopDepth--;
      return false;
    },
  };

  private exclude(place: Expr): void {
    const holder = holderOf(place);
    if (holder) this.excluded.add(holder);
  }

  /** Each iteration has a copy of these, which a closure can keep. */
  private excludeCaptured(init: readonly Stmt[]): void {
    const locals = init.flatMap((s) =>
      s.kind === "declare" ? [s.local] : s.kind === "unpack" ? s.targets.map((it) => it?.local) : [],
    );
    for (const local of locals) if (local && this.pkg.usages.of(local).captured) this.excluded.add(local);
  }

  private recordAssignment([place, value]: [Expr, Expr]): void {
    const [holder, name] = [holderOf(place), operationOf(value)];
    this.glances.add(place);
    if (!holder || !(name === ".append" || (name === ".slice" && value.operands.length <= 3))) return;
    if (!this.isPlain(place) || !sameExpr(place, value.operands[0]!)) return;
    // A header that is changed once, in a variable that dies soon after, costs nothing to replace.
    if (place.kind === "local" && !this.pkg.usages.of(place.local).captured && this.loopDepth === 0) return;
    this.glances.add(value.operands[0]!);
    this.updates.set(value, holder);
  }
}

function inPlace(x: Expr, frozen: ReadonlySet<Type>): Expr {
  const shape = shapeOf(x.type);
  const storage = (shape.kind === "slice" ? storageOf(shape.elem, basicTypes.int, frozen) : undefined) ?? "Any";
  return {
    ...operation("site", operationOf(x) === ".slice" ? "reslice" : `append${storage}Element`, x.type, x.operands),
    at: x.at,
  };
}
