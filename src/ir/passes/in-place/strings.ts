// V8 has many classes of string, and reads a property of one slowly where it has seen several.
import { basicKindOf } from "../../../analysis/shapes.js";
import {
  allOf,
  binary,
  compare,
  conditional,
  int,
  integer,
  method,
  operationOf,
  property,
  runtimeValue,
  text,
} from "../../build.js";
import { rangeOf } from "../../facts/ranges.js";
import type { Expr, Fn, Operation } from "../../tree.js";
import { visitAll } from "../../walk.js";
import { hidesGeneric } from "../storage.js";
import type { Scratch } from "./scratch.js";

/** Adding the empty string tells V8 that it has a string, whose length it then knows where to find. */
const lengthOf = (x: Expr): Expr => property(binary(text(""), "+", x), "length", int);

/**
 * The reads of bytes that may be at the end of a builder's text, which only the runtime's function reads without joining all
 * of it: those at a difference, and all in a function that asks a builder for its text.
 */
export function readsOfEnds(fn: Fn): Set<Expr> {
  const reads: Expr[] = [];
  let builds = false;
  visitAll(fn.body, {
    expr(x) {
      if (operationOf(x) === "byteAt") reads.push(x);
      builds ||= x.kind === "call" && "symbol" in x.callee && x.callee.symbol === "strings:Builder.String";
    },
  });
  const isDifference = (x: Expr): boolean => operationOf(x) === "sub" || (x.kind === "binary" && x.op === "-");
  return new Set(reads.filter(({ operands }) => builds || isDifference(operands[1]!)));
}

export function stringOperation(x: Operation, scratch: Scratch): Expr | undefined {
  const name = operationOf(x);
  if (name === ".length" && basicKindOf(x.operands[0].type) === "string") return lengthOf(x.operands[0]);
  if (name !== "byteAt" || hidesGeneric(x.operands[1])) return undefined;
  return scratch.using(x.operands, ([string, index]) => {
    const isWithin = allOf(
      rangeOf(index()).low < 0 && compare(index(), ">=", integer(0)),
      compare(index(), "<", lengthOf(string())),
    );
    const quick = method(runtimeValue("charCodeAt"), "call", x.type, string(), index());
    return conditional(isWithin, quick, { ...x, operands: [string(), index()] });
  });
}
