import { isExportedName } from "../../analysis/summary.js";
import type { Const, Func } from "../../checker/objects.js";
import type * as ast from "../../parser/ast.js";
import { faultAt } from "../../parser/fault.js";
import type { Declaration, Documentation } from "../declarations.js";
import { Comments } from "./comments.js";
import { declaredValue, isUntyped } from "./constants.js";
import { Context, type SourceContext } from "./context.js";
import { functionDeclaration, methodEntry } from "./function-declarations.js";
import type { PackageLowering } from "./package-lowering.js";
import { PackageVariables } from "./package-variables.js";
import { typeDeclaration } from "./type-declarations.js";

/** Lowers every declaration of a package that has been checked without error. */
export function lowerPackage(pkg: PackageLowering): Declaration[] {
  const { files, fileSet } = pkg.checked.input;
  const variables = new PackageVariables(pkg);
  let inits = 0;
  files.forEach((file, index) => {
    const source: SourceContext = { index, file, comments: new Comments(file, pkg.options.comments) };
    const lines = source.comments.remaining(file.packageName.pos);
    if (lines.length > 0) pkg.declarations.push({ kind: "header", name: `/${index}`, file: index, lines });
    source.comments.remaining(file.imports.at(-1)?.end ?? 0);
    for (const decl of file.decls) {
      try {
        if (decl.kind === "GenDecl") generalDeclaration(pkg, source, decl, variables);
        else if (decl.name.name !== "_") {
          functionDeclaration(
            new Context(pkg, source),
            decl,
            decl.name.name === "init" && !decl.receiver ? inits++ : undefined,
          );
          // A method that comes after its type's declaration has been loaded brings its own entry.
          if (decl.receiver && pkg.options.replaceable)
            methodEntry(new Context(pkg, source), pkg.checked.info.defs.get(decl.name) as Func);
        }
      } catch (thrown) {
        throw faultAt(fileSet, decl.pos, thrown);
      }
      source.comments.remaining(decl.end);
    }
  });
  return pkg.declarations;
}

function generalDeclaration(
  pkg: PackageLowering,
  source: SourceContext,
  decl: ast.GenDecl,
  variables: PackageVariables,
): void {
  let group = source.comments.documentation(decl.pos);
  for (const spec of decl.specs) {
    const own = source.comments.documentation(spec.pos);
    // A declaration has one comment that documents it, so that of its group stands apart.
    const apart = own.lines.length > 0 ? group.lines.map((line) => `//${line}`) : [];
    const documentation = {
      detached: [...group.detached, ...apart, ...own.detached],
      lines: own.lines.length > 0 ? own.lines : group.lines,
    };
    if (spec.kind === "TypeSpec") typeDeclaration(new Context(pkg, source), spec, documentation);
    else if (spec.kind === "ValueSpec" && decl.keyword === "var")
      variables.declare(source, spec, documentation, [...group.directives, ...own.directives]);
    else if (spec.kind === "ValueSpec") constantDeclaration(pkg, source, spec, documentation);
    group = { detached: [], lines: [], directives: [] };
  }
}

function constantDeclaration(
  pkg: PackageLowering,
  source: SourceContext,
  spec: ast.ValueSpec,
  documentation: Documentation,
): void {
  for (const [index, name] of spec.names.filter((each) => each.name !== "_").entries()) {
    const constant = pkg.checked.info.defs.get(name) as Const;
    pkg.declarations.push({
      kind: "constant",
      name: pkg.symbols.nameOf(constant),
      file: source.index,
      at: name,
      documentation: index === 0 ? documentation : undefined,
      trailing: source.comments.trailing(spec.end),
      exported: isExportedName(name.name),
      type: isUntyped(constant) ? undefined : constant.type,
      value: declaredValue(constant),
    });
  }
}
