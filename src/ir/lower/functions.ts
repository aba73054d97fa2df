import { needsCopy, shapeAs } from "../../analysis/shapes.js";
import { contains, inspect } from "../../analysis/syntax.js";
import type { Label, Var } from "../../checker/objects.js";
import type { Signature } from "../../checker/types.js";
import type * as ast from "../../parser/ast.js";
import { assign, closure, declare, descriptor, noType, operation, read, returning, runtime } from "../build.js";
import type { Expr, Fn, Local } from "../tree.js";
import { type Context, frameOf, newFn } from "./context.js";
import { returnVariables, together } from "./jumps.js";
import { declareVariable, livesInCell, localOf } from "./places.js";
import { blockBody } from "./statements.js";
import { owned, zeroValue } from "./values.js";

export function signedFn(name: string, signature: Signature, source: ast.Node): Fn {
  return newFn(
    name,
    signature.results.map(({ type }) => type),
    { signature, at: source },
  );
}

export function literalFn(cx: Context, literal: ast.FuncLit): Fn {
  let fn = cx.literals.get(literal);
  if (!fn) {
    const { go } = cx.frame;
    const name = `${cx.frame.fn.name.replace(/(-range\d+)+$/, "")}.${go.isLiteral ? "" : "func"}${++go.literals}`;
    cx.literals.set(literal, (fn = signedFn(name, cx.info.signatures.get(literal)!, literal)));
  }
  return fn;
}

export function functionLiteral(cx: Context, literal: ast.FuncLit): Expr {
  const fn = literalFn(cx, literal);
  cx.inFrame(frameOf(fn, true), () => {
    cx.statement = literal;
    parameters(cx, fn.signature!.params, true);
    functionBody(cx, literal.body);
  });
  return closure(fn, cx.typeOf(literal));
}

/** Declares the function's parameters. With `copies`, it makes its own the structs and arrays that it is only lent. */
export function parameters(cx: Context, variables: readonly Var[], copies: boolean): void {
  const { fn } = cx.frame;
  fn.rest = fn.signature!.variadic;
  fn.params = variables.map((param, index): Local => {
    const { type } = param;
    const isRest = fn.rest && index === variables.length - 1;
    const isUsed = !copies || (param.name !== "" && param.name !== "_");
    if (isRest || livesInCell(cx, param)) {
      const given = cx.temporary(isRest ? "rest" : `${param.name}Value`, type);
      const value = isRest
        ? runtime("variadic", type, descriptor(shapeAs("slice", type).elem), read(given))
        : read(given);
      if (isUsed) declareVariable(cx, param, value);
      return given;
    }
    const local = localOf(cx, param);
    if (copies && isUsed && needsCopy(type)) cx.emit(assign(read(local), owned(read(local))));
    return local;
  });
}

export function functionBody(cx: Context, body: ast.Block): void {
  const { go } = cx.frame;
  const { results } = go.signature!;
  findGotos(cx, body);
  if (cx.syntax.callsRecover(body)) {
    go.recover = { name: "recover", type: noType, role: "variable" };
    cx.emit(declare(go.recover, runtime("recoverer", noType)));
  }
  const returns = (node: ast.Node): boolean => node.kind === "Return";
  // A `return` in the body of a loop over a function sets the results at once, and leaves after the loop.
  const returnsLater = (node: ast.Node): boolean => cx.syntax.isRangeOverFunction(node) && contains(node.body, returns);
  go.hasResultVariables =
    results.some(({ name }) => name !== "") || (results.length > 0 && contains(body, returnsLater));
  for (const result of go.hasResultVariables ? results : []) declareVariable(cx, result, zeroValue(result.type));
  if (!contains(body, (node) => node.kind === "Defer")) return blockBody(cx, body).forEach((it) => cx.emit(it));
  const list = (go.defers = cx.temporary("defers", noType));
  cx.emit(declare(list, operation("new", "Defers", noType, [])));
  const guarded = blockBody(cx, body);
  // After a recovered panic the function returns its named results, or zeros.
  const zeros = go.hasResultVariables ? undefined : together(results.map(({ type }) => zeroValue(type)));
  const last = go.hasResultVariables ? cx.collect(() => returnVariables(cx)) : [];
  cx.emit({ kind: "guarded", operands: [], blocks: [guarded, zeros ? [returning(zeros)] : [], last], list, at: body });
}

function findGotos(cx: Context, body: ast.Block): void {
  const { gotoTargets } = cx.frame.go;
  inspect(body, (node) => {
    const isGoto = node.kind === "Branch" && node.keyword === "goto";
    const label = isGoto ? (cx.info.uses.get(node.label!) as Label) : undefined;
    if (label) gotoTargets.set(label, [...(gotoTargets.get(label) ?? []), node.pos]);
    return node.kind !== "FuncLit";
  });
}
