import { symbolOf } from "../analysis/summary.js";
import { braces, ref, runtime, typed } from "../emit/template.js";
import type { Unit } from "../emit/unit.js";
import { blocks, initBlocks, initializers, type Program } from "./program.js";

/** The function `name`, which initialises every package in order. */
export function initUnit(program: Program, name: string): Unit {
  const symbols = initializers(program);
  const isGenerator = initBlocks(program);
  const calls = symbols.map((symbol) => `${blocks(program, symbol) ? "yield* " : ""}${ref(symbol)}();\n`).join("");
  const result = typed(isGenerator ? `: ${runtime("Blocking")}<void>` : ": void");
  return {
    name,
    refs: symbols,
    text: `${typed("export ")}function${isGenerator ? "*" : ""} ${name}()${result} ${braces(calls)}\n`,
  };
}

export const mainSymbol = (program: Program): string | undefined =>
  program.options.library ? undefined : symbolOf(program.entry.path, "main");
