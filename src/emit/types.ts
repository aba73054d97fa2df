// Go's types as TypeScript's.
import { basicKindOf, isAggregate, isOpaque, shapeOf, termsOf } from "../analysis/shapes.js";
import { isExportedName } from "../analysis/summary.js";
import { defaultType, typeSet, underlying } from "../checker/index.js";
import type { Func } from "../checker/objects.js";
import type { Basic, Interface, Named, Signature, Type, TypeParam } from "../checker/types.js";
import { topLevelName } from "../ir/symbols.js";
import { memberName, packageSuffix } from "../runtime/values/names.js";
import { Condition, type Doc, joined, when } from "./doc.js";
import { methodName } from "./names.js";
import type { Printer } from "./printer.js";

export const runtime = (name: string): Doc => ({ ref: ":" + name });

/** A type of the runtime, or its `nil`, which a TypeScript file imports by name unless that name is taken. */
export const bare = (name: string): Doc => ({ ref: ":^" + name });

type Print = (type: Type) => Doc;

/** `expanding` holds the type parameters that are being replaced by their core types. */
export function typeDoc(p: Printer, type: Type, expanding: readonly TypeParam[] = []): Doc {
  const print: Print = (part) => typeDoc(p, part, expanding);
  switch (type.kind) {
    case "basic":
      return basicDoc(type);
    case "array":
    case "slice":
      return [bare("Slice"), "<", print(type.elem), ">"];
    case "map":
      return [runtime("Map"), "<", print(type.key), ", ", print(type.elem), ">"];
    case "chan":
      return [bare("Chan"), "<", print(type.elem), ">"];
    case "pointer":
      return isAggregate(type.elem)
        ? print(type.elem)
        : [bare(isOpaque(type.elem) ? "Pointer" : "Cell"), "<", print(type.elem), ">"];
    case "struct": {
      const fields = type.fields.map((field, index) => [memberName(field.name, index), ": ", print(field.type)]);
      return fields.length === 0 ? "{}" : ["{ ", joined(fields, "; "), " }"];
    }
    case "signature":
      return [
        "(",
        parameterTypes(type, print),
        ") => ",
        dynamicResult(type, `${type.params.length}>${type.results.length}`, print),
      ];
    case "interface":
      return [
        runtime("any"),
        typeSet(type).methods.length > 0 ? [" & { ", joined(methodSignatures(type, print), " "), " }"] : "",
      ];
    case "named":
      return namedDoc(p, type, print);
    case "typeParam": {
      // A type parameter with a core type is used just as that type is, which TypeScript would not allow of a subtype.
      const core = shapeOf(type);
      if (core === type || core.kind === "struct" || expanding.includes(type)) return p.names.of(type);
      return typeDoc(p, core, [...expanding, type]);
    }
    case "tuple":
      return resultDoc(
        type.vars.map((it) => it.type),
        print,
      );
    case "union":
      return "unknown";
  }
}

export const annotation = (p: Printer, type: Type): Doc => p.types(() => [": ", typeDoc(p, type)]);

export const typeArguments = (p: Printer, types: readonly Type[]): Doc =>
  types.length === 0 ? "" : p.types(() => ["<", joined(types.map((type) => typeDoc(p, type))), ">"]);

/** Declares type parameters, for use both as types and as the variables that hold their descriptors. */
export function declareTypeParams(p: Printer, params: readonly TypeParam[]): Doc {
  const names = params.map((param) => p.names.declareType(param));
  return names.length === 0 || !p.typed ? "" : `<${names.join(", ")}>`;
}

export const descriptorAnnotation = (p: Printer, type: Type): Doc =>
  p.types(() => [": ", bare("Type"), "<", typeDoc(p, type), ">"]);

/** The property by which an interface value has a method. Two packages' unexported methods may share a name. */
export function dynamicMethodName(method: Func): Doc {
  if (isExportedName(method.name)) return methodName(method);
  return [methodName(method), when(Condition.Ambiguous, method.name, packageSuffix(method.pkg!.path))];
}

export function resultDoc(results: readonly Type[], print: Print): Doc {
  if (results.length <= 1) return results.length === 0 ? "void" : print(results[0]);
  return ["[", joined(results.map(print)), "]"];
}

/** The runtime's `error` declares it as returning at once, and an interface that has it must be assignable to that. */
const isErrorMethod = (name: string, { params, results }: Signature): boolean =>
  name === "Error" && params.length === 0 && results.length === 1 && basicKindOf(results[0].type) === "string";

export function methodSignatures(type: Interface, print: Print): Doc[] {
  return typeSet(type).methods.map((method) => [
    method.name === "new" ? ['"', dynamicMethodName(method), '"'] : dynamicMethodName(method),
    "(",
    parameterTypes(method.type, print),
    "): ",
    isErrorMethod(method.name, method.type) ? "string" : dynamicResult(method.type, method.name, print),
    ";",
  ]);
}

/** The type of a rest parameter, given its slice type. */
export function restDoc(type: Type, print: Print): Doc {
  const elem = type.kind === "slice" ? type.elem : type;
  const needsParentheses =
    elem.kind === "signature" ||
    (elem.kind === "interface" && typeSet(elem).methods.length > 0) ||
    (elem.kind === "typeParam" && termsOf(elem));
  return needsParentheses ? ["(", print(elem), ")[]"] : [print(elem), "[]"];
}

function dynamicResult({ results }: Signature, methodOrArity: string, print: Print): Doc {
  const result = resultDoc(
    results.map(({ type }) => type),
    print,
  );
  if (results.length === 0) return result;
  return [
    when(Condition.TypeBlocks, methodOrArity, [runtime("MayBlock"), "<"]),
    result,
    when(Condition.TypeBlocks, methodOrArity, ">"),
  ];
}

function parameterTypes({ params, variadic }: Signature, print: Print): Doc {
  return joined(
    params.map(({ name: given, type }, index) => {
      const name = given && given !== "_" ? topLevelName(given) : params.length > 1 ? `_$${index}` : "_";
      return variadic && index === params.length - 1
        ? [`...${name}: `, restDoc(type, print)]
        : [`${name}: `, print(type)];
    }),
  );
}

function basicDoc(type: Basic): Doc {
  const { basic, name } = defaultType(type) as Basic;
  if (basic === "bool" || basic === "string") return basic === "bool" ? "boolean" : "string";
  if (basic === "untyped nil") return "never";
  if (basic === "unsafe.Pointer") return runtime("UnsafePointer");
  return bare(basic.startsWith("complex") ? "Complex" : name);
}

function namedDoc(p: Printer, type: Named, print: Print): Doc {
  const { object } = type.origin;
  if (!object.pkg) return typeSet(underlying(type) as Interface).methods.length > 0 ? bare("error") : runtime("any");
  const args = p.symbols.typeArgsOf(type);
  return [p.ref(p.symbols.symbolOf(object)), args.length > 0 ? ["<", joined(args.map(print)), ">"] : ""];
}
