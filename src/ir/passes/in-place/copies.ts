// A small struct of plain fields is copied field by field, which lets V8 keep a copy that goes nowhere in registers.
import { needsCopy, shapeOf } from "../../../analysis/shapes.js";
import type { Type } from "../../../checker/types.js";
import { memberName } from "../../../runtime/values/names.js";
import { binary, bool, boolean, clone, compare, conditional, property, text } from "../../build.js";
import type { Assign, Copy, Expr, Field } from "../../tree.js";
import type { Operand, Scratch } from "./scratch.js";

const mostFields = 8;

/** What reads each field, if none is a struct or an array itself. */
function plainFields(type: Type): ((holder: Operand) => Field)[] | undefined {
  const shape = shapeOf(type);
  if (type.kind !== "named" || shape.kind !== "struct" || type.typeArgs.length > 0) return undefined;
  const { fields } = shape;
  if (fields.length === 0 || fields.length > mostFields) return undefined;
  if (fields.some(({ type: part }) => needsCopy(part) || part.kind === "typeParam")) return undefined;
  return fields.map((field, index) => (holder) => {
    const name = memberName(field.name, index);
    return { kind: "field", type: field.type, operands: [holder()], property: name, field, checked: true };
  });
}

/** `slice.owned = false`, for a header that gains a second holder. */
export const disowned = (slice: Operand): Expr =>
  binary(binary(property(slice(), "owned", bool), "=", boolean(false)), ",", slice(), slice().type);

const shared = (field: Field): Expr => (shapeOf(field.type).kind === "slice" ? disowned(() => clone(field)) : field);

export function copy(x: Copy, scratch: Scratch): Expr | undefined {
  if (x.type.kind === "typeParam") return genericCopy(x, scratch);
  const fields = plainFields(x.type);
  if (!fields) return undefined;
  return scratch.using(x.operands, ([source]) => {
    const parts = fields.map((field) => field(source));
    const operands = parts.map((part) => shared(part));
    return { kind: "struct", type: x.type, operands, properties: parts.map((it) => it.property), fresh: true };
  });
}

/** What is no object is its own copy. */
function genericCopy(x: Copy, scratch: Scratch): Expr | undefined {
  if (x.converts) return undefined;
  return scratch.using(x.operands, ([source]) => {
    const kind: Expr = { kind: "unary", type: bool, op: "typeof ", operands: [source()] };
    return conditional(compare(kind, "!==", text("object")), source(), { ...x, operands: [source()] });
  });
}

export function assignment({ operands: [place, value], inPlace }: Assign, scratch: Scratch): Expr | undefined {
  const fields = inPlace && place.kind !== "element" && place.kind !== "entry" ? plainFields(place.type) : undefined;
  if (!fields) return undefined;
  return scratch.using([place, value], ([target, source]) =>
    fields
      .map((field): Expr => binary(field(target), "=", shared(field(source))))
      .reduceRight((rest, store) => binary(store, ",", rest)),
  );
}
