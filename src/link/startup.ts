import { symbolOf } from "../analysis/summary.js";
import { braces, type Doc } from "../emit/doc.js";
import type { Unit } from "../emit/unit.js";
import { blocks, initBlocks, initializers, type Program } from "./program.js";

/** The function `name`, which initialises every package in order. */
export function initUnit(program: Program, name: string, typed = false): Unit {
  const symbols = initializers(program);
  const isGenerator = initBlocks(program);
  const calls = symbols.map((symbol) => [blocks(program, symbol) ? "yield* " : "", { ref: symbol }, "();\n"]);
  const result: Doc = !typed ? "" : isGenerator ? [": ", { ref: ":Blocking" }, "<void>"] : ": void";
  return {
    name,
    refs: symbols,
    doc: [`function${isGenerator ? "*" : ""} ${name}()`, result, " ", braces(calls), "\n"],
  };
}

export const mainSymbol = (program: Program): string | undefined =>
  program.options.library ? undefined : symbolOf(program.entry.path, "main");
