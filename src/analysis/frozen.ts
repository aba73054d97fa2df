import { underlying } from "../checker/index.js";
import type { TypeName, Var } from "../checker/objects.js";
import type { Named, Struct, Type } from "../checker/types.js";
import type * as ast from "../parser/ast.js";
import { basicKindOf, isAggregate, shapeOf, termsOf } from "./shapes.js";
import { inspect, type Syntax } from "./syntax.js";
import type { Variables } from "./variables.js";

/** Struct types with the same key may be convertible. */
const keyOf = (struct: Struct): string => struct.fields.map((field) => field.name).join();

/**
 * Finds the struct types of a closed package whose values can be shared like strings: no field is ever assigned to, and
 * no pointer to one or into one exists. Sharing spares every copy, but makes each store keep a new object alive. That
 * pays for what a program appends to slices, and not for floats, which V8 would allocate one by one.
 */
export function findFrozen(syntax: Syntax, variables: Variables, files: readonly ast.File[]): Set<Named> {
  const { info } = syntax;
  const declared = new Set<Type>();
  const appended = new Set<Type>();
  const excluded = new Set<Type>();
  const assigned = new Set<Var | undefined>();
  const byKey = new Map<string, Set<Type>>();
  const seen = new Set<Type>();
  const ownLiterals = new Set<ast.Node>();

  function recordType(type: Type): void {
    if (seen.has(type)) return;
    seen.add(type);
    const shape = underlying(type);
    if (shape.kind === "pointer") excluded.add(shape.elem);
    if (shape.kind === "struct") byKey.set(keyOf(shape), (byKey.get(keyOf(shape)) ?? new Set<Type>()).add(type));
    // Generic code builds a literal of such a term by conversion.
    if (type.kind === "typeParam") termsOf(type)?.forEach((term) => excluded.add(term));
  }

  function record(node: ast.Node, isGeneric: boolean): void {
    if (node.kind === "TypeSpec") {
      const type = (info.defs.get(node.name) as TypeName | undefined)?.type;
      if (type && !node.alias) recordType(type);
      if (node.type.kind !== "StructType" || node.alias) return;
      ownLiterals.add(node.type);
      if (type && !isGeneric && node.typeParams.length === 0) declared.add(type);
    }
    const type = ownLiterals.has(node) ? undefined : info.types.get(node as ast.Expr)?.type;
    if (type) recordType(type);
    const entity = node.kind === "Star" ? syntax.entity(node.x) : undefined;
    if (entity?.kind === "typeName") excluded.add(entity.type);
    const slice = type && node.kind === "Call" && syntax.builtin(node) === "append" && shapeOf(type);
    if (slice && slice.kind === "slice") appended.add(slice.elem);
    for (const target of syntax.assignedBy(node)) assigned.add(syntax.field(target));
  }

  function canFreeze(type: Type): type is Named {
    const struct = underlying(type);
    if (!declared.has(type) || excluded.has(type) || struct.kind !== "struct") return false;
    const isFixed = (field: Var): boolean =>
      !assigned.has(field) &&
      !variables.usage(field).addressed &&
      !basicKindOf(field.type)?.startsWith("float") &&
      (!isAggregate(field.type) || canFreeze(field.type));
    return struct.fields.length > 0 && byKey.get(keyOf(struct))!.size === 1 && struct.fields.every(isFixed);
  }

  for (const decl of files.flatMap((file) => file.decls)) {
    const signature = decl.kind === "FuncDecl" ? info.signatures.get(decl) : undefined;
    const isGeneric = signature !== undefined && signature.typeParams.length + signature.receiverTypeParams.length > 0;
    inspect(decl, (node) => record(node, isGeneric));
  }
  const frozen = new Set([...appended].filter(canFreeze));
  for (const type of frozen) {
    for (const field of (type.underlying as Struct).fields)
      if (isAggregate(field.type)) frozen.add(field.type as Named);
  }
  return frozen;
}
