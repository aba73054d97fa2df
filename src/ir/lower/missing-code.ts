// What stands where a package has no Go that goferry can run.
import { pointee } from "../../analysis/shapes.js";
import { basicTypes, identical } from "../../checker/index.js";
import type { Func } from "../../checker/objects.js";
import type { Type } from "../../checker/types.js";
import type { Pos } from "../../parser/source.js";
import { at, evaluate, literal, noType, operation, read, returning, runtime, symbol } from "../build.js";
import type { Expr } from "../tree.js";
import { callOf, type Resolved } from "./callees.js";
import type { Context } from "./context.js";
import { toBytes } from "./package-variables.js";
import { localOf } from "./places.js";
import { toUnsafe, unsafeConversion } from "./unsafe.js";
import { retyped } from "./values.js";

/** Ends the program. The position has no path of this machine, since built output holds it. */
export function fatalError(cx: Context, pos: Pos, what: string): void {
  const { input, pkg } = cx.pkg.checked;
  const { file, line } = input.fileSet.position(pos);
  const message = `${pkg.path === "main" ? "" : pkg.path + "/"}${file.replace(/^.*[\\/]/, "")}:${line}: ${what}`;
  (cx.frame.fn.unsupported ??= []).push(message);
  const error = at(cx.statement, operation("new", "Refusal", noType, [literal(toBytes(message), basicTypes.string)]));
  cx.emit({ kind: "throw", operands: [error], blocks: [] });
}

/** Linked declarations often differ in their pointers, since one side cannot name the other's private types. */
function adapted(x: Expr, to: Type): Expr {
  if (identical(x.type, to)) return x;
  const untyped = pointee(x.type) ? toUnsafe(x) : x;
  return pointee(to) ? unsafeConversion(untyped, to) : retyped(untyped, to);
}

/** The body of a function that is declared without one. Gives the symbol of the function that it calls, if any. */
export function missingBody(cx: Context, func: Func): string | undefined {
  const { fn } = cx.frame;
  const target = cx.pkg.options.links?.get(func) ?? "has no body in Go, and goferry does not run assembly";
  if (typeof target === "string") return void fatalError(cx, func.pos, `${fn.name} ${target}`);
  const name = cx.pkg.symbols.symbolOf(target);
  const { params, results, variadic } = target.type;
  const args: Expr[] = fn.signature!.params.map((it, index) => adapted(read(localOf(cx, it)), params[index].type));
  if (variadic) args.push(runtime("spread", params.at(-1)!.type, args.pop()!));
  const type: Type = results.length === 1 ? results[0].type : { kind: "tuple", vars: results };
  const resolved: Resolved = { callee: { symbol: name }, form: "function", func: target, head: () => [symbol(name)] };
  const call = at(cx.statement, callOf(resolved, undefined, args, type));
  cx.emit(
    results.length === 0 ? evaluate(call) : returning(results.length === 1 ? adapted(call, fn.results[0]) : call),
  );
  return name;
}
