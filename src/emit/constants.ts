import { basicKindOf } from "../analysis/shapes.js";
import { unparen } from "../analysis/syntax.js";
import { type Constant, constantToBigInt, constantToNumber } from "../checker/constant.js";
import type { Const } from "../checker/objects.js";
import type { BasicKind, Type } from "../checker/types.js";
import type * as ast from "../parser/ast.js";
import { binary, callRuntime, type Code, operand, Prec, primary, quote } from "./code.js";
import type { Context } from "./context.js";
import { descriptor } from "./descriptors.js";
import { ref, runtime, typed } from "./template.js";

/** A constant expression. The script gets its value; the TypeScript keeps its names and arithmetic where they give the same. */
export function constantExpression(cx: Context, expr: ast.Expr, value: Constant, type: Type): Code {
  const code = constantValue(cx, value, type);
  const spelled = basicKindOf(type) && spell(cx, expr, code, value);
  if (!spelled || spelled.text === code.text) return code;
  return { text: typed(spelled.text, code.text), prec: Math.min(spelled.prec, code.prec), stable: true };
}

export function constantValue(cx: Context, value: Constant, type: Type): Code {
  const kind = basicKindOf(type);
  if (kind) return { ...literal(value, kind), stable: true };
  if (value.kind === "bool" || value.kind === "string")
    return callRuntime("constant", descriptor(cx, type), literal(value, "string"));
  const real = value.kind === "complex" && constantToNumber(value.im) === 0 ? value.re : value;
  const whole =
    real.kind === "int" ||
    (real.kind === "float" && Number.isInteger(constantToNumber(real)) && Math.abs(constantToNumber(real)) < 2 ** 64);
  const generic = whole
    ? untypedInteger(constantToBigInt(real))
    : literal(real, real.kind === "complex" ? "complex128" : "float64");
  return callRuntime("constant", descriptor(cx, type), generic);
}

/** The value that a constant's declaration is given. An untyped one may be beyond its default type. */
export function declaredValue(constant: Const): Code {
  const { value, type } = constant;
  const isUntypedInteger = type.kind === "basic" && type.basic.startsWith("untyped") && value.kind === "int";
  return isUntypedInteger ? untypedInteger(value.value) : literal(value, basicKindOf(type)!);
}

export function numberLiteral(value: number): Code {
  return { text: String(value === 0 ? 0 : value), prec: value < 0 ? Prec.Unary : Prec.Primary, stable: true };
}

const isSafe = (value: bigint): boolean => Number.isSafeInteger(Number(value));

const bigLiteral = (value: bigint): Code => ({ text: `${value}n`, prec: value < 0n ? Prec.Unary : Prec.Primary });

const untypedInteger = (value: bigint): Code => (isSafe(value) ? numberLiteral(Number(value)) : bigLiteral(value));

function literal(value: Constant, kind: BasicKind): Code {
  if (value.kind === "bool") return primary(String(value.value));
  if (value.kind === "string") return stringLiteral(value.value);
  const float = (part: Constant): Code =>
    numberLiteral(
      kind === "float32" || kind === "complex64" ? Math.fround(constantToNumber(part)) : constantToNumber(part),
    );
  if (kind.startsWith("float")) return float(value);
  if (kind.startsWith("complex"))
    return primary(
      `new ${runtime("Complex")}(${float(value).text}, ${value.kind === "complex" ? float(value.im).text : 0})`,
    );
  const integer = constantToBigInt(value);
  if (kind === "uint64") return bigLiteral(integer);
  if (isSafe(integer)) return numberLiteral(Number(integer));
  return wideLiteral(bigLiteral(integer));
}

const wideLiteral = (big: Code): Code => ({ ...big, text: typed(callRuntime("big", big).text, big.text) });

function stringLiteral(bytes: string): Code {
  const escaped = quote(bytes);
  if (!/[\x80-\xff]/.test(bytes)) return primary(escaped);
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(
    Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)),
  );
  // Only what a reader can see is shown as text: not invalid bytes, controls or separators.
  if (/[\ufffd\x7f-\xa0\p{Cf}\p{Zl}\p{Zp}\p{Cn}\p{Co}]/u.test(text) || bytes.length > 2000) return primary(escaped);
  return primary(typed(`${runtime("utf8")}(${JSON.stringify(text).replace(/<(?=\/script|!--)/gi, "\\x3c")})`, escaped));
}

function spell(cx: Context, expr: ast.Expr, code: Code, value: Constant): Code | undefined {
  const entity = cx.syntax.entity(expr);
  if (entity?.kind === "const") {
    const name = constantName(cx, entity);
    const declared = name && declaredValue(entity).text;
    if (declared === code.text) return name;
    if (declared && wideLiteral(primary(declared)).text === code.text) return callRuntime("big", name);
    return declared && `${declared}n` === code.text ? primary(`BigInt(${name.text})`) : undefined;
  }
  if (value.kind === "bool" || value.kind === "string") return undefined;
  if (expr.kind === "BasicLit" && code.text.endsWith("n"))
    return /^0x[\da-f]+$/i.test(expr.text) ? primary(expr.text + "n") : undefined;
  const arithmetic = spellNumber(cx, expr, 0);
  return arithmetic && String(arithmetic.value) === code.text ? arithmetic.code : undefined;
}

function constantName(cx: Context, constant: Const): Code | undefined {
  if (!constant.pkg) return undefined;
  const name =
    constant.pkg.lookup(constant.name) === constant ? ref(cx.pkg.symbolOf(constant)) : cx.names.lookup(constant);
  return name === undefined ? undefined : primary(name);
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
function spellNumber(cx: Context, given: ast.Expr, depth: number): { code: Code; value: number } | undefined {
  const expr = unparen(given);
  const constant = cx.info.types.get(expr)?.value;
  if (!constant || constant.kind === "bool" || constant.kind === "string" || depth > maxSpelledDepth) return undefined;
  if (expr.kind === "Binary") {
    const operation = operations[expr.op];
    const [x, y] = operation ? [spellNumber(cx, expr.x, depth + 1), spellNumber(cx, expr.y, depth + 1)] : [];
    const value = x && y && operation!(x.value, y.value);
    if (x && y && Object.is(value, constantToNumber(constant)))
      return { code: binary(x.code, expr.op, y.code), value: value! };
  }
  const entity = cx.syntax.entity(expr);
  const value = entity?.kind === "const" ? Number(declaredValue(entity).text) : constantToNumber(constant);
  if (!Number.isFinite(value)) return undefined;
  const name = entity?.kind === "const" ? constantName(cx, entity) : undefined;
  return { code: name ?? (expr.kind === "BasicLit" ? spellLiteral(expr, value) : numberLiteral(value)), value };
}

function spellLiteral({ literal, text }: ast.BasicLit, value: number): Code {
  if (literal === "rune" && /^'[^\p{C}\p{Zl}\p{Zp}]+'$/u.test(text))
    return primary(`${operand(numberLiteral(value))} /* ${text} */`);
  return /^(0x[\da-f]+|0b[01]+|0o[0-7]+|[1-9](_?\d)*(e\d+)?)$/i.test(text) ? primary(text) : numberLiteral(value);
}
