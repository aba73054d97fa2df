import { isAggregate, isOpaque, shapeOf, termsOf } from "../analysis/shapes.js";
import { defaultType, typeSet, underlying } from "../checker/index.js";
import type { Func, Var } from "../checker/objects.js";
import type { Basic, Interface, Named, Signature, Struct, Type, TypeParam } from "../checker/types.js";
import { isExportedName } from "../analysis/summary.js";
import { memberName, packageSuffix } from "../runtime/values/names.js";
import type { Context } from "./context.js";
import { topLevelName } from "./names.js";
import { bare, ConditionKind, ref, runtime, typed, when } from "./template.js";

/** A Go type as a TypeScript type. `expanding` holds the type parameters that are being replaced by their core types. */
export function typeText(cx: Context, type: Type, expanding: readonly TypeParam[] = []): string {
  const text = (part: Type): string => typeText(cx, part, expanding);
  switch (type.kind) {
    case "basic":
      return basicText(type);
    case "array":
    case "slice":
      return `${bare("Slice")}<${text(type.elem)}>`;
    case "map":
      return `${runtime("Map")}<${text(type.key)}, ${text(type.elem)}>`;
    case "chan":
      return `${bare("Chan")}<${text(type.elem)}>`;
    case "pointer":
      if (isAggregate(type.elem)) return text(type.elem);
      return `${bare(isOpaque(type.elem) ? "Pointer" : "Cell")}<${text(type.elem)}>`;
    case "struct":
      return `{ ${type.fields.map((field, index) => `${fieldName(type, index)}: ${text(field.type)}`).join("; ")} }`.replace(
        "{  }",
        "{}",
      );
    case "signature":
      return `(${parameterTypes(type, text)}) => ${dynamicResult(type, arityText(type), text)}`;
    case "interface":
      return [
        runtime("any"),
        ...(typeSet(type).methods.length > 0 ? [`{ ${methodSignatures(type, text).join(" ")} }`] : []),
      ].join(" & ");
    case "named":
      return namedText(cx, type, text);
    case "typeParam": {
      // A type parameter with a core type is used just as that type is, which TypeScript would not allow of a subtype.
      const core = shapeOf(type);
      if (core === type || core.kind === "struct" || expanding.includes(type)) return cx.names.of(type.object);
      return typeText(cx, core, [...expanding, type]);
    }
    case "tuple":
      return resultText(type.vars, text);
    case "union":
      return "unknown";
  }
}

export const annotation = (cx: Context, type: Type): string => typed(": " + typeText(cx, type));

export const typeArguments = (cx: Context, types: readonly Type[]): string =>
  types.length === 0 ? "" : typed(`<${types.map((type) => typeText(cx, type)).join(", ")}>`);

/** Declares type parameters, for use both as types and as the variables that hold their descriptors. */
export function declareTypeParams(cx: Context, params: readonly TypeParam[]): string {
  const names = params.map((param) => cx.names.declare(param.object));
  return names.length === 0 ? "" : typed(`<${names.join(", ")}>`);
}

export function descriptorAnnotation(cx: Context, type: Type): string {
  return typed(`: ${bare("Type")}<${typeText(cx, type)}>`);
}

export const fieldName = (struct: Struct, index: number): string => memberName(struct.fields[index].name, index);

export const methodName = (method: Func): string => memberName(method.name, 0);

/** The property by which an interface value has a method. Two packages' unexported methods may share a name. */
export function dynamicMethodName(method: Func): string {
  if (isExportedName(method.name)) return methodName(method);
  return methodName(method) + when(`${ConditionKind.Ambiguous}${method.name}`, packageSuffix(method.pkg!.path));
}

export function resultText(results: readonly Var[], text: (type: Type) => string): string {
  if (results.length <= 1) return results.length === 0 ? "void" : text(results[0].type);
  return `[${results.map((result) => text(result.type)).join(", ")}]`;
}

export function methodSignatures(type: Interface, text: (type: Type) => string): string[] {
  return typeSet(type).methods.map((method) => {
    const name = method.name === "new" ? `"${dynamicMethodName(method)}"` : dynamicMethodName(method);
    return `${name}(${parameterTypes(method.type, text)}): ${dynamicResult(method.type, method.name, text)};`;
  });
}

/** The type of a rest parameter. */
export function restText(param: Var, text: (type: Type) => string): string {
  const elem = param.type.kind === "slice" ? param.type.elem : param.type;
  const needsParentheses =
    elem.kind === "signature" ||
    (elem.kind === "interface" && typeSet(elem).methods.length > 0) ||
    (elem.kind === "typeParam" && termsOf(elem));
  return needsParentheses ? `(${text(elem)})[]` : `${text(elem)}[]`;
}

const arityText = (signature: Signature): string => `${signature.params.length}>${signature.results.length}`;

function dynamicResult(signature: Signature, methodOrArity: string, text: (type: Type) => string): string {
  const result = resultText(signature.results, text);
  if (signature.results.length === 0) return result;
  const blocks = `${ConditionKind.TypeBlocks}${methodOrArity}` as const;
  return when(blocks, runtime("MayBlock") + "<") + result + when(blocks, ">");
}

function parameterTypes(signature: Signature, text: (type: Type) => string): string {
  const { params, variadic } = signature;
  return params
    .map((param, index) => {
      const name = param.name && param.name !== "_" ? topLevelName(param.name) : params.length > 1 ? `_$${index}` : "_";
      return variadic && index === params.length - 1
        ? `...${name}: ${restText(param, text)}`
        : `${name}: ${text(param.type)}`;
    })
    .join(", ");
}

function basicText(type: Basic): string {
  const { basic, name } = defaultType(type) as Basic;
  if (basic === "bool" || basic === "string") return basic === "bool" ? "boolean" : "string";
  if (basic === "untyped nil") return "never";
  if (basic === "unsafe.Pointer") return runtime("UnsafePointer");
  return bare(basic.startsWith("complex") ? "Complex" : name);
}

function namedText(cx: Context, type: Named, text: (type: Type) => string): string {
  const { object } = type.origin;
  if (!object.pkg) return typeSet(underlying(type) as Interface).methods.length > 0 ? bare("error") : runtime("any");
  const args = cx.pkg.typeArgsOf(type);
  return ref(cx.pkg.symbolOf(object)) + (args.length > 0 ? `<${args.map(text).join(", ")}>` : "");
}
