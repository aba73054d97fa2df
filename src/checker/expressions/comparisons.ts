import type * as ast from "../../parser/ast.js";
import { isAssignable } from "../type-system/assignability.js";
import { basicTypes, Class, defaultType, underlying } from "../basics.js";
import { isComparable } from "../type-system/comparability.js";
import { boolConstant, compareConstants } from "../constant.js";
import type { Env } from "../env.js";
import { kindName, say, type Message } from "../messages.js";
import { constantOf, valueOf, type Operand } from "../operand.js";
import { allOfClass, constraintSet, hasNil } from "../type-system/type-set.js";
import type { Type } from "../types.js";
import { settle } from "./untyped.js";

/** The operands have been matched. `frame` puts the cause of a failure into the words of the construct. */
export function checkComparison(
  env: Env,
  expr: ast.Binary,
  x: Operand,
  y: Operand,
  frame: (cause: Message) => Message,
): Operand | undefined {
  const op = expr.op as ast.ComparisonOp;
  if (x.type !== y.type && !isAssignable(x, y.type) && !isAssignable(y, x.type)) {
    return env.error(y, frame(say`mismatched types ${x.type} and ${y.type}`));
  }
  const undefinedOn = ({ type }: Operand): Message => {
    if (type.kind === "typeParam") return say`type parameter ${type} cannot use operator ${op}`;
    return say`operator ${op} not defined on ${underlying(type).kind === "basic" ? type : kindName(type)}`;
  };
  if (op !== "==" && op !== "!=") {
    const unordered = [x, y].find(({ type }) => !allOfClass(type, Class.ordered));
    if (unordered) return env.error(unordered, frame(undefinedOn(unordered)));
  } else if (x.mode === "nil" || y.mode === "nil") {
    const other = x.mode === "nil" ? y : x;
    if (!hasNil(other.type)) return env.error(y, frame(undefinedOn(other)));
  } else {
    const incomparable = [x, y].find(({ type }) => !isComparable(type));
    if (incomparable) return env.error(incomparable, frame(whyIncomparable(incomparable.type)));
  }
  const type = basicTypes["untyped bool"];
  if (x.value && y.value) return constantOf(expr, type, boolConstant(compareConstants(op, x.value, y.value)));
  return settle(env, x, defaultType(x.type)) && settle(env, y, defaultType(y.type)) ? valueOf(expr, type) : undefined;
}

function whyIncomparable(type: Type): Message {
  const under = underlying(type);
  switch (under.kind) {
    case "struct":
      return say`struct containing ${under.fields.find((field) => !isComparable(field.type))?.type ?? type} cannot be compared`;
    case "array":
      return say`${under} cannot be compared`;
    case "typeParam":
      return constraintSet(under).terms?.length === 0 ? "empty type set" : "incomparable types in type set";
    default:
      return `${kindName(type)} can only be compared to nil`;
  }
}
