import { compact } from "../emit/doc.js";
import type { CompiledPackage, Unit } from "../emit/unit.js";

// A program needs few of a library package's units, and parsing the others would be a fifth of goferry's start-up.
// So a stored package has one line of JSON for itself, with the names of its units, and then a line for each unit.

interface Header extends Omit<CompiledPackage, "units"> {
  readonly names: readonly string[];
  readonly roots: readonly string[];
}

/** Without `columns`, positions tell only lines apart. */
export function storePackage({ units, ...rest }: CompiledPackage, columns: boolean): string {
  const header: Header = {
    ...rest,
    names: units.map(({ name }) => name),
    roots: units.filter(({ root }) => root).map(({ name }) => name),
  };
  return [header, ...units.map((unit) => ({ ...unit, doc: compact(unit.doc, columns) }))]
    .map((line) => JSON.stringify(line))
    .join("\n");
}

export function restorePackage(text: string): CompiledPackage {
  const [first, ...lines] = text.split("\n");
  const { names, roots, ...rest } = JSON.parse(first) as Header;
  const parsed = new Map<string, Unit>();
  const refs: string[] = [];
  const rooted = new Set(roots);
  let places: Map<string, number> | undefined;
  return {
    ...rest,
    units: names.map((name) => ({ name, refs, doc: "", root: rooted.has(name) || undefined })),
    wholeUnit(name) {
      places ??= new Map(names.map((it, index) => [it, index]));
      const unit = parsed.get(name) ?? (JSON.parse(lines[places.get(name) ?? -1] ?? "null") as Unit);
      parsed.set(name, unit);
      return unit;
    },
  };
}
