import { basicKindOf, isUntypedNil, pointee, shapeAs, shapeOf, structBehind } from "../../analysis/shapes.js";
import { unparen } from "../../analysis/syntax.js";
import { anyType, basicTypes } from "../../checker/index.js";
import type { Type } from "../../checker/types.js";
import type * as ast from "../../parser/ast.js";
import { at, binary, cast, descriptor, evaluate, host, int, integer, list, literal, method } from "../build.js";
import { noType, operation, property, read, runtime, sequence, sliceOf } from "../build.js";
import type { Expr } from "../tree.js";
import { spreadResults } from "./calls.js";
import { makeMap } from "./composites.js";
import type { Context } from "./context.js";
import { expression, integerOperand, mayBeString, valueAs } from "./expressions.js";
import { mapKey } from "./order.js";
import { toUnsafe } from "./unsafe.js";
import { assignable, owned, pointerToNew, zeroValue } from "./values.js";

type Builtin = (args: Expr[], type: Type, cx: Context, call: ast.Call) => Expr;

export function builtinCall(cx: Context, call: ast.Call, name: string): Expr {
  return builtins[name](builtinArguments(cx, call, name), cx.typeOf(call), cx, call);
}

/** A call as a statement, with its arguments evaluated. */
export function builtinStatement(cx: Context, call: ast.Call, name: string, args: Expr[]): void {
  if (name !== "panic") return cx.emit(evaluate(at(call, builtins[name](args, cx.typeOf(call), cx, call))));
  cx.emit({ kind: "throw", operands: [at(call, runtime("panic", noType, assignable(args[0], anyType)))], blocks: [] });
}

/** The arguments that are evaluated: not types, nor the operands that package unsafe only measures. */
export function builtinArguments(cx: Context, call: ast.Call, name: string): Expr[] {
  if (/^(Sizeof|Alignof|Offsetof)$/.test(name)) return [];
  const values = call.args.filter((arg) => cx.info.types.get(arg)?.mode !== "type");
  const lower = (arg: ast.Expr, index: number): Expr => {
    if (name === "make") return integerOperand(cx, arg);
    const first = index > 0 ? shapeOf(cx.typeOf(name === "append" ? call : values[0])) : undefined;
    if (name === "append" && first?.kind === "slice" && !call.spread) return valueAs(cx, arg, first.elem);
    if (name === "delete" && first?.kind === "map") return mapKey(cx, arg, valueAs(cx, arg, first.key), first);
    return expression(cx, arg);
  };
  return spreadResults(cx, call) ?? values.map(lower);
}

const measure =
  (name: "length" | "capacity"): Builtin =>
  ([x]) => {
    const shape = shapeOf(pointee(x.type) ?? x.type);
    // The operand is evaluated for its calls, but a nil pointer to an array has a length too.
    if (shape.kind === "array") return sequence([evaluate(x)], integer(shape.length));
    return property(shape.kind === "typeParam" ? cast(x, sliceOf(anyType)) : x, name, int);
  };

/** An operation that the descriptor of a type parameter supplies. */
export const generic = (type: Type, name: string, ...operands: Expr[]): Expr =>
  method(runtime("arithmetic", noType, descriptor(type)), name, type, ...operands);

const extreme =
  (name: "min" | "max"): Builtin =>
  (args, type) => {
    const kind = basicKindOf(type);
    if (kind?.startsWith("float")) return host(`Math.${name}`, type, ...args);
    return args.reduce((a, b) => (kind ? runtime(name, type, a, b) : generic(type, name, a, b)));
  };

/** A string, or a type parameter that is either a string or a slice of bytes, as a string. */
const textOf = (x: Expr): Expr => (basicKindOf(x.type) ? x : runtime("textOf", basicTypes.string, x));

const append: Builtin = ([slice, ...values], type, cx, call) => {
  const { elem } = shapeAs("slice", type);
  const given = assignable(slice, type);
  const buffer = cx.analysis.stackAppends.get(call);
  const target = buffer
    ? runtime("onStack", type, descriptor(elem), given, integer(values.length), integer(buffer))
    : given;
  if (values.length === 0) return target;
  if (call.spread) {
    const [more] = values;
    if (mayBeString(more.type)) return runtime("appendString", type, target, textOf(more));
    return runtime("appendSlice", type, descriptor(elem), target, isUntypedNil(more.type) ? zeroValue(type) : more);
  }
  const elements = values.map((value) => owned(assignable(value, elem)));
  // The method is faster, but TypeScript cannot tell the element type from a nil slice.
  if (elements.length === 1 && target.kind !== "symbol")
    return method(target, "append", type, descriptor(elem), elements[0]);
  return runtime("appendAll", type, descriptor(elem), target, list(elements));
};

const make: Builtin = (sizes, type, cx) => {
  const shape = shapeOf(type);
  if (shape.kind === "slice" || shape.kind === "chan")
    return runtime(shape.kind === "slice" ? "makeSlice" : "makeChan", type, descriptor(shape.elem), ...sizes);
  // The size is only a hint, but it is evaluated.
  for (const size of sizes) cx.hold(size, "size");
  return makeMap(type, shapeAs("map", shape));
};

const clear: Builtin = ([x]) => {
  const shape = shapeOf(x.type);
  if (shape.kind === "typeParam") return runtime("clearAny", noType, descriptor(shape), x);
  return shape.kind === "slice" ? runtime("clearSlice", noType, descriptor(shape.elem), x) : method(x, "clear", noType);
};

const string = (value: string): Expr => literal(value, basicTypes.string);

function printed(x: Expr): Expr {
  const { type } = x;
  const kind = basicKindOf(type);
  const format = (name: string, ...args: Expr[]): Expr => runtime(name, basicTypes.string, ...args);
  if (shapeOf(type).kind === "typeParam") return format("printAny", descriptor(type), x);
  if (!kind || kind === "unsafe.Pointer") return format("printReference", descriptor(type), x);
  if (kind.startsWith("float")) return format("printFloat", x, integer(Number(kind.slice("float".length))));
  return kind.startsWith("complex") ? format("printComplex", x, integer(Number(kind.slice("complex".length)))) : x;
}

const print =
  (separator: string, ending: string): Builtin =>
  (args) => {
    const parts = args.flatMap((arg, index) => [...(index > 0 && separator ? [string(separator)] : []), printed(arg)]);
    const start = args.length > 0 && basicKindOf(args[0].type) === "string" ? [] : [string("")];
    const all = [...start, ...parts, ...(ending ? [string(ending)] : [])];
    return runtime(
      "print",
      noType,
      all.reduce((a, b) => binary(a, "+", b)),
    );
  };

const offsetOf: Builtin = (_, result, cx, call) => {
  const { receiver, path, entity } = cx.info.selections.get(unparen(call.args[0]) as ast.Selector)!;
  let type: Type = receiver;
  const last = structBehind(cx.syntax.holderOf(receiver, path)).fields.findIndex((field) => field.name === entity.name);
  const offsets = [...path, last].map((index): Expr => {
    const offset = runtime("offsetOf", result, descriptor(pointee(type) ?? type), integer(index));
    type = structBehind(type).fields[index].type;
    return offset;
  });
  return offsets.reduce((a, b) => binary(a, "+", b));
};

const plain =
  (name: string): Builtin =>
  (args, type) =>
    runtime(name, type, ...args);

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
  close: ([channel]) => {
    const anyChannel: Type = { kind: "chan", direction: "both", elem: anyType };
    return method(shapeOf(channel.type).kind === "chan" ? channel : cast(channel, anyChannel), "close", noType);
  },
  complex: (args, type) => operation("new", "Complex", type, args),
  real: ([z], type) => property(z, "re", type),
  imag: ([z], type) => property(z, "im", type),
  copy: ([target, source]) =>
    mayBeString(source.type)
      ? runtime("copyString", int, target, textOf(source))
      : runtime("copy", int, target, source),
  delete: ([map, key]) => {
    const shape = shapeOf(map.type);
    if (shape.kind === "map") return method(map, "delete", noType, assignable(key, shape.key));
    return method(cast(map, { kind: "map", key: key.type, elem: anyType }), "delete", noType, key);
  },
  new: ([value], type) => {
    const elem = pointee(type)!;
    return pointerToNew(value ? assignable(value, elem) : zeroValue(elem), elem, type);
  },
  recover: (_, type, { frame }) =>
    // The body of a loop over a function is a function of its own, which no `defer` calls.
    frame.go.recover && !frame.iterator
      ? operation("invoke", "recover", type, [read(frame.go.recover)])
      : zeroValue(type),
  Sizeof: (_, type, cx, call) => runtime("sizeOf", type, descriptor(cx.typeOf(call.args[0]))),
  Alignof: (_, type, cx, call) => runtime("alignOf", type, descriptor(cx.typeOf(call.args[0]))),
  Offsetof: offsetOf,
  String: plain("unsafeString"),
  StringData: plain("unsafeStringData"),
  SliceData: ([slice], type) => runtime("unsafeSliceData", type, descriptor(pointee(type)!), slice),
  Add: plain("unsafeAdd"),
  Slice: ([pointer, length], type) =>
    runtime("unsafeSlice", type, descriptor(shapeAs("slice", type).elem), toUnsafe(pointer), length),
};
