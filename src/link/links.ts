import { splitSymbol } from "../analysis/summary.js";
import type { Language } from "../emit/index.js";
import type { CompiledPackage, Unit } from "../emit/unit.js";
import { linksFile, specifier } from "./layout.js";
import type { Module } from "./modules.js";
import type { Program } from "./program.js";

/**
 * `//go:linkname` may lead against the imports, and a cycle of modules would load a type's users before the type. So a
 * link between source packages goes through a table in a module that imports nothing, which `program.ts` fills.
 */
export class Links {
  /** By the symbol of the function that is linked to: its name in the table, and the packages that have such a link. */
  private readonly targets = new Map<string, { name: string; users: Set<CompiledPackage> }>();

  constructor({ live }: Program) {
    for (const { pkg, unit } of live.values()) {
      const { linksTo } = unit;
      const home = linksTo && live.get(linksTo)?.pkg;
      if (!home || home === pkg || home.standard) continue;
      const name = `${splitSymbol(linksTo)[1]}$${this.targets.size}`;
      const target = this.targets.get(linksTo) ?? { name, users: new Set() };
      this.targets.set(linksTo, target);
      target.users.add(pkg);
    }
  }

  /** The function's name in the table, if this package must go through that. */
  nameIn(pkg: CompiledPackage, symbol: string): string | undefined {
    const target = this.targets.get(symbol);
    return target?.users.has(pkg) ? target.name : undefined;
  }

  /** The statements that fill the table. */
  bindings(): Unit[] {
    return [...this.targets].map(([symbol, { name }]) => ({
      name: `=${name}`,
      refs: [symbol],
      short: true,
      doc: [{ ref: linksFile }, `.${name} = `, { ref: symbol }, ";\n"],
    }));
  }

  modules(homeOf: (symbol: string) => string, language: Language): Module[] {
    if (this.targets.size === 0) return [];
    const members = [...this.targets].map(
      ([symbol, { name }]) =>
        `  ${name}: typeof import(${specifier(linksFile, homeOf(symbol))}).${splitSymbol(symbol)[1]};\n`,
    );
    const text = `export const bound = {}${language === "typescript" ? ` as {\n${members.join("")}}` : ""};\n`;
    return [{ path: linksFile, text, mappings: [], imports: [], uses: [] }];
  }
}
