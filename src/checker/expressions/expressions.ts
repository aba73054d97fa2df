import type * as ast from "../../parser/ast.js";
import { basicTypes, isInterface, isInvalid, underlying } from "../basics.js";
import { checkCall } from "./calls.js";
import { checkCompositeLit } from "./composite-literals.js";
import { literalValue } from "../constant-text.js";
import type { Env } from "../env.js";
import { unparen } from "../expr-string.js";
import { checkFuncLit } from "./functions.js";
import { checkIdent } from "./identifiers.js";
import { whyImpossible } from "../type-system/implements.js";
import { checkIndex, checkSliceExpr } from "./indexing.js";
import { instantiateFunctionValue } from "./instantiation.js";
import { say, type Message } from "../messages.js";
import { typeParamsOf } from "../type-system/named.js";
import { constantOf, Operand, valueOf } from "../operand.js";
import { checkBinary, checkStar, checkUnary, withinLimits } from "./operators.js";
import { checkSelector } from "./selectors.js";
import { resolveType, resolveValueType } from "../declarations/type-expressions.js";
import type { Signature, Type } from "../types.js";

/** The variable that an expression is assigned to, from which a generic function's type arguments can be inferred. */
export interface Target {
  readonly type: Type;
  readonly name: Message;
}

const maxLiteralLength = 10_000;

/** Checks an expression of any kind: it may be a type, a built-in, generic, or have no value or several. */
export function evaluate(env: Env, expr: ast.Expr): Operand | undefined {
  const x = evaluateKind(env, expr);
  return x?.type === basicTypes.invalid && x.mode !== "builtin" ? undefined : env.record(x);
}

function evaluateKind(env: Env, expr: ast.Expr): Operand | undefined {
  switch (expr.kind) {
    case "Ident":
      return checkIdent(env, expr, false);
    case "BasicLit":
      return checkBasicLit(env, expr);
    case "Selector":
      return checkSelector(env, expr, false);
    case "Call":
      return checkCall(env, expr);
    case "Binary":
      return checkBinary(env, expr);
    case "Unary":
      return checkUnary(env, expr);
    case "Star":
      return checkStar(env, expr);
    case "Index":
      return checkIndex(env, expr);
    case "SliceExpr":
      return checkSliceExpr(env, expr);
    case "CompositeLit":
      return checkCompositeLit(env, expr, undefined);
    case "FuncLit":
      return checkFuncLit(env, expr);
    case "TypeAssert":
      return checkTypeAssert(env, expr);
    case "Paren": {
      const inner = evaluate(env, expr.x);
      return inner && Object.assign(new Operand(expr, inner.mode, inner.type), inner, { expr });
    }
    case "KeyValue":
      return env.error(expr, "unexpected key:value expression");
    case "Ellipsis":
      return env.error(expr, "invalid use of ...");
    case "BadExpr":
      return undefined;
    default:
      return new Operand(expr, "type", resolveType(env, expr));
  }
}

function checkBasicLit(env: Env, literal: ast.BasicLit): Operand | undefined {
  const { text } = literal;
  if (literal.literal !== "string") {
    if (text.length > maxLiteralLength) {
      return env.error(literal, `excessively long constant: ${text.slice(0, 10)}... (${text.length} chars)`);
    }
    if (env.file.version < 13) checkLiteralVersion(env, literal);
  }
  const value = literalValue(literal);
  if (value.kind === "unknown") return env.error(literal, `malformed constant: ${text}`);
  const type = basicTypes[`untyped ${literal.literal === "imaginary" ? "complex" : literal.literal}`];
  return withinLimits(env, constantOf(literal, type, value), literal.pos, "");
}

function checkLiteralVersion(env: Env, literal: ast.BasicLit): void {
  const { text } = literal;
  if (literal.literal === "rune") return;
  if (text.includes("_")) env.requireVersion(literal, 13, "underscore in numeric literal");
  else if (/^0b/i.test(text)) env.requireVersion(literal, 13, "binary literal");
  else if (/^0o/i.test(text)) env.requireVersion(literal, 13, "0o/0O-style octal literal");
  else if (/^0x/i.test(text) && literal.literal !== "int")
    env.requireVersion(literal, 13, "hexadecimal floating-point literal");
}

function checkTypeAssert(env: Env, expr: ast.TypeAssert): Operand | undefined {
  const x = checkValue(env, expr.x);
  if (!x) return undefined;
  if (!expr.type) return env.error(expr, "invalid syntax tree: use of .(type) outside type switch");
  if (x.type.kind === "typeParam") {
    return env.error(x, say`invalid operation: cannot use type assertion on type parameter value ${x}`);
  }
  if (!isInterface(x.type)) return env.error(x, say`invalid operation: ${x} is not an interface`);
  const type = resolveValueType(env, expr.type);
  const cause = isInvalid(type) ? undefined : whyImpossible(x.type, type);
  if (cause) env.error(expr, say`impossible type assertion: ${expr}\n\t${type} does not implement ${x.type} ${cause}`);
  return Object.assign(valueOf(expr, type), { commaOk: true });
}

export function isGenericFunction(x: Operand): x is Operand & { type: Signature } {
  return x.type.kind === "signature" && x.type.typeParams.length > 0;
}

/** The identifier in `f`, `pkg.f` or `f[T]`. */
export function nameOf(expr: ast.Expr): ast.Ident | undefined {
  const inner = unparen(expr);
  if (inner.kind === "Index") return nameOf(inner.x);
  return inner.kind === "Selector" ? inner.name : inner.kind === "Ident" ? inner : undefined;
}

/** Refuses a type operand that names a generic type without arguments. */
export function requireInstantiated(env: Env, x: Operand | undefined): Operand | undefined {
  if (x?.mode !== "type") return x;
  const name = unparen(x.expr).kind === "Index" ? undefined : nameOf(x.expr);
  const entity = name && env.info.uses.get(name);
  if (entity?.kind !== "typeName" || typeParamsOf(entity).length === 0) return x;
  return env.error(x, say`cannot use generic type ${entity.alias ? x.expr : x.type} without instantiation`);
}

/** Refuses what is not a value. A call with several results passes. */
export function requireValues(env: Env, x: Operand | undefined): Operand | undefined {
  switch (x?.mode) {
    case "void":
      return env.error(x, say`${x} used as value`);
    case "builtin":
      return env.error(x, say`${x} must be called`);
    case "type":
      return requireInstantiated(env, x) && env.error(x, say`${x} is not an expression`);
    default:
      return x?.type.kind === "named" && isInvalid(x.type) ? undefined : x;
  }
}

/** Refuses what is not exactly one value. A generic function is instantiated from the target. */
export function requireValue(env: Env, operand: Operand | undefined, target?: Target): Operand | undefined {
  const x = requireValues(env, operand);
  if (x?.type.kind === "tuple") return env.error(x, say`multiple-value ${x} in single-value context`);
  if (!x || !isGenericFunction(x)) return x;
  if (target && isInvalid(target.type)) return undefined;
  const wanted = target && underlying(target.type).kind === "signature" ? target : undefined;
  if (wanted || x.typeArgs) return instantiateFunctionValue(env, x, wanted);
  return env.error(x, say`cannot use generic function ${x.expr} without instantiation`);
}

export function checkValue(env: Env, expr: ast.Expr, target?: Target): Operand | undefined {
  return requireValue(env, evaluate(env, expr), target);
}

/** One operand for each result of a call, or else the single value. */
export function spreadValues(env: Env, x: Operand | undefined): (Operand | undefined)[] {
  if (x?.type.kind !== "tuple" || x.mode === "void") return [requireValue(env, x)];
  return x.type.vars.map(({ type }) => (isInvalid(type) ? undefined : valueOf(x.expr, type)));
}

/** After an error, still looks at expressions, so that the names in them count as used. */
export function useAll(env: Env, exprs: readonly (ast.Expr | undefined)[]): void {
  for (const expr of exprs) {
    if (!expr || (expr.kind === "Ident" && expr.name === "_")) continue;
    if (expr.kind === "KeyValue") useAll(env, [expr.value]);
    else if (expr.kind === "CompositeLit" && !expr.type) useAll(env, expr.elements);
    else evaluate(env, expr);
  }
}
