import { signatureKey } from "../analysis/signature-keys.js";
import { boxedName, isExportedName } from "../analysis/summary.js";
import { isFrozen, receiverBase } from "../analysis/shapes.js";
import { typeSet } from "../checker/index.js";
import type { Func, TypeName } from "../checker/objects.js";
import type { Interface, Named, Struct, TypeParam } from "../checker/types.js";
import type * as ast from "../parser/ast.js";
import { ownMethodName, resolveConcrete } from "./callees.js";
import { array, callRuntime, type Code, invoke, primary, stable } from "./code.js";
import { Context } from "./context.js";
import { boxedSymbols, construct, fieldSpecs, fieldsPath, namedDescriptor } from "./descriptors.js";
import { forwardedParameters } from "./function-values.js";
import type { PackageContext } from "./package-context.js";
import { braces, exportKeyword, indented, Mark, need, ref, runtime, typed } from "./template.js";
import {
  annotation,
  declareTypeParams,
  descriptorAnnotation,
  fieldName,
  methodName,
  methodSignatures,
  typeText,
} from "./type-text.js";
import { halvedField } from "./uint64-state.js";
import { zeroValue } from "./values.js";

/** A type declared in a function moves to the top level, and leaves nothing behind. */
export function localTypeDeclaration(cx: Context, spec: ast.TypeSpec): string {
  if (!spec.alias) typeDeclaration(cx.sibling(), spec, "");
  return "";
}

export function typeDeclaration(cx: Context, spec: ast.TypeSpec, documentation: string): void {
  const object = cx.info.defs.get(spec.name) as TypeName;
  if (object.name === "_") return;
  const name = cx.pkg.nameOf(object);
  const self = ref(cx.pkg.symbolOf(object));
  const exported = isExportedName(object.name) && !cx.pkg.isLocalType(object) && { exported: true as const };
  if (spec.alias) {
    const params = spec.typeParams.flatMap((field) =>
      field.names.map((param) => (cx.info.defs.get(param) as TypeName).type as TypeParam),
    );
    const head = `${exportKeyword}type ${self}${declareTypeParams(cx, params)}`;
    return cx.finish(name, documentation + typed(`${head} = ${typeText(cx, object.type)};\n`), {
      ...exported,
      typeOnly: true,
    });
  }
  const type = object.type as Named;
  const { underlying } = type;
  const head = self + declareTypeParams(cx, cx.pkg.typeParamsOf(type));
  let text: string;
  if (underlying.kind === "struct")
    text = `${exportKeyword}class ${head} ${braces(constructorOf(cx, type, underlying, spec.type) + Mark.Members)}\n`;
  else if (underlying.kind === "interface")
    text = typed(
      `${exportKeyword}interface ${head} extends ${runtime("any")} ${interfaceBody(cx, underlying, spec.type)}\n`,
    );
  else text = typed(`${exportKeyword}type ${head} = ${typeText(cx, underlying)};\n`);
  const hasTable = underlying.kind !== "struct" && type.methods.length > 0;
  if (hasTable) text += `${exportKeyword}const ${self} = {${Mark.Indent}${Mark.Members}${Mark.Dedent}};\n`;
  cx.finish(name, documentation + text, {
    ...exported,
    ...(underlying.kind !== "struct" && !hasTable && { typeOnly: true }),
  });
  describeNamed(cx.pkg, type, exported !== false);
}

function interfaceBody(cx: Context, type: Interface, syntax: ast.Expr): string {
  const elements = syntax.kind === "InterfaceType" ? syntax.elements : [];
  const comments = new Map(
    elements.map((element) => [element.names[0]?.name, cx.comments.documentation(element.pos).text]),
  );
  const signatures = methodSignatures(type, (part) => typeText(cx, part));
  return braces(
    signatures
      .map((signature, index) => (comments.get(typeSet(type).methods[index].name) ?? "") + signature + "\n")
      .join(""),
  );
}

const longConstructor = 3;

/** Takes the type arguments' descriptors, then the fields. Most are TypeScript's parameter properties. */
function constructorOf(cx: Context, type: Named, struct: Struct, syntax: ast.Expr): string {
  const described = cx.pkg.typeParamsOf(type).map((param) => ({ param, name: cx.names.of(param.object) }));
  const fieldSyntax =
    syntax.kind === "StructType"
      ? syntax.fields.flatMap((field) => (field.names.length > 0 ? field.names.map(() => field) : [field]))
      : [];
  const types = struct.fields.map((field) => annotation(cx, field.type));
  const descriptorTypes = described.map(({ param }) => descriptorAnnotation(cx, param));
  for (const { param, name } of described) cx.names.bind(param.object, name, "$" + name);
  const entries = [
    ...described.map(({ name }, index) => ({
      property: "$" + name,
      name: "$" + name,
      type: descriptorTypes[index],
      initial: "",
    })),
    ...struct.fields.map((field, index) => {
      const property = fieldName(struct, index);
      return {
        property,
        name: cx.names.claim(property),
        type: types[index],
        initial: " = " + zeroValue(cx, field.type).text,
      };
    }),
  ];
  if (entries.length === 0) return "";
  const isCommented = cx.comments.hasBefore(syntax.end);
  const isLong = entries.length > longConstructor || isCommented;
  const params = entries.map(({ property, name, type: declared, initial }, position) => {
    const text = (name === property ? typed("public ") : "") + name + declared + initial;
    const field = fieldSyntax[position - described.length] as ast.Field | undefined;
    if (!isLong) return text;
    return field ? `${cx.comments.leading(field.pos, true)}${text},${cx.comments.endLine(field.end)}` : text + ",\n";
  });
  const renamed = entries.filter(({ property, name }) => name !== property);
  const assign = (all: typeof entries): string =>
    braces(all.map(({ property, name }) => `this.${property} = ${name};\n`).join(""));
  const declarations = typed(
    renamed.map(({ property, type: declared }) => `declare ${property}${declared};\n`).join(""),
  );
  const accessors = struct.fields.map((field, index) => halvedField(cx, field, fieldName(struct, index))).join("");
  return `${declarations}${accessors}constructor(${isLong ? indented(params.join("")) : params.join(", ")}) ${typed(assign(renamed), assign(entries))}\n`;
}

/** `<T>(T: go.Type<T>) => `, which starts a thunk over a generic type's arguments. */
function overTypeParams(cx: Context, params: readonly TypeParam[]): string {
  const declared = declareTypeParams(cx, params);
  return `${declared}(${params.map((param) => cx.names.of(param.object) + descriptorAnnotation(cx, param)).join(", ")}) => `;
}

const text = (value: string): string => JSON.stringify(value);

function descriptorValue(cx: Context, type: Named): Code {
  const { pkg } = cx;
  const { object, underlying } = type;
  const params = pkg.typeParamsOf(type);
  const packageName = pkg.checked.pkg.name;
  const qualifier =
    `/${pkg.path}`.endsWith(`/${packageName}`) && !pkg.path.includes(" ") ? pkg.path : `${pkg.path} ${packageName}`;
  const name = text(`${qualifier}.${object.name}`);
  const build = (constructor: string, ...args: string[]): Code =>
    callRuntime(constructor, ...[name, ...args].map(primary));
  const structClass = underlying.kind === "struct" ? [ref(pkg.symbolOf(object))] : [];
  if (underlying.kind === "struct" && params.length === 0 && [pkg.path, ""].includes(fieldsPath(underlying)))
    return build(
      isFrozen(type) ? "frozenStruct" : "struct",
      `() => ${array([primary(structClass[0]), ...fieldSpecs(cx, underlying)]).text}`,
    );
  const structure = overTypeParams(cx, params) + construct(cx, underlying).text;
  return build(params.length > 0 ? "generic" : "named", structure, ...structClass.map((it) => `() => ${it}`));
}

/** Emits a defined type's descriptor, the marker of its reaching an interface, and the entries of its method table. */
function describeNamed(pkg: PackageContext, type: Named, exported: boolean): void {
  const { object, underlying } = type;
  const name = pkg.nameOf(object);
  const params = pkg.typeParamsOf(type);
  const cx = new Context(pkg);
  const value = descriptorValue(cx, type);
  const self = namedDescriptor(cx, type).text;
  const declared = params.length > 0 ? typed(": " + runtime("Generic")) : descriptorAnnotation(cx, type);

  cx.finish(name + "$", `${exportKeyword}const ${self}${declared} = ${value.text};\n`, exported ? { exported } : {});
  pkg.namedDescriptors.add(name + "$");
  const methods = type.methods.filter((method) => method.name !== "_");
  const parts = [pkg.symbolOf(object, "$"), ...boxedSymbols(cx, underlying)];
  pkg.units.push({
    name: boxedName(name),
    text: "",
    refs: parts,
    ...(methods.length > 0 && { methods: methods.map((method) => method.name) }),
  });
  for (const method of methods) methodEntry(new Context(pkg), type, method);
}

export function methodEntry(cx: Context, type: Named, method: Func): void {
  const { pkg } = cx;
  const signature = method.type;
  const thunk = overTypeParams(cx, signature.receiverTypeParams);
  const receiver = stable(cx.names.claim(signature.receiver!.name.replace(/^_?$/, "receiver")));
  const resolved = resolveConcrete(cx, method, receiverBase(signature)!, undefined);
  const { params, args } = forwardedParameters(cx, signature, 0);
  const call = invoke(resolved.head(receiver), ...resolved.leading(receiver), ...args);
  const isDirect = resolved.form === "static method" && signature.receiverTypeParams.length === 0;
  const forwarder = isDirect
    ? resolved.head(receiver)
    : `(${[receiver.text + annotation(cx, signature.receiver!.type), ...params].join(", ")}) => ${call.text}`;
  const isOwn = resolved.form === "method" && ownMethodName(method) === methodName(method);
  const target = isOwn ? need(pkg.symbolOf(method)) : `, ${forwarder}`;
  const entry = [
    namedDescriptor(cx, type).text,
    text(method.name),
    `${thunk}[${construct(cx, signature).text}${target}]`,
    ...(pkg.callsRecover(method) ? ["true"] : []),
  ];
  const declare = signature.receiver!.type.kind === "pointer" ? "pointerMethod" : "method";
  cx.provisions.push({ callee: resolved.callee, signature: signatureKey(signature), method: method.name });
  const reflectRefs = isExportedName(method.name) ? boxedSymbols(cx, signature) : [];
  cx.finish(
    boxedName(pkg.nameOf(type.object)) + method.name,
    `${callRuntime(declare, ...entry.map(primary)).text};\n`,
    reflectRefs.length > 0 ? { reflectRefs } : {},
  );
}
