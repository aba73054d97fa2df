import type * as ast from "../../parser/ast.js";
import { inspect } from "../../parser/walk.js";
import { assign, assignDefault, isAssignable } from "../type-system/assignability.js";
import {
  anyType,
  basicTypes,
  byteType,
  Class,
  invalidType,
  isByteSlice,
  isInvalid,
  isOfClass,
  pointerTo,
  signatureOf,
  throughArrayPointer,
  underlying,
} from "../basics.js";
import { checkComplex, checkComplexPart, checkMinMax } from "./builtins-numeric.js";
import { checkArguments } from "./calls.js";
import { intConstant } from "../constant.js";
import { VarEntity } from "../entities.js";
import type { Env } from "../env.js";
import {
  checkValue,
  evaluate,
  nameOf,
  requireInstantiated,
  requireValue,
  spreadValues,
  useAll,
} from "./expressions.js";
import { identical } from "../type-system/identity.js";
import { checkBoundedIndex, isBytesOrString } from "./indexing.js";
import { say, whyNoCoreType } from "../messages.js";
import { allValid, constantOf, valueOf, voidOf, type Operand } from "../operand.js";
import { requireValueType, resolveValueType } from "../declarations/type-expressions.js";
import { coreType, everyType } from "../type-system/type-set.js";
import type { Type } from "../types.js";
import { checkOffsetof, checkUnsafeCall } from "./unsafe.js";

type Check = (env: Env, call: ast.Call, args: readonly Operand[], name: string) => Operand | undefined;

interface Rule {
  readonly arity: readonly [min: number, max: number];
  readonly check: Check;
  /** May stand as a statement. */
  readonly statement?: true;
  /** Looks at its arguments itself, since they may be types. */
  readonly raw?: true;
  readonly since?: number;
}

const unsafeCall: Check = (env, call, args, name) => checkUnsafeCall(env, call, name, args);

const rules: Readonly<Record<string, Rule>> = {
  append: { arity: [1, Infinity], check: checkAppend },
  cap: { arity: [1, 1], check: checkLength },
  clear: { arity: [1, 1], check: checkClear, statement: true, since: 21 },
  close: { arity: [1, 1], check: checkClose, statement: true },
  complex: { arity: [2, 2], check: checkComplex },
  copy: { arity: [2, 2], check: checkCopy, statement: true },
  delete: { arity: [2, 2], check: checkDelete, statement: true },
  imag: { arity: [1, 1], check: checkComplexPart },
  len: { arity: [1, 1], check: checkLength },
  make: { arity: [1, Infinity], check: checkMake, raw: true },
  max: { arity: [1, Infinity], check: checkMinMax, since: 21 },
  min: { arity: [1, Infinity], check: checkMinMax, since: 21 },
  new: { arity: [1, 1], check: checkNew, raw: true },
  panic: { arity: [1, 1], check: checkPanic, statement: true },
  print: { arity: [0, Infinity], check: checkPrint, statement: true },
  println: { arity: [0, Infinity], check: checkPrint, statement: true },
  real: { arity: [1, 1], check: checkComplexPart },
  recover: { arity: [0, 0], check: (_, call) => valueOf(call, anyType), statement: true },
  Add: { arity: [2, 2], check: unsafeCall },
  Alignof: { arity: [1, 1], check: unsafeCall },
  Offsetof: { arity: [1, 1], check: (env, call) => checkOffsetof(env, call), raw: true },
  Sizeof: { arity: [1, 1], check: unsafeCall },
  Slice: { arity: [2, 2], check: unsafeCall },
  SliceData: { arity: [1, 1], check: unsafeCall },
  String: { arity: [2, 2], check: unsafeCall },
  StringData: { arity: [1, 1], check: unsafeCall },
};

/** The name of the built-in function that a checked call calls, if it calls one. */
export function builtinName(env: Env, call: ast.Call): string | undefined {
  return env.operandOf(call.fun)?.mode === "builtin" ? nameOf(call.fun)?.name : undefined;
}

export function isStatementBuiltin(name: string): boolean {
  return !!rules[name].statement;
}

export function checkBuiltinCall(env: Env, call: ast.Call): Operand | undefined {
  const name = builtinName(env, call)!;
  const { arity, check, raw, since } = rules[name];
  if (call.spread && name !== "append") {
    useAll(env, call.args);
    return env.error(call, say`invalid operation: invalid use of ... with built-in ${name}`);
  }
  const args = raw
    ? []
    : call.args.length === 1
      ? spreadValues(env, evaluate(env, call.args[0]))
      : call.args.map((arg) => checkValue(env, arg));
  if (!allValid(args)) return undefined;
  const count = raw ? call.args.length : args.length;
  if (count < arity[0] || count > arity[1]) {
    if (raw) useAll(env, call.args);
    const problem = count < arity[0] ? "not enough" : "too many";
    return env.error(
      call,
      say`invalid operation: ${problem} arguments for ${call} (expected ${arity[0]}, found ${count})`,
    );
  }
  if (since) env.requireVersion(call.fun, since, name === "clear" ? name : `built-in ${name}`);
  return check(env, call, args, name);
}

/** The element type that all slices of a type share. */
function sliceElement(type: Type): Type | undefined {
  let elem: Type | undefined;
  const agree = everyType(type, (member) => {
    const slice = underlying(member);
    return slice.kind === "slice" && identical((elem ??= slice.elem), slice.elem);
  });
  return agree ? elem : undefined;
}

function shown(x: Operand): Operand | Type {
  return x.mode === "nil" ? x.type : x;
}

function checkAppend(env: Env, call: ast.Call, args: readonly Operand[]): Operand | undefined {
  const [slice, rest] = args;
  const elem = sliceElement(slice.type);
  if (!elem) return env.error(slice, say`invalid append: argument must be a slice; have ${shown(slice)}`);
  if (
    call.spread &&
    args.length === 2 &&
    isAssignable(slice, { kind: "slice", elem: byteType }) &&
    isBytesOrString(rest.type)
  ) {
    assignDefault(env, rest, "argument to append");
  } else {
    const params = [slice.type, { kind: "slice", elem } as const].map(
      (type) => new VarEntity("param", "", call.pos, env.pkg, type),
    );
    checkArguments(env, call, undefined, signatureOf(params, [], true), args);
  }
  return valueOf(call, slice.type);
}

function checkLength(env: Env, call: ast.Call, [x]: readonly Operand[], name: string): Operand | undefined {
  const measurable = everyType(x.type, (member) => {
    const { kind } = throughArrayPointer(underlying(member));
    return (
      kind === "array" ||
      kind === "slice" ||
      kind === "chan" ||
      (name === "len" && (kind === "map" || isOfClass(member, Class.string)))
    );
  });
  const under = throughArrayPointer(underlying(x.type));
  if (!measurable)
    return under === invalidType ? undefined : env.error(x, say`invalid argument: ${x} for built-in ${name}`);
  if (x.value?.kind === "string") return constantOf(call, basicTypes.int, intConstant(x.value.value.length));
  if (under.kind === "array" && !callsOrReceives(env, x.expr))
    return constantOf(call, basicTypes.int, intConstant(under.length));
  return valueOf(call, basicTypes.int);
}

/** Whether evaluating an expression calls a function or receives from a channel. */
function callsOrReceives(env: Env, expr: ast.Expr): boolean {
  let found = false;
  inspect(expr, (node) => {
    if (node.kind === "FuncLit" || (node.kind === "Call" && env.operandOf(node)?.value)) return false;
    found ||=
      node.kind === "Call" ? env.operandOf(node.fun)?.mode !== "type" : node.kind === "Unary" && node.op === "<-";
    return !found;
  });
  return found;
}

function checkClear(env: Env, call: ast.Call, [x]: readonly Operand[]): Operand | undefined {
  if (everyType(x.type, (member) => ["map", "slice"].includes(underlying(member).kind))) return voidOf(call);
  return env.error(x, say`invalid argument: cannot clear ${x}: argument must be (or constrained by) map or slice`);
}

function checkClose(env: Env, call: ast.Call, [x]: readonly Operand[]): Operand | undefined {
  let what = "non-channel";
  const closable = everyType(x.type, (member) => {
    const channel = underlying(member);
    if (channel.kind === "chan" && channel.direction === "receive") what = "receive-only channel";
    return channel.kind === "chan" && channel.direction !== "receive";
  });
  return closable ? voidOf(call) : env.error(x, say`invalid operation: cannot close ${what} ${x}`);
}

function checkCopy(env: Env, call: ast.Call, [to, from]: readonly Operand[]): Operand | undefined {
  if (
    everyType(to.type, isByteSlice) &&
    isBytesOrString(from.type) &&
    isAssignable(to, { kind: "slice", elem: byteType })
  ) {
    assignDefault(env, from, "argument to copy");
    return valueOf(call, basicTypes.int);
  }
  const [toElem, fromElem] = [
    sliceElement(to.type),
    isOfClass(from.type, Class.string) ? byteType : sliceElement(from.type),
  ];
  if (!toElem || !fromElem)
    return env.error(
      toElem ? from : to,
      say`invalid copy: argument must be a slice; have ${shown(toElem ? from : to)}`,
    );
  if (identical(toElem, fromElem)) return valueOf(call, basicTypes.int);
  return env.error(
    to,
    say`invalid copy: arguments ${to} and ${from} have different element types ${toElem} and ${fromElem}`,
  );
}

function checkDelete(env: Env, call: ast.Call, [map, key]: readonly Operand[]): Operand | undefined {
  const keyTypes: Type[] = [];
  const allMaps = everyType(map.type, (member) => {
    const under = underlying(member);
    return under.kind === "map" && keyTypes.push(under.key) > 0;
  });
  if (!allMaps) return env.error(map, say`invalid argument: ${map} is not a map`);
  if (!keyTypes.every((type) => identical(type, keyTypes[0]))) {
    return env.error(map, say`invalid argument: maps of ${map} must have identical key types`);
  }
  return assign(env, key, keyTypes[0], "argument to delete") ? voidOf(call) : undefined;
}

function checkMake(env: Env, call: ast.Call): Operand | undefined {
  const [typeExpr, ...sizeExprs] = call.args;
  const type = resolveValueType(env, typeExpr);
  const kind = coreType(type)?.kind;
  const required = kind === "slice" ? 2 : 1;
  const makable = kind === "slice" || kind === "map" || kind === "chan";
  if (!makable || call.args.length < required || call.args.length > required + 1) {
    useAll(env, sizeExprs);
    if (isInvalid(type)) return undefined;
    if (makable)
      return env.error(
        call,
        say`invalid operation: ${call} expects ${required} or ${required + 1} arguments; found ${call.args.length}`,
      );
    return env.error(
      typeExpr,
      say`invalid argument: cannot make ${typeExpr}: ${kind ? "type must be slice, map, or channel" : whyNoCoreType(type)}`,
    );
  }
  const [length, capacity] = sizeExprs.map((size) => checkBoundedIndex(env, size, undefined));
  if (typeof length === "bigint" && typeof capacity === "bigint" && length > capacity) {
    env.error(sizeExprs[0], "invalid argument: length and capacity swapped");
  }
  return valueOf(call, type);
}

function checkNew(env: Env, call: ast.Call): Operand | undefined {
  const [arg] = call.args;
  const operand = requireInstantiated(env, evaluate(env, arg));
  if (operand?.mode === "type") return valueOf(call, pointerTo(requireValueType(env, arg, operand.type)));
  const x = requireValue(env, operand);
  if (!x || !assignDefault(env, x, "argument to new")) return undefined;
  env.requireVersion(call.fun, 26, say`new(${arg})`);
  return valueOf(call, pointerTo(x.type));
}

function checkPanic(env: Env, call: ast.Call, [x]: readonly Operand[]): Operand | undefined {
  return assign(env, x, anyType, "argument to panic") ? voidOf(call) : undefined;
}

function checkPrint(env: Env, call: ast.Call, args: readonly Operand[], name: string): Operand | undefined {
  if (!args.every((x) => assignDefault(env, x, `argument to built-in ${name}`))) return undefined;
  for (const { type } of args) {
    const { kind } = underlying(type);
    if (kind !== "struct" && kind !== "array") continue;
    env.checker.lateChecks.push(() => env.error(call.lparen, say`illegal types for operand: print\n\t${type}`));
  }
  return voidOf(call);
}
