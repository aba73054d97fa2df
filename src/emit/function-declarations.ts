import { receiverBase, shapeOf } from "../analysis/shapes.js";
import { allMethods, anything, isExportedName, symbolOf } from "../analysis/summary.js";
import { signatureKey } from "../analysis/signature-keys.js";
import type { Func } from "../checker/objects.js";
import type { Named, Signature, TypeParam } from "../checker/types.js";
import type * as ast from "../parser/ast.js";
import { ownMethodName } from "./callees.js";
import { Context, type FileContext, type Frame } from "./context.js";
import { bindThis, functionBody, isGenerator, parameters, resultAnnotation, resultsOf } from "./functions.js";
import { staticName } from "./names.js";
import type { PackageContext } from "./package-context.js";
import { braces, exportKeyword, need, ref, runtime, typed, when } from "./template.js";
import { declareTypeParams, descriptorAnnotation, methodName } from "./type-text.js";

/** Emits a function or a method. `initIndex` numbers the package's `init` functions. */
export function functionDeclaration(
  pkg: PackageContext,
  source: FileContext,
  decl: ast.FuncDecl,
  initIndex: number | undefined,
): void {
  const cx = new Context(pkg, source);
  const { text: documentation, directives } = cx.comments.documentation(decl.pos);
  const func = cx.info.defs.get(decl.name) as Func;
  const signature = cx.info.signatures.get(decl)!;
  const base = receiverBase(signature);
  const frame = cx.newFrame(traceName(pkg, func, base, initIndex), signature);
  if (base) cx.home = base.origin.object.pos;
  const name = initIndex === undefined ? pkg.nameOf(func) : pkg.uniqueName("init");
  const text = cx.inFrame(frame, () => {
    const emitter = new FunctionEmitter(cx, frame, decl, signature, directives);
    return cx.at(decl.pos) + (base ? emitter.method(func, base) : emitter.function(name));
  });
  cx.finish(name, documentation + text + "\n", {
    ...(base && { parent: pkg.nameOf(base.origin.object) }),
    ...(isExportedName(func.name) && { exported: true }),
    ...(initIndex !== undefined && { root: true, initRank: initFunctionRank + initIndex }),
  });
}

/** The `init` functions run after every variable's initialiser. */
const initFunctionRank = 1e9;

function traceName(pkg: PackageContext, func: Func, base: Named | undefined, initIndex: number | undefined): string {
  if (!base)
    return `${pkg.path}.${func.name}${func.type.typeParams.length > 0 ? "[...]" : ""}${initIndex === undefined ? "" : "." + initIndex}`;
  const type = base.object.name + (base.origin.typeParams.length > 0 ? "[...]" : "");
  return `${pkg.path}.${func.type.receiver?.type.kind === "pointer" ? `(*${type})` : type}.${func.name}`;
}

class FunctionEmitter {
  constructor(
    private readonly cx: Context,
    private readonly frame: Frame,
    private readonly decl: ast.FuncDecl,
    private readonly signature: Signature,
    private readonly directives: readonly string[],
  ) {}

  /** A function that only forwards to native code returns what that does, and need not be a generator itself. */
  private get star(): string {
    return this.decl.body ? when(isGenerator(this.frame), "*") : "";
  }

  function(name: string): string {
    return `${exportKeyword}function${this.star} ${ref(symbolOf(this.cx.pkg.path, name))}${this.withDescriptors(this.signature.typeParams)}`;
  }

  method(func: Func, base: Named): string {
    const { cx, signature, decl } = this;
    const isClass = base.origin.underlying.kind === "struct";
    if (!cx.pkg.usesThis(func)) {
      const text = this.star + staticName(methodName(func)) + this.withDescriptors(signature.receiverTypeParams);
      return isClass ? "static " + text : text + ",";
    }
    // The class declares the type parameters, and each instance holds their descriptors.
    const params = signature.receiverTypeParams;
    declareTypeParams(cx, base.origin.typeParams);
    params.forEach((param, index) => cx.names.bind(param.object, cx.names.of(base.origin.typeParams[index].object)));
    if (!decl.body) cx.names.bind(signature.receiver!, "this");
    const text = this.rest(params, [], decl.body ? bindThis(cx, signature.receiver!, decl.body) : "", true);
    return this.star + ownMethodName(func) + text;
  }

  private withDescriptors(typeParams: readonly TypeParam[]): string {
    const { cx } = this;
    const declared = declareTypeParams(cx, typeParams);
    return (
      declared +
      this.rest(
        typeParams,
        typeParams.map((param) => cx.names.of(param.object) + descriptorAnnotation(cx, param)),
        "",
        false,
      )
    );
  }

  /** The parameter list, result and body. */
  private rest(
    typeParams: readonly TypeParam[],
    leading: readonly string[],
    bindReceiver: string,
    usesThis: boolean,
  ): string {
    const { cx, signature, decl } = this;
    const { params, prologue } = parameters(cx, signature, decl.body, usesThis ? undefined : signature.receiver);
    const start = bindReceiver + prologue;
    let body = decl.body ? functionBody(cx, decl.body, start) : braces(start + this.nativeCall(typeParams));
    if (usesThis) {
      const used = typeParams
        .filter((param) => cx.describedParams.has(param))
        .map((param) => cx.names.of(param.object));
      // The body starts with a brace, a line break and an indentation mark.
      if (used.length > 0)
        body = body.slice(0, 3) + used.map((name) => `const ${name} = this.$${name};\n`).join("") + body.slice(3);
    }
    return `(${[...leading, ...params].join(", ")})${resultAnnotation(this.frame, resultsOf(cx, signature))} ${body}`;
  }

  private has(directive: string): boolean {
    return this.directives.includes("goferry:" + directive);
  }

  private nativeCall(typeParams: readonly TypeParam[]): string {
    const { cx, signature, frame, decl } = this;
    for (const fact of ["blocks", "polls", "spawns"] as const) if (this.has(fact)) frame.summary[fact] = true;
    const callbacks = signature.params.flatMap(({ type }) => {
      const shape = shapeOf(type);
      return shape.kind === "signature" ? [{ signature: signatureKey(shape) }] : [];
    });
    if (this.has("calls") || this.has("spawns"))
      for (const callee of callbacks) cx.addSite(this.has("calls") ? { callee } : { callee, mode: "go" });
    if (this.has("callsany")) cx.addSite({ callee: { signature: anything } });
    if (this.has("makesfunc")) for (const callee of callbacks) cx.provisions.push({ callee, signature: anything });
    for (const param of typeParams) cx.describedParams.add(param);
    const base = receiverBase(signature);
    const variables = signature.receiver ? [signature.receiver, ...signature.params] : signature.params;
    const args = [...typeParams.map((param) => param.object), ...variables].map((entity) => cx.names.of(entity));
    const call = `${ref(symbolOf(cx.pkg.path, `@${base ? base.object.name + "_" : ""}${decl.name.name}`))}(${args.join(", ")})`;
    const needs = this.has("methods") ? need(allMethods) : "";
    // The Go declaration is the authority on the result's type; the native code cannot name the package's types.
    const trusted =
      signature.results.length > 0 || this.has("blocks") || this.has("calls") || this.has("callsany")
        ? typed(" as never")
        : "";
    const mayBlock = this.has("calls") || this.has("callsany");
    const result = mayBlock
      ? when(isGenerator(frame), runtime("wait") + "(") + call + when(isGenerator(frame), ")")
      : call;
    return `${needs}${trusted ? "return " : ""}${result}${trusted};\n`;
  }
}
