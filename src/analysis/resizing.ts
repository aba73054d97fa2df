import { underlying } from "../checker/index.js";
import type { Var } from "../checker/objects.js";
import type * as ast from "../parser/ast.js";
import { forEachChild } from "../parser/walk.js";
import type { Effects } from "./effects.js";
import type { FlowScope, Slot } from "./flows.js";
import { isExportedName } from "./summary.js";
import { contains, type Syntax, unparen } from "./syntax.js";

import type { Variables } from "./variables.js";

interface Holder {
  readonly updates: ast.Expr[];
  readonly escapes: ast.Expr[];
  excluded?: boolean;
}

/**
 * Finds where a stack or a queue can change its slice header in place. After `s = append(s, v)` or `s = s[i:j]`, the
 * variable or field owns its header, until a read lets another place see it. Both sets are known here, so ownership is
 * one flag on the header, which an update sets and an escape clears.
 */
export class Resizing {
  /** The right sides of such assignments. */
  readonly updates = new Set<ast.Expr>();
  /** The reads after which the header may have another holder. */
  readonly escapes = new Set<ast.Expr>();
  private readonly holders = new Map<Slot, Holder>();
  /** Reads whose header is dropped before anything can update it. */
  private readonly glances = new Set<ast.Expr>();
  private loopDepth = 0;

  constructor(
    private readonly syntax: Syntax,
    private readonly variables: Variables,
    private readonly effects: Effects,
    private readonly scope: FlowScope,
    files: readonly ast.File[],
  ) {
    for (const file of files) file.decls.forEach(this.visit);
    for (const { updates, escapes, excluded } of this.holders.values()) {
      if (excluded || updates.length === 0) continue;
      for (const update of updates) this.updates.add(update);
      for (const escape of escapes) this.escapes.add(escape);
    }
  }

  private placeAt(expr: ast.Expr): Var | undefined {
    const place = this.syntax.variable(expr) ?? this.syntax.field(expr);
    return place?.pkg === this.scope.pkg && underlying(place.origin.type).kind === "slice" ? place : undefined;
  }

  /** Fields go by name, since a converted pointer reaches them as those of another struct type. */
  private holderOf(place: Var): Holder {
    const slot = place.role === "field" ? place.name : place.origin;
    let holder = this.holders.get(slot);
    if (!holder) this.holders.set(slot, (holder = { updates: [], escapes: [] }));
    holder.excluded ||= this.hasHiddenReads(place);
    return holder;
  }

  private hasHiddenReads(place: Var): boolean {
    const { closed, open } = this.scope;
    if (place.role === "result" || this.variables.usage(place).addressed) return true;
    if (place.role === "field") return !closed;
    return place.role === "package" && (open || (isExportedName(place.name) && !closed));
  }

  private readonly visit = (node: ast.Node): void => {
    this.record(node);
    const repeats = node.kind === "For" || node.kind === "Range";
    if (repeats) this.loopDepth++;
    if (node.kind === "Selector") this.visit(node.x);
    else forEachChild(node, this.visit);
    if (repeats) this.loopDepth--;
  };

  private record(node: ast.Node): void {
    switch (node.kind) {
      case "Ident":
      case "Selector":
        return this.recordRead(node);
      case "StructType":
        return this.recordStruct(node);
      case "For":
        return this.recordLoopVariables(node);
      case "Index":
        return this.recordGlance(node.x, node.indices);
      case "SliceExpr":
        return this.recordGlance(node.x, [node.low, node.high, node.max]);
      case "Binary":
        return [node.x, node.y].forEach((operand) => this.recordGlance(operand, []));
      case "Call":
        return /^(len|cap)$/.test(this.syntax.builtin(node) ?? "") ? this.recordGlance(node.args[0], []) : undefined;
      case "Assign":
        return this.recordAssignment(node);
    }
  }

  private recordRead(expr: ast.Ident | ast.Selector): void {
    const place = this.glances.has(expr) ? undefined : this.placeAt(expr);
    if (place) this.holderOf(place).escapes.push(expr);
  }

  /** A promoted method reads an embedded field without naming it, and generic code one that it cannot see is a slice. */
  private recordStruct({ fields }: ast.StructType): void {
    for (const { names, type } of fields) {
      const isGeneric = this.syntax.info.types.get(type)?.type.kind === "typeParam";
      for (const name of names.length === 0 ? [this.syntax.nameOf(type)] : isGeneric ? names : []) {
        if (name) this.holders.set(name.name, { updates: [], escapes: [], excluded: true });
      }
    }
  }

  /** Each iteration has a copy of these, which a closure can keep. */
  private recordLoopVariables({ init }: ast.For): void {
    for (const name of init?.kind === "Assign" ? init.lhs : []) {
      const place = this.placeAt(name);
      if (place && this.variables.usage(place).captured) this.holderOf(place).excluded = true;
    }
  }

  private recordGlance(operand: ast.Expr, meanwhile: readonly (ast.Expr | undefined)[]): void {
    const place = this.placeAt(operand);
    if (place && this.leavesAlone(meanwhile, place)) this.glances.add(unparen(operand));
  }

  private leavesAlone(operands: readonly (ast.Expr | undefined)[], place: Var): boolean {
    if (this.isPrivate(place)) return true;
    return !operands.some((operand) => operand && this.effects.mayAssign(operand, place));
  }

  private isPrivate(place: Var): boolean {
    return place.role !== "field" && place.role !== "package" && !this.variables.usage(place).captured;
  }

  private recordAssignment({ op, lhs, rhs }: ast.Assign): void {
    for (const [index, target] of lhs.map(unparen).entries()) {
      const place = this.placeAt(target.kind === "Index" ? target.x : target);
      if (!place) continue;
      if (target.kind === "Index") {
        // An element's header is held until the whole statement has been evaluated.
        if (!this.leavesAlone([...lhs, ...rhs], place)) this.holderOf(place).escapes.push(unparen(target.x));
        continue;
      }
      this.glances.add(target);
      if (op === "=" && (lhs.length === 1 || this.isSequence(lhs, rhs))) this.recordUpdate(place, target, rhs[index]);
    }
  }

  /** Whether `x, s = s[0], s[1:]` can be made as one assignment after another. */
  private isSequence(targets: readonly ast.Expr[], values: readonly ast.Expr[]): boolean {
    const [first, last] = [this.syntax.variable(targets[0]), values[1]];
    if (targets.length !== 2 || last?.kind !== "SliceExpr" || !first || first.role === "result") return false;
    if (!this.isPrivate(first) || this.variables.usage(first).addressed) return false;
    const depends = (node: ast.Node): boolean =>
      this.syntax.acts(node) || (node.kind === "Ident" && this.syntax.variable(node) === first);
    return this.syntax.isSameOperand(targets[1], last.x) && !contains(last, depends);
  }

  private recordUpdate(place: Var, target: ast.Expr, value: ast.Expr): void {
    const [slice, ...operands] = this.operandsOf(value);
    if (!slice || !this.syntax.isSameOperand(target, slice) || !this.leavesAlone(operands, place)) return;
    // A header that is changed once, in a variable that dies soon after, costs nothing to replace.
    if (this.isPrivate(place) && this.loopDepth === 0) return;
    this.glances.add(slice);
    this.holderOf(place).updates.push(value);
  }

  private operandsOf(value: ast.Expr): readonly (ast.Expr | undefined)[] {
    if (value.kind === "SliceExpr") return value.max ? [] : [value.x, value.low, value.high];
    const appendsOne = value.kind === "Call" && value.args.length === 2 && !value.spread;
    return appendsOne && this.syntax.builtin(value) === "append" ? value.args : [];
  }
}
