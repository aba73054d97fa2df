import { basicKindOf } from "../../analysis/shapes.js";
import { unparen } from "../../analysis/syntax.js";
import { type Constant, constantToBigInt, constantToNumber } from "../../checker/constant.js";
import { basicTypes, defaultType } from "../../checker/index.js";
import type { Const } from "../../checker/objects.js";
import type { Type } from "../../checker/types.js";
import type * as ast from "../../parser/ast.js";
import { binary, descriptor, literal, read, runtime, symbol, text } from "../build.js";
import type { Expr, Literal } from "../tree.js";
import type { Context } from "./context.js";
import { complex } from "./values.js";

/** A constant expression, with its names and arithmetic where JavaScript gives the same value for them. */
export function constantExpression(cx: Context, expr: ast.Expr, value: Constant, given: Type): Expr {
  const type = defaultType(given);
  const x = constantValue(value, type);
  const spelling = x.kind === "literal" && cx.pkg.options.spelling ? spell(cx, expr, x) : undefined;
  if (!spelling || x.kind !== "literal") return x;
  return spelling.kind === "literal"
    ? { ...spelling, type }
    : { kind: "spelled", type, operands: [], value: x, spelling };
}

export function constantValue(value: Constant, type: Type): Expr {
  if (basicKindOf(type)) return basicValue(value, type);
  if (value.kind === "bool" || value.kind === "string")
    return runtime("constant", type, descriptor(type), basicValue(value, basicTypes[value.kind]));
  const real = value.kind === "complex" && constantToNumber(value.im) === 0 ? value.re : value;
  const number = real.kind === "complex" ? NaN : constantToNumber(real);
  const isWhole = real.kind === "int" || (Number.isInteger(number) && Math.abs(number) < 2 ** 64);
  const generic = isWhole
    ? untypedInteger(constantToBigInt(real))
    : basicValue(real, real.kind === "complex" ? basicTypes.complex128 : basicTypes.float64);
  return runtime("constant", type, descriptor(type), generic);
}

export const isUntyped = ({ type }: Const): boolean => type.kind === "basic" && type.basic.startsWith("untyped");

/** The value that a constant's declaration is given. An untyped one may be beyond its default type. */
export function declaredValue(constant: Const): Expr {
  const { value, type } = constant;
  if (isUntyped(constant) && value.kind === "int") return untypedInteger(value.value);
  const x = basicValue(value, defaultType(type));
  return (x.kind === "literal" && spellValue(x)) || x;
}

const isSafe = (value: bigint): boolean => Number.isSafeInteger(Number(value));

const untypedInteger = (value: bigint): Literal =>
  isSafe(value) ? literal(Number(value), basicTypes.int) : literal(value, basicTypes.uint64);

function basicValue(value: Constant, type: Type): Expr {
  if (value.kind === "bool" || value.kind === "string") return literal(value.value, type);
  const kind = basicKindOf(type)!;
  const float = (part: Constant): number =>
    (kind === "float32" || kind === "complex64" ? Math.fround(constantToNumber(part)) : constantToNumber(part)) + 0;
  if (kind.startsWith("float")) return literal(float(value), type);
  if (kind.startsWith("complex")) return complex(float(value), value.kind === "complex" ? float(value.im) : 0, type);
  const integer = constantToBigInt(value);
  return literal(kind !== "uint64" && isSafe(integer) ? Number(integer) : integer, type);
}

/** A readable form of a value that has no name: text that is not ASCII, or an `int` beyond the safe integers. */
function spellValue({ value, type }: Literal): Expr | undefined {
  if (typeof value === "bigint" && basicKindOf(type) !== "uint64")
    return runtime("big", type, literal(value, basicTypes.uint64));
  if (typeof value !== "string" || value.length > 2000 || !/[\x80-\xff]/.test(value)) return undefined;
  const bytes = Uint8Array.from(value, (byte) => byte.charCodeAt(0));
  const shown = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  // Only what a reader can see is shown as text: not invalid bytes, controls or separators.
  if (/[\ufffd\x7f-\xa0\p{Cf}\p{Zl}\p{Zp}\p{Cn}\p{Co}]/u.test(shown)) return undefined;
  return runtime("utf8", type, text(shown));
}

/** What JavaScript has in a constant's declaration. */
function declaredLiteral(constant: Const): Literal | undefined {
  const { value, type } = constant;
  const x =
    isUntyped(constant) && value.kind === "int" ? untypedInteger(value.value) : basicValue(value, defaultType(type));
  return x.kind === "literal" ? x : undefined;
}

function spell(cx: Context, given: ast.Expr, x: Literal): Expr | undefined {
  const expr = unparen(given);
  const entity = cx.syntax.entity(expr);
  const name = entity?.kind === "const" ? constantName(cx, entity) : undefined;
  const declared = name && declaredLiteral(entity as Const);
  if (declared && declared.value === x.value) {
    const isBig = (it: Literal): boolean => basicKindOf(it.type) === "uint64";
    if (typeof x.value !== "bigint" || isBig(declared) === isBig(x)) return name;
    if (isBig(declared)) return runtime("big", x.type, name);
  }
  if (
    typeof declared?.value === "number" &&
    typeof x.value === "bigint" &&
    Number(x.value) === declared.value &&
    isSafe(x.value)
  )
    return { ...x, spelling: `${x.value}n /* ${entity!.name} */` };
  if (typeof x.value === "number") {
    const arithmetic = spellNumber(cx, expr, 0);
    return arithmetic && Object.is(arithmetic.value, x.value) ? arithmetic.x : undefined;
  }
  const isHex = typeof x.value === "bigint" && expr.kind === "BasicLit" && /^0x[\da-f]+$/i.test(expr.text);
  return spellValue(x) ?? (isHex ? { ...x, spelling: expr.text + "n" } : undefined);
}

function constantName(cx: Context, constant: Const): Expr | undefined {
  if (!constant.pkg) return undefined;
  if (constant.pkg.lookup(constant.name) === constant) return symbol(cx.pkg.symbols.symbolOf(constant), constant.type);
  const local = cx.locals.get(constant);
  return local && read(local);
}

const maxSpelledDepth = 8;

const operations: Partial<Record<ast.BinaryOp, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "|": (a, b) => a | b,
  "<<": (a, b) => a << b,
};

/** The expression as JavaScript arithmetic, with the value that JavaScript gives it. */
function spellNumber(cx: Context, given: ast.Expr, depth: number): { x: Expr; value: number } | undefined {
  const expr = unparen(given);
  const constant = cx.info.types.get(expr)?.value;
  if (!constant || constant.kind === "bool" || constant.kind === "string" || depth > maxSpelledDepth) return undefined;
  if (expr.kind === "Binary") {
    const operation = operations[expr.op];
    const [a, b] = operation ? [spellNumber(cx, expr.x, depth + 1), spellNumber(cx, expr.y, depth + 1)] : [];
    const value = a && b && operation!(a.value, b.value);
    if (a && b && Object.is(value, constantToNumber(constant))) return { x: binary(a.x, expr.op, b.x), value: value! };
  }
  const entity = cx.syntax.entity(expr);
  const value = entity?.kind === "const" ? declaredLiteral(entity)?.value : constantToNumber(constant);
  if (typeof value !== "number" || !Number.isFinite(value)) return undefined;
  const name = entity?.kind === "const" ? constantName(cx, entity) : undefined;
  const spelling = expr.kind === "BasicLit" ? literalSpelling(expr, value) : undefined;
  return { x: name ?? { ...literal(value, basicTypes.float64), spelling }, value };
}

function literalSpelling({ literal: kind, text: written }: ast.BasicLit, value: number): string | undefined {
  if (kind === "rune" && /^'[^\p{C}\p{Zl}\p{Zp}]+'$/u.test(written)) return `${value} /* ${written} */`;
  return /^(0x[\da-f]+|0b[01]+|0o[0-7]+|[1-9](_?\d)*(e\d+)?)$/i.test(written) ? written : undefined;
}
