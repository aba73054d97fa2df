// Shares the values of a struct type like strings, where none can ever change: no store names one of its fields, and no
// pointer to it or into it exists. That spares every copy, but makes each store keep a new object alive. It pays for what a
// program appends to slices, and not for floats, which V8 would allocate one by one.
import { basicKindOf, componentsOf, isAggregate, shapeOf, termsOf } from "../../analysis/shapes.js";
import { underlying } from "../../checker/index.js";
import type { Type } from "../../checker/types.js";
import { operationOf } from "../build.js";
import type { TypeDeclaration } from "../declarations.js";
import type { PackageTree } from "../package-tree.js";
import type { Expr, Stmt } from "../tree.js";
import { rewrite, visitAll } from "../walk.js";

export function frozenStructs(pkg: PackageTree): void {
  if (!pkg.closed) return;
  const frozen = findFrozen(pkg);
  if (frozen.size === 0) return;
  for (const declaration of frozen.values()) declaration.frozen = true;
  for (const type of frozen.keys()) pkg.frozen.add(type);
  const expr = (x: Expr): Expr => (x.kind === "copy" && frozen.has(x.type) ? x.operands[0] : x);
  const statements = (list: Stmt[]): Stmt[] =>
    list.filter((s) => {
      if (s.kind !== "assign" || !frozen.has(s.operands[0].type)) return true;
      const [place, value] = s.operands;
      s.inPlace = false;
      return place.kind !== "local" || value.kind !== "local" || place.local !== value.local;
    });
  for (const fn of pkg.functions) rewrite(fn, { expr, statements });
  pkg.forgetUsages();
}

function findFrozen(pkg: PackageTree): Map<Type, TypeDeclaration> {
  const declared = new Map<Type, TypeDeclaration>();
  const [appended, excluded, seen] = [new Set<Type>(), new Set<Type>(), new Set<Type>()];
  const changedFields = new Set<string>();

  const exclude = (type: Type): void => {
    if (excluded.has(type)) return;
    excluded.add(type);
    if (type.kind === "typeParam") termsOf(type)?.forEach(exclude);
    else if (isAggregate(type)) componentsOf(underlying(type)).forEach(exclude);
  };

  function recordType(type: Type): void {
    if (seen.has(type)) return;
    seen.add(type);
    if (type.kind === "pointer") excluded.add(type.elem);
    // Generic code treats a term as its constraint says, whatever the descriptor does.
    if (type.kind === "typeParam") exclude(type);
    if (type.kind === "named")
      for (const part of [type.underlying, ...type.methods.map((it) => it.type.receiver!.type)]) recordType(part);
    componentsOf(type).forEach(recordType);
  }

  function record(x: Expr): void {
    recordType(x.kind === "descriptor" ? x.of : x.type);
    const name = operationOf(x);
    if (x.kind === "address" && x.operands[0].kind === "field") changedFields.add(x.operands[0].property);
    if ((x.kind === "copy" && x.converts) || name === "convert" || name === "view")
      for (const { type } of [x, ...x.operands, ...(x.operands[0]?.operands ?? [])]) exclude(type);
    const slice = name === ".append" || name === "appendAll" ? shapeOf(x.type) : undefined;
    if (slice?.kind === "slice") appended.add(slice.elem);
  }

  for (const declaration of pkg.declarations) {
    if (declaration.kind === "type" && !pkg.symbols.isGeneric(declaration.type))
      declared.set(declaration.type, declaration);
    if (declaration.kind === "type" || declaration.kind === "variable") recordType(declaration.type);
  }
  const stmt = (s: Stmt): void =>
    void (s.kind === "assign" && s.operands[0].kind === "field" && changedFields.add(s.operands[0].property));
  for (const fn of pkg.functions) visitAll(fn.body, { expr: record, stmt });

  function canFreeze(type: Type): boolean {
    const fields = declared.get(type)?.fields ?? [];
    const isFixed = ({ field, property }: (typeof fields)[number]): boolean =>
      field.pkg === pkg.checked.pkg &&
      !field.embedded &&
      !changedFields.has(property) &&
      !basicKindOf(field.type)?.startsWith("float") &&
      (!isAggregate(field.type) || canFreeze(field.type));
    return fields.length > 0 && !excluded.has(type) && fields.every(isFixed);
  }

  const frozen = new Map([...appended].filter(canFreeze).map((type) => [type, declared.get(type)!]));
  for (const { fields } of frozen.values())
    for (const { field } of fields) if (isAggregate(field.type)) frozen.set(field.type, declared.get(field.type)!);
  return frozen;
}
