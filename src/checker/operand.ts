import type * as ast from "../parser/ast.js";
import type { Constant } from "./constant.js";
import type { TypeAndValue } from "./info.js";
import type { Type } from "./types.js";

/**
 * What an expression turned out to be. It is also the record in `Info.types`, so giving an untyped operand its type
 * updates both. An expression whose error has been reported has no operand: `undefined` silences follow-on errors.
 */
export class Operand implements TypeAndValue {
  /** May yield a second, boolean value. */
  commaOk = false;
  /** Those written so far, while the operand is a generic function that awaits inference. */
  typeArgs: readonly Type[] | undefined = undefined;

  constructor(
    readonly expr: ast.Expr,
    public mode: TypeAndValue["mode"],
    public type: Type,
    public value: Constant | undefined = undefined,
  ) {}
}

export function valueOf(expr: ast.Expr, type: Type): Operand {
  return new Operand(expr, "value", type);
}

export function constantOf(expr: ast.Expr, type: Type, value: Constant): Operand {
  return new Operand(expr, "constant", type, value);
}

export function voidOf(expr: ast.Expr): Operand {
  return new Operand(expr, "void", { kind: "tuple", vars: [] });
}

export function allValid(operands: readonly (Operand | undefined)[]): operands is readonly Operand[] {
  return !operands.includes(undefined);
}
