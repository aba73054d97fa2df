// Reading, writing and pointing to variables, fields and elements.
import { isAggregate, isOpaque } from "../analysis/shapes.js";
import type { Var } from "../checker/objects.js";
import type { Type } from "../checker/types.js";
import { literalOf } from "../ir/build.js";
import type { Assign, Expr, Global, Place } from "../ir/tree.js";
import { sameExpr } from "../ir/walk.js";
import { binary, type Code, operand, Prec, primary, quoteText } from "./code.js";
import { descriptor } from "./descriptors.js";
import { type Doc, joined } from "./doc.js";
import { expression, value } from "./expressions.js";
import type { Printer } from "./printer.js";
import { runtime } from "./types.js";

export const invoke = (callee: Doc, ...args: Doc[]): Doc => [callee, "(", joined(args), ")"];

/** A package variable as an operand, or as the target of an assignment in its own file. */
export function variableDoc(p: Printer, variable: Var): Doc {
  return [p.ref(p.symbols.symbolOf(variable)), p.pkg.tree.unboxed.has(variable) ? "[0]" : ""];
}

/** What stands before a dot. Using a member checks for nil by itself. */
export function holder(p: Printer, x: Expr): Doc {
  return operand(expression(p, x.kind === "deref" && isAggregate(x.type) ? x.operands[0] : x));
}

export function readPlace(p: Printer, x: Place): Code {
  switch (x.kind) {
    case "local":
      return primary(x.local.role === "this" ? "this" : p.names.of(x.local));
    case "global":
      return primary(variableDoc(p, x.variable));
    case "field":
      return primary([holder(p, x.operands[0]), "." + x.property]);
    case "element":
      return primary([holder(p, x.operands[0]), invoke(".at", value(p, x.operands[1]))]);
    case "entry": {
      const [map, key, zero] = x.operands;
      return binary(primary([holder(p, map), invoke(".get", value(p, key))]), "??", expression(p, zero));
    }
    case "deref": {
      const [pointer] = x.operands;
      if (isAggregate(x.type))
        return x.checked ? primary(invoke(runtime("nonNil"), value(p, pointer))) : expression(p, pointer);
      return primary(
        isOpaque(x.type)
          ? invoke(runtime("load"), descriptor(p, x.type), value(p, pointer))
          : [holder(p, pointer), ".value"],
      );
    }
  }
}

export function address(p: Printer, place: Expr): Code {
  if (isAggregate(place.type)) return expression(p, place);
  const [first, second] = place.operands as Expr[];
  switch (place.kind) {
    case "global":
      return primary(p.ref(place.symbol + "$cell"));
    case "deref":
      return place.checked ? primary(invoke(runtime("nonNil"), value(p, first))) : expression(p, first);
    case "element":
      return primary([holder(p, first), invoke(".pointer", value(p, second))]);
    case "field": {
      const args = [value(p, first), quoteText(place.property)];
      const isGeneric = isOpaque(place.type);
      return primary(
        invoke(
          runtime(isGeneric ? "pointerToField" : "fieldPointer"),
          ...(isGeneric ? [descriptor(p, place.type)] : []),
          ...args,
        ),
      );
    }
    default:
      throw new Error(`a ${place.kind} has no address`);
  }
}

/** An imported binding cannot be assigned to, so other files go through the variable's setter. */
const needsSetter = (p: Printer, x: Expr): x is Global =>
  x.kind === "global" && x.foreign && !p.pkg.tree.unboxed.has(x.variable);

export function assignment(p: Printer, { operands: [place, given], inPlace, updates }: Assign): Doc {
  const [first, second] = place.operands as Expr[];
  const assignTo = (type: Type, target: Doc): Doc => invoke([descriptor(p, type), ".assign"], target, value(p, given));
  if (place.kind === "element" || place.kind === "entry")
    return [holder(p, first), invoke(".set", value(p, second), value(p, given))];
  if (place.kind === "deref" && isOpaque(place.type))
    return invoke(runtime("store"), descriptor(p, place.type), value(p, first), value(p, given));
  if (inPlace && isOpaque(place.type)) return [value(p, place), " = ", assignTo(place.type, value(p, place))];
  if (inPlace) return assignTo(place.type, value(p, place));
  if (needsSetter(p, place)) return invoke(p.ref(place.symbol + "$set"), value(p, given));
  const stored = place as Place;
  const print = (): Doc => readPlace(p, stored).doc;
  const target = stored.kind === "global" ? p.storeTo(p.symbols.symbolOf(stored.variable), print) : print();
  if (!updates || given.kind !== "binary" || !sameExpr(given.operands[0], place))
    return [target, " = ", value(p, given)];
  const [{ op }, right] = [given, given.operands[1]];
  const isStep = (op === "+" || op === "-") && right.kind === "literal" && literalOf(right)!.value === 1;
  return isStep ? [target, op + op] : [target, ` ${op}= `, operand(expression(p, right), Prec.Assign)];
}
