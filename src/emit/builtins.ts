import { basicKindOf, isInterface, isUntypedNil, pointee, shapeAs, shapeOf, structBehind } from "../analysis/shapes.js";
import { unparen } from "../analysis/syntax.js";
import { anyType } from "../checker/index.js";
import type { Type } from "../checker/types.js";
import type * as ast from "../parser/ast.js";
import { generic } from "./arithmetic.js";
import {
  after,
  array,
  binary,
  callMethod,
  callRuntime,
  cast,
  type Code,
  invoke,
  member,
  nil,
  Prec,
  primary,
  quoted,
} from "./code.js";
import { makeMap } from "./composites.js";
import { mixesForms } from "./comparisons.js";
import type { Context } from "./context.js";
import { descriptor } from "./descriptors.js";
import { appendInPlace } from "./elements.js";
import { expression, integer, mayBeString, ownedAs, valueAs } from "./expressions.js";
import { runtime, typed } from "./template.js";
import { pointerToNew, zeroValue } from "./values.js";

type Builtin = (cx: Context, call: ast.Call, args: readonly ast.Expr[]) => Code;

export function builtinCall(cx: Context, call: ast.Call, name: string): Code {
  return builtins[name](cx, call, argumentsOf(cx, call));
}

/** In `f(g())`, the results of `g` become arguments of their own, which only the emitter knows of. */
function argumentsOf(cx: Context, call: ast.Call): readonly ast.Expr[] {
  const [first] = call.args;
  const tuple = call.args.length === 1 && cx.info.types.get(first)?.type;
  if (!tuple || tuple.kind !== "tuple") return call.args;
  const results = cx.substitutions.get(unparen(first)) ?? cx.temporary("results", expression(cx, first), "");
  return tuple.vars.map(({ type }, index) => {
    const arg: ast.Expr = { kind: "BadExpr", pos: first.pos, end: first.end };
    cx.info.types.set(arg, { mode: "value", type, value: undefined });
    cx.substitutions.set(arg, { ...primary(`${results.text}[${index}]`), fresh: true });
    return arg;
  });
}

const measure =
  (property: "length" | "capacity"): Builtin =>
  (cx, _, [x]) => {
    const [type, code] = [cx.typeOf(x), expression(cx, x)];
    const shape = shapeOf(pointee(type) ?? type);
    // The operand is evaluated for its calls, but a nil pointer to an array has a length too.
    if (shape.kind === "array") return after(code, primary(String(shape.length)));
    return member(shape.kind === "typeParam" ? cast(code, `{ ${property}: number }`) : code, property);
  };

const extreme =
  (name: "min" | "max"): Builtin =>
  (cx, call, args) => {
    const type = cx.typeOf(call);
    const kind = basicKindOf(type);
    const codes = args.map((arg) => expression(cx, arg));
    if (kind?.startsWith("float")) return invoke(`Math.${name}`, ...codes);
    const helper = typed(runtime(name), runtime(mixesForms(cx, args) ? `${name}Mixed` : name));
    return codes.reduce((a, b) => (kind ? invoke(helper, a, b) : generic(cx, type, name, a, b)));
  };

const append: Builtin = (cx, call, [slice, ...values]) => {
  const type = cx.typeOf(call);
  const { elem } = shapeAs("slice", type);
  const given = valueAs(cx, slice, type);
  const buffer = cx.analysis.stackAppends.get(call);
  const sizes = [values.length, buffer].map((size) => primary(String(size)));
  const target = buffer ? callRuntime("onStack", descriptor(cx, elem), given, ...sizes) : given;
  if (values.length === 0) return target;
  if (call.spread) {
    const source = cx.typeOf(values[0]);
    if (mayBeString(source)) return callRuntime("appendString", target, text(cx, values[0]));
    return callRuntime(
      "appendSlice",
      descriptor(cx, elem),
      target,
      isUntypedNil(source) ? zeroValue(cx, type) : expression(cx, values[0]),
    );
  }
  const codes = values.map((value) => ownedAs(cx, value, elem));
  if (!buffer && cx.analysis.resizing.updates.has(call))
    return appendInPlace(target, elem, descriptor(cx, elem), codes[0]);
  return codes.length === 1
    ? appendOne(target, descriptor(cx, elem), codes[0])
    : callRuntime("appendAll", descriptor(cx, elem), target, array(codes));
};

/** The method is faster, but TypeScript cannot tell the element type from a nil slice. */
function appendOne(slice: Code, elem: Code, value: Code): Code {
  return slice.loose ? callRuntime("appendAll", elem, slice, array([value])) : callMethod(slice, "append", elem, value);
}

/** A string, or a type parameter that is either a string or a slice of bytes, as a string. */
function text(cx: Context, expr: ast.Expr): Code {
  return basicKindOf(cx.typeOf(expr)) ? expression(cx, expr) : callRuntime("textOf", expression(cx, expr));
}

const make: Builtin = (cx, call, [, ...sizes]) => {
  const shape = shapeOf(cx.typeOf(call));
  const codes = sizes.map((size) => integer(cx, size));
  if (shape.kind === "slice" || shape.kind === "chan")
    return callRuntime(shape.kind === "slice" ? "makeSlice" : "makeChan", descriptor(cx, shape.elem), ...codes);
  const map = makeMap(cx, shapeAs("map", shape));
  // The size is only a hint, but it is evaluated.
  return sizes.every((size) => cx.analysis.effects.isPure(size)) ? map : after(codes[0], map);
};

const clear: Builtin = (cx, _, [x]) => {
  const shape = shapeOf(cx.typeOf(x));
  if (shape.kind === "typeParam") return callRuntime("clearAny", descriptor(cx, shape), expression(cx, x));
  return shape.kind === "slice"
    ? callRuntime("clearSlice", descriptor(cx, shape.elem), expression(cx, x))
    : callMethod(expression(cx, x), "clear");
};

function printed(cx: Context, arg: ast.Expr): Code {
  const type = cx.typeOf(arg);
  const code = expression(cx, arg);
  const kind = basicKindOf(type);
  if (shapeOf(type).kind === "typeParam") return callRuntime("printAny", descriptor(cx, type), code);
  if (!kind || kind === "unsafe.Pointer")
    return callRuntime(
      "printReference",
      code,
      ...(isInterface(type) ? [quoted("interface")] : pointee(type) ? [quoted("pointer")] : []),
    );
  if (kind.startsWith("float")) return callRuntime("printFloat", code, primary(kind.slice("float".length)));
  return kind.startsWith("complex") ? callRuntime("printComplex", code, primary(kind.slice("complex".length))) : code;
}

const print =
  (separator: string, ending: string): Builtin =>
  (cx, _, args) => {
    const parts = args.flatMap((arg, index) => [
      ...(index > 0 && separator ? [quoted(separator)] : []),
      printed(cx, arg),
    ]);
    const start = args.length > 0 && basicKindOf(cx.typeOf(args[0])) === "string" ? [] : [quoted("")];
    return callRuntime(
      "print",
      [...start, ...parts, ...(ending ? [quoted(ending)] : [])].reduce((a, b) => binary(a, "+", b)),
    );
  };

const offsetOf: Builtin = (cx, _, [operand]) => {
  const { receiver, path, entity } = cx.info.selections.get(unparen(operand) as ast.Selector)!;
  let type: Type = receiver;
  const last = structBehind(cx.syntax.holderOf(receiver, path)).fields.findIndex((field) => field.name === entity.name);
  const offsets = [...path, last].map((index) => {
    const offset = callRuntime("offsetOf", descriptor(cx, pointee(type) ?? type), primary(String(index)));
    type = structBehind(type).fields[index].type;
    return offset;
  });
  return offsets.reduce((a, b) => binary(a, "+", b));
};

const plain =
  (name: string): Builtin =>
  (cx, _, args) =>
    callRuntime(name, ...args.map((arg) => expression(cx, arg)));

const builtins: Record<string, Builtin> = {
  append,
  make,
  clear,
  len: measure("length"),
  cap: measure("capacity"),
  min: extreme("min"),
  max: extreme("max"),
  print: print("", ""),
  println: print(" ", "\n"),
  close: (cx, _, [channel]) => callMethod(channelOperand(cx, channel), "close"),
  complex: (cx, _, args) => invoke("new " + runtime("Complex"), ...args.map((arg) => expression(cx, arg))),
  real: (cx, _, [z]) => member(expression(cx, z), "re"),
  imag: (cx, _, [z]) => member(expression(cx, z), "im"),
  copy: (cx, _, [target, source]) =>
    mayBeString(cx.typeOf(source))
      ? callRuntime("copyString", expression(cx, target), text(cx, source))
      : callRuntime("copy", expression(cx, target), expression(cx, source)),
  delete: (cx, _, [map, key]) => {
    const shape = shapeOf(cx.typeOf(map));
    if (shape.kind === "map") return callMethod(expression(cx, map), "delete", valueAs(cx, key, shape.key));
    return callMethod(cast(expression(cx, map), `${runtime("Map")}<unknown, unknown>`), "delete", expression(cx, key));
  },
  new: (cx, call, [operand]) => {
    const elem = pointee(cx.typeOf(call))!;
    return pointerToNew(
      cx,
      cx.info.types.get(operand)?.mode === "type" ? zeroValue(cx, elem) : valueAs(cx, operand, elem),
      elem,
    );
  },
  panic: (cx, _, [value]) => ({
    text: "throw " + callRuntime("panic", valueAs(cx, value, anyType)).text,
    prec: Prec.Assign,
  }),
  recover: (cx) => (cx.frame.go.recover ? invoke(cx.frame.go.recover) : nil),
  Sizeof: (cx, _, [x]) => callRuntime("sizeOf", descriptor(cx, cx.typeOf(x))),
  Alignof: (cx, _, [x]) => callRuntime("alignOf", descriptor(cx, cx.typeOf(x))),
  Offsetof: offsetOf,
  String: plain("unsafeString"),
  StringData: plain("unsafeStringData"),
  SliceData: plain("unsafeSliceData"),
  Slice: (cx, call, args) =>
    callRuntime(
      "unsafeSlice",
      descriptor(cx, shapeAs("slice", cx.typeOf(call)).elem),
      ...args.map((arg) => expression(cx, arg)),
    ),
};

function channelOperand(cx: Context, expr: ast.Expr): Code {
  const code = expression(cx, expr);
  return shapeOf(cx.typeOf(expr)).kind === "chan" ? code : cast(code, `${runtime("Chan")}<unknown>`);
}
