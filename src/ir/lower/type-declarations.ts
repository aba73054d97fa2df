import { isExportedName } from "../../analysis/summary.js";
import type { TypeName } from "../../checker/objects.js";
import type { Named, Struct, TypeParam } from "../../checker/types.js";
import type * as ast from "../../parser/ast.js";
import { memberName } from "../../runtime/values/names.js";
import type { Documentation, FieldDeclaration } from "../declarations.js";
import { Context } from "./context.js";
import { methodEntry } from "./function-declarations.js";
import { zeroValue } from "./values.js";

export function typeDeclaration(cx: Context, spec: ast.TypeSpec, documentation?: Documentation): void {
  const { symbols, declarations } = cx.pkg;
  const object = cx.info.defs.get(spec.name) as TypeName;
  if (object.name === "_") return;
  const declared = { name: symbols.nameOf(object), file: cx.source.index, at: spec, documentation };
  if (spec.alias) {
    const typeParams = spec.typeParams.flatMap((field) =>
      field.names.map((param) => (cx.info.defs.get(param) as TypeName).type as TypeParam),
    );
    return void declarations.push({ kind: "alias", ...declared, object, typeParams });
  }
  const type = object.type as Named;
  const { underlying } = type;
  const elements = spec.type.kind === "InterfaceType" ? spec.type.elements : [];
  declarations.push({
    kind: "type",
    ...declared,
    type,
    exported: isExportedName(object.name) && !symbols.isLocalType(object),
    fields: underlying.kind === "struct" ? fieldsOf(cx, underlying, spec.type) : [],
    methods: new Map(
      elements.map((it) => [it.names[0]?.name, { documentation: cx.comments.documentation(it.pos), at: it }]),
    ),
    trailing: cx.comments.trailing(spec.end),
  });
  for (const method of type.methods) if (method.name !== "_") methodEntry(new Context(cx.pkg, cx.source), method);
}

function fieldsOf(cx: Context, struct: Struct, syntax: ast.Expr): FieldDeclaration[] {
  const written = syntax.kind === "StructType" ? syntax.fields : [];
  const sources = written.flatMap((field) =>
    (field.names.length > 0 ? field.names : [field]).map((at) => ({ field, at })),
  );
  return struct.fields.map((field, index) => {
    const declared = { property: memberName(field.name, index), field, zero: zeroValue(field.type) };
    const source = sources[index] as (typeof sources)[number] | undefined;
    if (!source) return declared;
    const isFirst = sources[index - 1]?.field !== source.field;
    const before = isFirst ? cx.comments.leading(source.field.pos, index === 0) : [];
    return { ...declared, at: source.at, note: { before, after: cx.comments.trailing(source.field.end) } };
  });
}
