import { receiverBase, shapeOf } from "../../analysis/shapes.js";
import { signatureKey } from "../../analysis/signature-keys.js";
import { anything, boxedName } from "../../analysis/summary.js";
import type { Func } from "../../checker/objects.js";
import type * as ast from "../../parser/ast.js";
import { descriptor, evaluate, noType, operation, read, returning, symbol } from "../build.js";
import type { Native } from "../declarations.js";
import type { Expr, Fn } from "../tree.js";
import { callOf, resolveConcrete } from "./callees.js";
import { type Context, frameOf } from "./context.js";
import { forwarder } from "./function-values.js";
import { functionBody, parameters, signedFn } from "./functions.js";
import { missingBody } from "./missing-code.js";
import { declareVariable, localOf } from "./places.js";
import { traceName } from "./trace-names.js";

/** Lowers a function or a method. `initIndex` numbers the package's `init` functions. */
export function functionDeclaration(cx: Context, decl: ast.FuncDecl, initIndex: number | undefined): void {
  const { pkg } = cx;
  const { directives, ...documentation } = cx.comments.documentation(decl.pos);
  const func = cx.info.defs.get(decl.name) as Func;
  const signature = cx.info.signatures.get(decl)!;
  const { receiver } = signature;
  const base = receiverBase(signature);
  if (base) cx.home = base.origin.object.pos;
  const name = initIndex === undefined ? pkg.symbols.nameOf(func) : pkg.symbols.uniqueName("init");
  const fn = signedFn(
    initIndex === undefined ? traceName(pkg.symbols, func) : `${pkg.symbols.path}.init.${initIndex}`,
    signature,
    decl,
  );
  fn.typeParams = base ? signature.receiverTypeParams : signature.typeParams;
  if (receiver && pkg.usesThis(func)) fn.self = { name: "this", type: receiver.type, role: "this" };
  const has = (directive: string): boolean => directives.includes("goferry:" + directive);
  let linksTo: string | undefined;
  const native =
    decl.body || !pkg.standard
      ? undefined
      : nativeOf(fn, `${base ? base.object.name + "_" : ""}${decl.name.name}`, has);
  cx.inFrame(frameOf(fn), () => {
    cx.statement = decl;
    const isNamed = receiver && receiver.name !== "" && receiver.name !== "_";
    if (fn.self && decl.body && isNamed) declareVariable(cx, receiver, read(fn.self));
    parameters(cx, receiver && !fn.self ? [receiver, ...signature.params] : signature.params, !!decl.body);
    if (native) callNative(cx, native);
    else if (decl.body) functionBody(cx, decl.body);
    else linksTo = missingBody(cx, func);
  });
  const [file, facts] = [cx.source.index, pkg.factsOf(func)];
  pkg.declarations.push({
    kind: "function",
    name,
    file,
    at: decl,
    documentation,
    func,
    fn,
    base,
    initIndex,
    native,
    linksTo,
    facts,
  });
}

function nativeOf(fn: Fn, name: string, has: (directive: string) => boolean): Native {
  for (const fact of ["blocks", "locks", "polls", "spawns"] as const) if (has(fact)) fn[fact] = true;
  if (fn.locks) fn.blocks = true;
  const callbacks = fn.signature!.params.flatMap(({ type }) => {
    const shape = shapeOf(type);
    return shape.kind === "signature" ? [{ signature: signatureKey(shape) }] : [];
  });
  const calls: Native["calls"][number][] = [];
  if (has("calls")) calls.push(...callbacks.map((callee) => ({ callee })));
  else if (has("spawns")) calls.push(...callbacks.map((callee) => ({ callee, mode: "go" as const })));
  if (has("callsany")) calls.push({ callee: { signature: anything } });
  const provides = has("makesfunc") ? callbacks.map((callee) => ({ callee, signature: anything })) : [];
  return { name, calls, provides, mayBlock: has("calls") || has("callsany"), needsAllMethods: has("methods") };
}

/** The native function takes the type arguments' descriptors, the receiver, then the parameters. */
function callNative(cx: Context, native: Native): void {
  const { fn } = cx.frame;
  const { receiver, params } = fn.signature!;
  const self = receiver ? [read(fn.self ?? localOf(cx, receiver))] : [];
  const args = [
    ...fn.typeParams.map((param) => descriptor(param)),
    ...self,
    ...params.map((it) => read(localOf(cx, it))),
  ];
  const call = operation("native", native.name, fn.results.length === 1 ? fn.results[0] : noType, args);
  cx.emit(fn.results.length > 0 || fn.blocks || native.mayBlock ? returning(call) : evaluate(call));
}

/** Makes a method callable through an interface. */
export function methodEntry(cx: Context, method: Func): void {
  const { pkg } = cx;
  const signature = method.type;
  const base = receiverBase(signature)!;
  const resolved = resolveConcrete(cx, method, base);
  const facts = pkg.factsOf(method);
  const receiver = cx.temporary(signature.receiver!.name.replace(/^_?$/, "receiver"), signature.receiver!.type);
  const { fields = [] } = base.origin.underlying.kind === "struct" ? base.origin.underlying : {};
  let target: Expr | undefined;
  if (resolved.form === "static" && signature.receiverTypeParams.length === 0) [target] = resolved.head(symbol(""));
  else if (resolved.form === "static" || facts.receiver || fields.some(({ name }) => name === method.name))
    target = forwarder(cx, [receiver], signature, noType, (args) => callOf(resolved, read(receiver), args, noType));
  const name = boxedName(pkg.symbols.nameOf(base.origin.object)) + method.name;
  const recovers = facts.recovers === true;
  pkg.declarations.push({
    kind: "methodEntry",
    name,
    file: cx.source.index,
    method,
    base: base.origin,
    target,
    recovers,
  });
}
