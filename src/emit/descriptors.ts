// Go's types as the values that describe them at run time.
import { componentsOf } from "../analysis/shapes.js";
import { typeKey } from "../analysis/signature-keys.js";
import { boxedName, isExportedName, selectorOf } from "../analysis/summary.js";
import { defaultType, typeSet } from "../checker/index.js";
import type { Basic, Interface, Named, Struct, Type } from "../checker/types.js";
import { quote, quoteEncoded, quoteText } from "./code.js";
import { type Doc, exportKeyword, joined } from "./doc.js";
import { Printer } from "./printer.js";
import { descriptorAnnotation, runtime, typeArguments } from "./types.js";

export const array = (items: readonly Doc[]): Doc => ["[", joined(items), "]"];

/** The descriptor of a type. One that no type parameter affects is built once, in the package's file of descriptors. */
export function descriptor(p: Printer, given: Type): Doc {
  const type = defaultType(given);
  if (type.kind === "basic") return runtime(basicName(type));
  if (type.kind === "interface" && typeSet(type).methods.length === 0) return runtime("any");
  if (type.kind === "typeParam") {
    p.describedParams.add(type);
    return p.names.descriptorOf(type);
  }
  if (type.kind === "named" && p.symbols.typeArgsOf(type).length === 0) return namedDescriptor(p, type);
  return p.symbols.isGeneric(type) ? construct(p, type, true) : hoist(p, type);
}

/** The descriptor of a type whose values may reach an interface, where their methods and their parts' can be called. */
export function boxedDescriptor(p: Printer, type: Type): Doc {
  for (const symbol of boxedSymbols(p, type)) p.need(symbol);
  return descriptor(p, type);
}

export function boxedSymbols(p: Printer, type: Type): string[] {
  const parts = componentsOf(type).flatMap((part) => boxedSymbols(p, part));
  const object = type.kind === "named" ? type.origin.object : undefined;
  return [...new Set(object?.pkg ? [p.symbols.symbolOf(object, boxedName("")), ...parts] : parts)];
}

/** The descriptor of a defined type, or the function that gives those of a generic type's instances. */
export function namedDescriptor(p: Printer, type: Named): Doc {
  const { object } = type.origin;
  return object.pkg ? p.ref(p.symbols.symbolOf(object, "$")) : runtime(object.name === "error" ? "error" : "any");
}

/** The expression that builds a descriptor from those of its parts. `annotate` spells out its TypeScript type. */
export function construct(p: Printer, type: Type, annotate = false): Doc {
  const parts = (type.kind === "named" ? p.symbols.typeArgsOf(type) : componentsOf(type)).map((part) =>
    type.kind === "interface" ? construct(p, part) : descriptor(p, part),
  );
  const call = (callee: Doc, args: readonly Doc[]): Doc => [
    callee,
    annotate ? typeArguments(p, [type]) : "",
    "(",
    joined(args),
    ")",
  ];
  const build = (name: string, ...args: Doc[]): Doc => call(runtime(name), args);
  switch (type.kind) {
    case "named":
      return call(namedDescriptor(p, type), parts);
    case "pointer":
      return build("pointerTo", ...parts);
    case "slice":
      return build("sliceOf", ...parts);
    case "array":
      return build("arrayOf", ...parts, String(type.length));
    case "map":
      return build("mapOf", ...parts);
    case "chan":
      return build("chanOf", ...parts, quote(type.direction));
    case "signature": {
      const [params, results] = [parts.slice(0, type.params.length), parts.slice(type.params.length)];
      return build("funcOf", array(params), array(results), ...(type.variadic ? ["true"] : []));
    }
    case "struct":
      return build("structOf", quoteEncoded(fieldsPath(type)), array(fieldSpecs(type, parts)));
    case "interface":
      return parts.length > 0 ? build("interfaceOf", interfaceMethods(p, type, parts)) : runtime("any");
    default:
      return descriptor(p, type);
  }
}

function basicName({ basic, name }: Basic): string {
  return basic === "unsafe.Pointer" ? "unsafePointer" : name;
}

/** The package of a struct's unexported fields, if it has any. */
export const fieldsPath = (type: Struct): string =>
  type.fields.find((field) => !isExportedName(field.name))?.pkg?.path ?? "";

/** The runtime takes a member's name as JavaScript's text, like the property itself, and a tag as a Go string. */
export function fieldSpecs(type: Struct, parts: readonly Doc[]): Doc[] {
  return type.fields.map((field, index) => {
    const tag = type.tags[index] ?? "";
    return array([
      quoteText(field.name),
      parts[index],
      ...(field.embedded ? [quote(tag), "true"] : tag ? [quote(tag)] : []),
    ]);
  });
}

function interfaceMethods(p: Printer, type: Interface, signatures: readonly Doc[]): Doc {
  return array(
    typeSet(type).methods.map(({ name, pkg }, index) => {
      p.need(selectorOf(name));
      return array([
        quoteText(name),
        signatures[index],
        ...(isExportedName(name) ? [] : [quoteEncoded(pkg?.path ?? "")]),
      ]);
    }),
  );
}

function hoist(user: Printer, type: Type): Doc {
  const { pkg, symbols } = user;
  const key = typeKey(type, (named) => (named.object.pkg ? symbols.symbolOf(named.origin.object) : named.object.name));
  let name = pkg.hoisted.get(key);
  if (name === undefined) {
    const p = new Printer(pkg);
    const value = construct(p, type);
    name = symbols.uniqueName([...describe(type)].slice(0, 40).join("") + "$");
    pkg.hoisted.set(key, name);
    const self = p.ref(symbols.own(name));
    p.finish(name, [exportKeyword, "const ", self, descriptorAnnotation(p, type), " = ", value, ";\n"], {
      short: true,
    });
  }
  return user.ref(symbols.own(name));
}

/** A name that says what an unnamed type is, such as `slice$int`. The inner `$` sets it apart from a defined type's. */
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
