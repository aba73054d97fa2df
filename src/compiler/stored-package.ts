import { compact } from "../emit/doc.js";
import type { CompiledPackage, Unit } from "../emit/unit.js";
import { applyEdits, editsBetween } from "./text-edits.js";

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
  return restore(first, (_, index) => lines[index]);
}

/** Finds a unit's line in a stored package. The header's is under the empty name. */
function linesOf(text: string): (name: string) => string {
  const lines = text.split("\n");
  const { names } = JSON.parse(lines[0]) as Header;
  return (name) => (name === "" ? lines[0] : names.includes(name) ? lines[names.lastIndexOf(name) + 1] : "");
}

/** Stores other JavaScript of a package as edits to each line of what is stored already, which takes a twentieth of the room. */
export function storeVariant(stored: string, variant: CompiledPackage): string {
  const [base, names] = [linesOf(stored), ["", ...variant.units.map(({ name }) => name)]];
  const lines = storePackage(variant, false).split("\n");
  return lines.map((line, index) => editsBetween(base(names[index]), line)).join("\n");
}

export function restoreVariant(stored: string, edits: string): CompiledPackage {
  const [base, [first, ...lines]] = [linesOf(stored), edits.split("\n")];
  return restore(applyEdits(base(""), first), (name, index) => applyEdits(base(name), lines[index]));
}

function restore(header: string, lineOf: (name: string, index: number) => string): CompiledPackage {
  const { names, roots, ...rest } = JSON.parse(header) as Header;
  const parsed = new Map<string, Unit>();
  const refs: string[] = [];
  const rooted = new Set(roots);
  let places: Map<string, number> | undefined;
  return {
    ...rest,
    units: names.map((name) => ({ name, refs, doc: "", root: rooted.has(name) || undefined })),
    wholeUnit(name) {
      places ??= new Map(names.map((it, index) => [it, index]));
      const place = places.get(name);
      const unit = parsed.get(name) ?? (JSON.parse(place === undefined ? "null" : lineOf(name, place)) as Unit);
      parsed.set(name, unit);
      return unit;
    },
  };
}
