import { allMethods, isExportedName } from "../analysis/summary.js";
import type { FunctionDeclaration, Native } from "../ir/declarations.js";
import type { Fn } from "../ir/tree.js";
import { documentation } from "./comments.js";
import { braces, type Doc, exportKeyword, joined } from "./doc.js";
import { value } from "./expressions.js";
import { ifGenerator, parameters, resultAnnotation } from "./functions.js";
import { ownMethodName, staticName } from "./names.js";
import { type PackagePrinter, Printer } from "./printer.js";
import { statements } from "./statements.js";
import { declareTypeParams, descriptorAnnotation, runtime } from "./types.js";

/** The `init` functions run after every variable's initialiser. */
const initFunctionRank = 1e9;

export function functionDeclaration(pkg: PackagePrinter, declaration: FunctionDeclaration): void {
  const { name, fn, func, base, initIndex, facts, native, linksTo } = declaration;
  const p = new Printer(pkg, declaration.file, fn);
  const inTable = base !== undefined && base.origin.underlying.kind !== "struct";
  const doc = p.inFunction(fn, () => {
    // A function that only forwards to native code returns what that does, and need not be a generator itself.
    const star = native ? "" : ifGenerator(0, "*");
    let head: Doc;
    if (!base) head = [exportKeyword, "function", star, " ", p.ref(p.symbols.own(name))];
    else head = fn.self ? [star, ownMethodName(func)] : [inTable ? "" : "static ", star, staticName(func)];
    return [p.mark(fn.at!.pos), head, afterName(p, declaration), inTable ? ",\n" : "\n"];
  });
  p.finish(name, [documentation(declaration.documentation), doc], {
    ...(base && { parent: p.symbols.nameOf(base.origin.object) }),
    ...(inTable && { inTable }),
    ...(linksTo && { linksTo }),
    ...(isExportedName(func.name) && { exported: true }),
    ...(initIndex !== undefined && { root: true, initRank: initFunctionRank + initIndex }),
    ...(Object.keys(facts).length > 0 && { facts }),
  });
}

/** The parameter list, result and body. */
function afterName(p: Printer, { fn, base, native }: FunctionDeclaration): Doc {
  const { typeParams } = fn;
  // A class declares the type parameters, and each instance holds their descriptors.
  const declared = declareTypeParams(p, fn.self ? base!.origin.typeParams : typeParams);
  if (fn.self) typeParams.forEach((param, index) => p.names.bind(param, p.names.of(base!.origin.typeParams[index])));
  const descriptors = fn.self ? [] : typeParams.map((param) => [p.names.of(param), descriptorAnnotation(p, param)]);
  const head = [
    fn.self ? "" : declared,
    "(",
    joined([...descriptors, ...parameters(p, fn)]),
    ")",
    resultAnnotation(p, fn, 0),
  ];
  const body = native ? nativeBody(p, fn, native) : statements(p, fn.body);
  const used = fn.self
    ? typeParams.filter((param) => p.describedParams.has(param)).map((param) => p.names.of(param))
    : [];
  return [head, " ", braces([used.map((name) => `const ${name} = this.$${name};\n`), body])];
}

function nativeBody(p: Printer, { body, locks }: Fn, native: Native): Doc {
  for (const { callee, ...more } of native.calls) p.addCall(callee, more);
  for (const provision of native.provides) p.provide(provision);
  if (native.needsAllMethods) p.need(allMethods);
  const last = body.at(-1)!;
  if (last.kind !== "return") return statements(p, body);
  const before = statements(p, body.slice(0, -1));
  const call = value(p, last.operands[0]!);
  let result = call;
  if (native.mayBlock) result = [ifGenerator(0, [runtime("wait"), "("]), call, ifGenerator(0, ")")];
  else if (locks) result = [ifGenerator(0, "", [runtime("alone"), "("]), call, ifGenerator(0, "", ")")];
  // The Go declaration is the authority on the result's type; the native code cannot name the package's types.
  return [before, "return ", result, p.typed ? " as never;\n" : ";\n"];
}
