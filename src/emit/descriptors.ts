import { componentsOf } from "../analysis/shapes.js";
import { typeKey } from "../analysis/signature-keys.js";
import { boxedName, isExportedName, selectorOf, symbolOf } from "../analysis/summary.js";
import { defaultType, typeSet } from "../checker/index.js";
import type { Basic, Interface, Named, Struct, Type } from "../checker/types.js";
import { array, type Code, invoke, primary, quote, quoted, quotedName, stable } from "./code.js";
import { Context } from "./context.js";
import { exportKeyword, need, ref, runtime } from "./template.js";
import { descriptorAnnotation, typeArguments } from "./type-text.js";

/** The run-time descriptor of a type. One that no type parameter affects is built once, in the package's types file. */
export function descriptor(cx: Context, given: Type): Code {
  const type = defaultType(given);
  if (type.kind === "basic") return stable(runtime(basicName(type)));
  if (type.kind === "interface" && typeSet(type).methods.length === 0) return stable(runtime("any"));
  if (type.kind === "typeParam") {
    cx.describedParams.add(type);
    return stable(cx.names.descriptorOf(type.object));
  }
  if (type.kind === "named" && cx.pkg.typeArgsOf(type).length === 0) return namedDescriptor(cx, type);
  return cx.pkg.isGeneric(type) ? { ...construct(cx, type, true), stable: true } : hoist(cx, type);
}

/** The descriptor of a type whose values may reach an interface, where their methods and their parts' can be called. */
export function boxedDescriptor(cx: Context, type: Type): Code {
  return stable(descriptor(cx, type).text + boxedSymbols(cx, type).map(need).join(""));
}

export function boxedSymbols(cx: Context, type: Type): string[] {
  const parts = componentsOf(type).flatMap((part) => boxedSymbols(cx, part));
  const object = type.kind === "named" ? type.origin.object : undefined;
  return [...new Set(object?.pkg ? [cx.pkg.symbolOf(object, boxedName("")), ...parts] : parts)];
}

/** The descriptor of a defined type, or the function that gives those of a generic type's instances. */
export function namedDescriptor(cx: Context, type: Named): Code {
  const { object } = type.origin;
  return stable(object.pkg ? ref(cx.pkg.symbolOf(object, "$")) : runtime(object.name === "error" ? "error" : "any"));
}

/** The expression that builds a descriptor from those of its parts. `annotate` spells out its TypeScript type. */
export function construct(cx: Context, type: Type, annotate = false): Code {
  const parts = (type.kind === "named" ? cx.pkg.typeArgsOf(type) : componentsOf(type)).map((part) =>
    type.kind === "interface" ? construct(cx, part) : descriptor(cx, part),
  );
  const typeArgument = annotate ? typeArguments(cx, [type]) : "";
  const build = (name: string, ...args: Code[]): Code => invoke(runtime(name) + typeArgument, ...args);
  switch (type.kind) {
    case "named":
      return invoke(namedDescriptor(cx, type).text + typeArgument, ...parts);
    case "pointer":
      return build("pointerTo", ...parts);
    case "slice":
      return build("sliceOf", ...parts);
    case "array":
      return build("arrayOf", ...parts, primary(String(type.length)));
    case "map":
      return build("mapOf", ...parts);
    case "chan":
      return build("chanOf", ...parts, quoted(type.direction));
    case "signature": {
      const [params, results] = [parts.slice(0, type.params.length), parts.slice(type.params.length)];
      return build("funcOf", array(params), array(results), ...(type.variadic ? [primary("true")] : []));
    }
    case "struct":
      return build("structOf", quoted(fieldsPath(type)), array(fieldSpecs(cx, type, parts)));
    case "interface":
      return parts.length > 0 ? build("interfaceOf", interfaceMethods(type, parts)) : stable(runtime("any"));
    default:
      return descriptor(cx, type);
  }
}

function basicName({ basic, name }: Basic): string {
  return basic === "unsafe.Pointer" ? "unsafePointer" : name;
}

/** The package of a struct's unexported fields, if it has any. */
export const fieldsPath = (type: Struct): string =>
  type.fields.find((field) => !isExportedName(field.name))?.pkg?.path ?? "";

export function fieldSpecs(
  cx: Context,
  type: Struct,
  parts = type.fields.map((field) => descriptor(cx, field.type)),
): Code[] {
  return type.fields.map((field, index) => {
    const tag = type.tags[index] ?? "";
    const extra = field.embedded ? [quote(tag), "true"] : tag ? [quote(tag)] : [];
    return array([quotedName(field.name), parts[index], ...extra.map(primary)]);
  });
}

function interfaceMethods(type: Interface, signatures: readonly Code[]): Code {
  const { methods } = typeSet(type);
  const entries = methods.map(({ name, pkg }, index) =>
    array([quotedName(name), signatures[index], ...(isExportedName(name) ? [] : [quoted(pkg?.path ?? "")])]),
  );
  return primary(array(entries).text + methods.map((method) => need(selectorOf(method.name))).join(""));
}

function hoist(user: Context, type: Type): Code {
  const { pkg } = user;
  const key = typeKey(type, (named) => (named.object.pkg ? pkg.symbolOf(named.origin.object) : named.object.name));
  let name = pkg.hoisted.get(key);
  if (name === undefined) {
    const cx = new Context(pkg);
    const value = construct(cx, type);
    name = pkg.uniqueName([...describe(type)].slice(0, 40).join("") + "$");
    pkg.hoisted.set(key, name);
    cx.finish(
      name,
      `${exportKeyword}const ${ref(symbolOf(pkg.path, name))}${descriptorAnnotation(cx, type)} = ${value.text};\n`,
    );
  }
  return stable(ref(symbolOf(pkg.path, name)));
}

/** A name that says what an unnamed type is, such as `sliceOf$int`. The inner `$` sets it apart from a defined type's. */
function describe(type: Type): string {
  const parts = (): string => componentsOf(type).map(describe).join("$");
  switch (type.kind) {
    case "basic":
      return basicName(type);
    case "named":
      return type.typeArgs.length > 0 ? `${type.object.name}$${parts()}` : type.object.name;
    case "pointer":
      return "ptr$" + parts();
    case "signature":
      return "func$" + parts();
    case "struct":
      return type.fields.length > 0 ? "struct$" + type.fields.map((field) => field.name).join("$") : "struct$empty";
    case "interface":
      return parts() === "" ? "any" : "interface$" + typeSet(type).methods[0].name;
    default:
      return `${type.kind}$${parts()}`;
  }
}
