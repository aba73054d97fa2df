import type * as ast from "../parser/ast.js";
import { anyType, isUntyped, underlying } from "./basics.js";
import { constantString } from "./constant-text.js";
import { exprString } from "./expr-string.js";
import { identical } from "./type-system/identity.js";
import { Operand } from "./operand.js";
import { constraintSet } from "./type-system/type-set.js";
import { typeString, type Qualifier } from "./type-system/type-string.js";
import type { Type } from "./types.js";

type Part = Message | number | bigint | Operand | Type | ast.Expr;

/** Text whose types, expressions and operands are written out only if it is reported. */
export type Message = string | ((qualifier: Qualifier) => string);

export function say(literals: TemplateStringsArray, ...parts: Part[]): Message {
  return (qualifier) =>
    parts.reduce<string>((text, part, i) => text + render(part, qualifier) + literals[i + 1], literals[0]);
}

export function joined(parts: readonly Part[], separator: string): Message {
  return (qualifier) => parts.map((part) => render(part, qualifier)).join(separator);
}

/** "a", "a and b", or "a, b, and c". */
export function listed(parts: readonly Part[]): Message {
  return parts.length < 3
    ? joined(parts, " and ")
    : say`${joined(parts.slice(0, -1), ", ")}, and ${parts[parts.length - 1]}`;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function render(part: Part, qualifier: Qualifier): string {
  if (typeof part === "function") return part(qualifier);
  if (typeof part !== "object") return String(part);
  if (part instanceof Operand) return render(describe(part), qualifier);
  return "pos" in part ? exprString(part) : typeString(part, qualifier);
}

const modeNames = {
  void: "no value",
  builtin: "built-in",
  type: "type",
  constant: "constant",
  variable: "variable",
  mapIndex: "map index expression",
  value: "value",
  nil: "nil",
};

function describe(x: Operand): Message {
  const text = exprString(x.expr);
  if (x.mode === "nil") return text === "nil" ? text : `${text} (untyped nil)`;
  let what = x.commaOk && x.mode === "value" ? "comma, ok expression" : modeNames[x.mode];
  if (x.mode === "void" || x.mode === "builtin" || x.mode === "type") return `${text} (${what})`;
  if (x.value && constantString(x.value) !== text) what += " " + constantString(x.value);
  if (isUntyped(x.type)) return say`${text} (${x.type} ${what})`;
  const type: Type = x.type;
  if (type.kind !== "typeParam")
    return say`${text} (${what} of ${type.kind === "named" || type === anyType ? kindName(type) + " " : ""}type ${type})`;
  const empty = constraintSet(type).terms?.length === 0 ? " with empty type set" : "";
  return say`${text} (${what} of type ${type} constrained by ${type.constraint}${empty})`;
}

/** `struct`, `func`, `int` and so on. */
export function kindName(type: Type): string {
  const under = underlying(type);
  if (under.kind === "basic") return under.name.replace("unsafe.", "");
  return under.kind === "signature" ? "func" : under.kind;
}

export function whyNoCoreType(type: Type): Message {
  const [first, ...rest] = (type.kind === "typeParam" && constraintSet(type).terms) || [];
  const other = rest.find((term) => !identical(underlying(term.type), underlying(first.type)));
  return other ? say`${first.type} and ${other.type} have different underlying types` : "no specific type";
}
