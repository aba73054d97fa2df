import { analyzePackage, importsOf } from "../analysis/index.js";
import { isExportedName } from "../analysis/summary.js";
import type { CheckedPackage } from "../checker/info.js";
import type { Const } from "../checker/objects.js";
import type * as ast from "../parser/ast.js";
import { faultAt } from "../parser/fault.js";
import { Comments } from "./comments.js";
import type { CompiledPackage } from "./compiled.js";
import { declaredValue } from "./constants.js";
import { Context, type FileContext } from "./context.js";
import { functionDeclaration } from "./function-declarations.js";
import { type EmitOptions, PackageContext } from "./package-context.js";
import { PackageVariables } from "./package-variables.js";
import { exportKeyword, ref, typed } from "./template.js";
import { typeDeclaration } from "./type-declarations.js";
import { annotation } from "./type-text.js";

export type { CompiledPackage, EmitOptions };

/** Emits every declaration of a package that has been checked without error. */
export function emitPackage(checked: CheckedPackage, options: EmitOptions): CompiledPackage {
  const analysis = analyzePackage(checked, { ...options, watched: options.watch !== undefined });
  return emitDeclarations(new PackageContext(checked, analysis, options));
}

export function emitDeclarations(pkg: PackageContext): CompiledPackage {
  const { checked } = pkg;
  const { files } = checked.input;
  const variables = new PackageVariables(pkg);
  let inits = 0;
  files.forEach((file, index) => {
    const source: FileContext = { index, file, comments: new Comments(file) };
    const header = source.comments.remaining(file.packageName.pos);
    if (header !== "") new Context(pkg, source).finish(`/${index}`, header, { header: true });
    source.comments.remaining(file.imports.at(-1)?.end ?? 0);
    for (const decl of file.decls) {
      try {
        if (decl.kind === "GenDecl") generalDeclaration(pkg, source, decl, variables);
        else if (decl.name.name !== "_")
          functionDeclaration(pkg, source, decl, decl.name.name === "init" && !decl.receiver ? inits++ : undefined);
      } catch (thrown) {
        throw faultAt(checked.input.fileSet, decl.pos, thrown);
      }
      source.comments.remaining(decl.end);
    }
  });
  variables.finish();
  // Other descriptors are built from those of defined types as soon as they are declared.
  const isNamed = ({ name }: { name: string }): boolean => pkg.namedDescriptors.has(name);
  return {
    path: pkg.path,
    name: checked.pkg.name,
    standard: pkg.standard,
    imports: importsOf(files),
    files: files.map((file) => file.source.name),
    facts: pkg.factsOf(pkg.path),
    units: [...pkg.units.filter(isNamed), ...pkg.units.filter((unit) => !isNamed(unit))],
  };
}

function generalDeclaration(
  pkg: PackageContext,
  source: FileContext,
  decl: ast.GenDecl,
  variables: PackageVariables,
): void {
  let group = source.comments.documentation(decl.pos);
  for (const spec of decl.specs) {
    const own = source.comments.documentation(spec.pos);
    const documentation = group.text + own.text;
    if (spec.kind === "TypeSpec") typeDeclaration(new Context(pkg, source), spec, documentation);
    else if (spec.kind === "ValueSpec" && decl.keyword === "var")
      variables.declare(source, spec, documentation, [...group.directives, ...own.directives]);
    else if (spec.kind === "ValueSpec") constantDeclaration(pkg, source, spec, documentation);
    group = { text: "", directives: [] };
  }
}

/** Only the TypeScript declares constants: a script has their values in place. */
function constantDeclaration(
  pkg: PackageContext,
  source: FileContext,
  spec: ast.ValueSpec,
  documentation: string,
): void {
  for (const [index, name] of spec.names.filter((each) => each.name !== "_").entries()) {
    const cx = new Context(pkg, source);
    const constant = cx.info.defs.get(name) as Const;
    const isUntyped = constant.type.kind === "basic" && constant.type.basic.startsWith("untyped");
    const declaration = `${exportKeyword}const ${ref(pkg.symbolOf(constant))}${isUntyped ? "" : annotation(cx, constant.type)} = ${declaredValue(constant).text};`;
    const text = (index === 0 ? documentation : "") + typed(declaration + cx.comments.endLine(spec.end));
    cx.finish(pkg.nameOf(constant), text, isExportedName(name.name) ? { exported: true } : {});
  }
}
