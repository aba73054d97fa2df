import { signatureKey } from "../analysis/signature-keys.js";
import { boxedName, isExportedName } from "../analysis/summary.js";
import { typeSet } from "../checker/index.js";
import type { Interface, TypeParam } from "../checker/types.js";
import { literalOf } from "../ir/build.js";
import type { AliasDeclaration, FieldDeclaration, MethodEntry, TypeDeclaration } from "../ir/declarations.js";
import { quoteText } from "./code.js";
import { documentation, endLine, isUndocumented } from "./comments.js";
import { array, boxedSymbols, construct, descriptor, fieldSpecs, fieldsPath, namedDescriptor } from "./descriptors.js";
import { braces, type Doc, exportKeyword, indented, joined } from "./doc.js";
import { isLoose, value } from "./expressions.js";
import { invoke } from "./places.js";
import { type PackagePrinter, Printer } from "./printer.js";
import { annotation, declareTypeParams, descriptorAnnotation, methodSignatures, runtime, typeDoc } from "./types.js";

export function aliasDeclaration(pkg: PackagePrinter, declaration: AliasDeclaration): void {
  const { name, object, typeParams, at } = declaration;
  const p = new Printer(pkg, declaration.file);
  const doc = p.types(() => [
    documentation(declaration.documentation),
    [p.mark(at?.pos), exportKeyword, "type ", p.ref(p.symbols.own(name)), declareTypeParams(p, typeParams)],
    [" = ", typeDoc(p, object.type), ";\n"],
  ]);
  const exported = isExportedName(object.name) && { exported: true as const };
  p.finish(name, doc, {
    ...exported,
    typeOnly: true,
    ...(isUndocumented(declaration.documentation) && { short: true }),
  });
}

export function typeDeclaration(pkg: PackagePrinter, declaration: TypeDeclaration): void {
  const { name, type, exported, at } = declaration;
  const { underlying } = type;
  const p = new Printer(pkg, declaration.file);
  const self = p.ref(p.symbols.own(name));
  const head = [self, declareTypeParams(p, p.symbols.typeParamsOf(type))];
  const start = (keyword: string): Doc => [p.mark(at?.pos), exportKeyword, keyword];
  let doc: Doc;
  if (underlying.kind === "struct")
    doc = [start("class "), head, " {", indented([classBody(p, declaration), { members: true }]), "}\n"];
  else if (underlying.kind === "interface")
    doc = p.types(() => [
      start("interface "),
      head,
      " extends ",
      runtime("any"),
      " ",
      interfaceBody(p, declaration, underlying),
      "\n",
    ]);
  else doc = p.types(() => [start("type "), head, " = ", typeDoc(p, underlying), ";", endLine(declaration.trailing)]);
  const hasTable = underlying.kind !== "struct" && type.methods.length > 0;
  if (hasTable) doc = [doc, start("const "), self, " = {", { indent: { members: true } }, "};\n"];
  const typeOnly = underlying.kind !== "struct" && !hasTable;
  p.finish(name, [documentation(declaration.documentation), doc], {
    ...(exported && { exported }),
    ...(typeOnly && { typeOnly }),
    ...(typeOnly && underlying.kind !== "interface" && isUndocumented(declaration.documentation) && { short: true }),
  });
  describeNamed(new Printer(pkg), declaration);
}

function interfaceBody(p: Printer, { methods }: TypeDeclaration, type: Interface): Doc {
  const signatures = methodSignatures(type, (part) => typeDoc(p, part));
  return braces(
    typeSet(type).methods.map(({ name }, index) => {
      const written = methods.get(name);
      return [documentation(written?.documentation), p.mark(written?.at.pos), signatures[index], "\n"];
    }),
  );
}

const lowerFirst = (name: string): string => name.replace(/^./u, (letter) => letter.toLowerCase());

const longConstructor = 4;

/** The fields, and a constructor that takes the type arguments' descriptors and then their values. */
function classBody(p: Printer, { type, fields, at }: TypeDeclaration): Doc {
  const typeParams = p.symbols.typeParamsOf(type);
  if (typeParams.length + fields.length === 0) return "";
  for (const param of typeParams) p.names.bind(param, p.names.of(param), "$" + p.names.of(param));
  const described = typeParams.map((param) => ({
    name: p.names.descriptorOf(param),
    type: descriptorAnnotation(p, param),
  }));
  const declarations = [
    described.map((it) => p.types(() => ["declare ", it.name, it.type, ";\n"])),
    fields.map((it) => fieldDoc(p, it)),
  ];
  const names = fields.map(({ property }) =>
    p.names.claim(p.symbols.isTopLevel(property) ? lowerFirst(property) : property),
  );
  const values = fields.map(({ field, zero }, index) => {
    const isPlain = !isLoose(zero) && (zero.kind === "struct" || literalOf(zero) !== undefined);
    return [names[index], isPlain ? "" : annotation(p, field.type), " = ", value(p, zero)];
  });
  const params = [...described.map((it) => [it.name, it.type]), ...values];
  const stores = [
    ...described.map(({ name }) => `this.${name} = ${name};\n`),
    ...fields.map((it, index) => `this.${it.property} = ${names[index]};\n`),
  ];
  const list = params.length > longConstructor ? indented(params.map((param) => [param, ",\n"])) : joined(params);
  return [declarations, p.typed ? "\n" : "", p.mark(at?.pos), "constructor(", list, ") ", braces(stores), "\n"];
}

function fieldDoc(p: Printer, { property, field, note, at, halved }: FieldDeclaration): Doc {
  const before = (note?.before ?? []).map((line) => line + "\n");
  if (!halved)
    return p.types(() => [
      before,
      p.mark(at?.pos),
      "declare ",
      property,
      annotation(p, field.type),
      ";",
      endLine(note?.after),
    ]);
  const [low, high] = [`${property}$low`, `${property}$high`];
  return [
    p.types(() => [before, p.mark(at?.pos), `declare ${low}: number;\ndeclare ${high}: number;\n`]),
    [
      `get ${property}()`,
      annotation(p, field.type),
      " { return ",
      invoke(runtime("fromHalves"), `this.${high}`, `this.${low}`),
      "; }\n",
    ],
    [
      `set ${property}(value) { this.${low} = `,
      runtime("lowHalf"),
      `(value); this.${high} = `,
      runtime("highHalf"),
      "(value); }\n",
    ],
  ];
}

/** `<T>(T: go.Type<T>) => `, which starts a thunk over a generic type's arguments. */
function overTypeParams(p: Printer, params: readonly TypeParam[]): Doc {
  const declared = declareTypeParams(p, params);
  return [declared, "(", joined(params.map((param) => [p.names.of(param), descriptorAnnotation(p, param)])), ") => "];
}

function descriptorValue(p: Printer, { type, frozen }: TypeDeclaration): Doc {
  const { object, underlying } = type;
  const { path } = p.symbols;
  const params = p.symbols.typeParamsOf(type);
  const packageName = p.pkg.tree.checked.pkg.name;
  const qualifier = `/${path}`.endsWith(`/${packageName}`) && !path.includes(" ") ? path : `${path} ${packageName}`;
  const build = (constructor: string, ...args: Doc[]): Doc =>
    invoke(runtime(constructor), quoteText(`${qualifier}.${object.name}`), ...args);
  const structClass = underlying.kind === "struct" ? [p.ref(p.symbols.symbolOf(object))] : [];
  if (underlying.kind === "struct" && params.length === 0 && [path, ""].includes(fieldsPath(underlying))) {
    const specs = fieldSpecs(
      underlying,
      underlying.fields.map((field) => descriptor(p, field.type)),
    );
    return build(frozen ? "frozenStruct" : "struct", ["() => ", array([...structClass, ...specs])]);
  }
  const structure = [overTypeParams(p, params), construct(p, underlying)];
  return build(params.length > 0 ? "generic" : "named", structure, ...structClass.map((it) => ["() => ", it]));
}

/** Prints a defined type's descriptor, and the marker of its reaching an interface. */
function describeNamed(p: Printer, declaration: TypeDeclaration): void {
  const { name, type, exported } = declaration;
  const described = descriptorValue(p, declaration);
  const declared =
    p.symbols.typeParamsOf(type).length > 0 ? p.types(() => [": ", runtime("Generic")]) : descriptorAnnotation(p, type);
  const doc = [exportKeyword, "const ", namedDescriptor(p, type), declared, " = ", described, ";\n"];
  p.finish(name + "$", doc, { short: true, ...(exported && { exported }) });
  p.pkg.namedDescriptors.add(name + "$");
  const methods = type.methods.map((method) => method.name).filter((method) => method !== "_");
  const refs = [p.symbols.symbolOf(type.object, "$"), ...boxedSymbols(p, type.underlying)];
  p.pkg.units.push({ name: boxedName(name), doc: "", refs, ...(methods.length > 0 && { methods }) });
}

export function methodEntry(pkg: PackagePrinter, { name, method, base, target, recovers }: MethodEntry): void {
  const p = new Printer(pkg);
  const signature = method.type;
  const symbol = p.symbols.symbolOf(method);
  const thunk = overTypeParams(p, signature.receiverTypeParams);
  const parts = array([construct(p, signature), ...(target ? [value(p, target)] : [])]);
  const declare = signature.receiver!.type.kind === "pointer" ? "pointerMethod" : "method";
  const doc = invoke(
    runtime(declare),
    namedDescriptor(p, base),
    quoteText(method.name),
    [thunk, parts],
    ...(recovers ? ["true"] : []),
  );
  p.need(symbol);
  p.provide({ callee: { symbol }, signature: signatureKey(signature), method: method.name });
  const reflectRefs = isExportedName(method.name) ? boxedSymbols(p, signature) : [];
  p.finish(name, [doc, ";\n"], { short: true, ...(reflectRefs.length > 0 && { reflectRefs }) });
}
