import { importPathOf } from "../loader/sources.js";
import type { SourcePackage } from "../loader/loader.js";

export function sourceImports(source: SourcePackage): SourcePackage[] {
  return [...source.imports.values()].flatMap((imported) => [
    ...(imported.kind === "source" ? [imported.target] : []),
    ...(imported.kind !== "missing" && imported.overlay ? [imported.overlay] : []),
  ]);
}

/** The packages and all the source that they import, each after its imports. */
export function dependencyOrder(roots: readonly SourcePackage[]): SourcePackage[] {
  const ordered = new Set<SourcePackage>();
  const visit = (source: SourcePackage): void => {
    if (ordered.has(source)) return;
    sourceImports(source).forEach(visit);
    ordered.add(source);
  };
  roots.forEach(visit);
  return [...ordered];
}

export function importsUnsafe(source: SourcePackage): boolean {
  const paths = source.outline?.imports ?? [...source.files.keys()].flatMap(({ imports }) => imports.map(importPathOf));
  return paths.includes("unsafe");
}

/** By name, the text of each Go file of a package and of all that it imports. */
export function sourceTexts(root: SourcePackage): Map<string, string> {
  return new Map(
    dependencyOrder([root]).flatMap((source): [string, string][] => {
      const { outline } = source;
      const known = outline?.texts()?.map((text, index): [string, string] => [outline.files[index], text]);
      return known ?? [...source.files.keys()].map((file) => [file.source.name, file.source.text]);
    }),
  );
}
