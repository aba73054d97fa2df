import { importsOf } from "../analysis/index.js";
import type { Declaration } from "../ir/declarations.js";
import type { PackageTree } from "../ir/package-tree.js";
import { faultAt } from "../parser/fault.js";
import { functionDeclaration } from "./function-declarations.js";
import { PackagePrinter, Printer } from "./printer.js";
import { aliasDeclaration, methodEntry, typeDeclaration } from "./type-declarations.js";
import type { CompiledPackage, Unit } from "./unit.js";
import { constantDeclaration, initialisation, variableDeclaration } from "./variable-declarations.js";

export type Language = "typescript" | "javascript";

/** Prints the trees of one package, or of parts of one. */
export function printUnits(trees: readonly PackageTree[], language: Language): Unit[] {
  const printers = trees.map((tree) => {
    const pkg = new PackagePrinter(tree, language === "typescript");
    for (const declaration of tree.declarations) {
      try {
        printDeclaration(pkg, declaration);
      } catch (thrown) {
        throw declaration.at ? faultAt(tree.checked.input.fileSet, declaration.at.pos, thrown) : thrown;
      }
    }
    initialisation(
      pkg,
      tree.declarations.filter((it) => it.kind === "step"),
    );
    return pkg;
  });
  // Other descriptors are built from those of defined types as soon as they are declared.
  const named = new Set(printers.flatMap((pkg) => [...pkg.namedDescriptors]));
  const units = [...new Map(printers.flatMap((pkg) => pkg.units).map((unit) => [unit.name, unit])).values()];
  return [...units.filter(({ name }) => named.has(name)), ...units.filter(({ name }) => !named.has(name))];
}

export function printPackage(tree: PackageTree, language: Language): CompiledPackage {
  const { pkg, input } = tree.checked;
  return {
    path: pkg.path,
    name: pkg.name,
    standard: tree.standard,
    imports: importsOf(input.files).filter((path) => path !== "unsafe"),
    files: input.files.map((file) => file.source.name),
    units: printUnits([tree], language),
  };
}

function printDeclaration(pkg: PackagePrinter, declaration: Declaration): void {
  switch (declaration.kind) {
    case "header":
      return new Printer(pkg, declaration.file).finish(
        declaration.name,
        declaration.lines.map((line) => line + "\n"),
        { header: true },
      );
    case "constant":
      return constantDeclaration(pkg, declaration);
    case "variable":
      return variableDeclaration(pkg, declaration);
    case "function":
      return functionDeclaration(pkg, declaration);
    case "alias":
      return aliasDeclaration(pkg, declaration);
    case "type":
      return typeDeclaration(pkg, declaration);
    case "methodEntry":
      return methodEntry(pkg, declaration);
  }
}
