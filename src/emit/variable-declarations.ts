import { isAggregate } from "../analysis/shapes.js";
import type { Var } from "../checker/objects.js";
import type { ConstantDeclaration, Step, VariableDeclaration } from "../ir/declarations.js";
import { documentation, endLine, isUndocumented } from "./comments.js";
import { braces, type Doc, exportKeyword, indented } from "./doc.js";
import { value } from "./expressions.js";
import { ifGenerator, resultAnnotation } from "./functions.js";
import { invoke, variableDoc } from "./places.js";
import { type PackagePrinter, Printer } from "./printer.js";
import { statements } from "./statements.js";
import { annotation } from "./types.js";
import type { Unit } from "./unit.js";

function finishLine(
  p: Printer,
  declaration: ConstantDeclaration | VariableDeclaration,
  keyword: string,
  rest: Doc,
  extra: Partial<Unit>,
): void {
  const { name, exported, at, trailing } = declaration;
  const head = [
    documentation(declaration.documentation),
    p.mark(at?.pos),
    exportKeyword,
    keyword,
    p.ref(p.symbols.own(name)),
  ];
  const short = isUndocumented(declaration.documentation);
  p.finish(name, [head, rest, ";", endLine(trailing)], {
    ...(exported && { exported }),
    ...(short && { short }),
    ...extra,
  });
}

export function constantDeclaration(pkg: PackagePrinter, declaration: ConstantDeclaration): void {
  const p = new Printer(pkg, declaration.file);
  const { type } = declaration;
  finishLine(p, declaration, "const ", [type ? annotation(p, type) : "", " = ", value(p, declaration.value)], {});
}

export function variableDeclaration(pkg: PackagePrinter, declaration: VariableDeclaration): void {
  const { variable, type, steps, file } = declaration;
  const p = new Printer(pkg, file);
  for (const step of steps) p.need(step);
  const declared = variable && pkg.tree.unboxed.has(variable) ? "" : annotation(p, type);
  const rest = [
    declared,
    variable || !p.typed ? "" : " | undefined",
    declaration.value ? [" = ", value(p, declaration.value)] : "",
  ];
  // Reading a `var` needs no check that its declaration has run.
  finishLine(p, declaration, p.typed ? "let " : "var ", rest, { variable: true, ...(!variable && { derived: true }) });
  if (variable && !isAggregate(type)) accessors(pkg, declaration, variable);
}

/** What other files assign to a variable with, and what points to it. The linker keeps each only where it is needed. */
function accessors(pkg: PackagePrinter, { name, file, type }: VariableDeclaration, variable: Var): void {
  const setter = new Printer(pkg, file);
  const symbol = setter.symbols.symbolOf(variable);
  const param = setter.names.claim("value");
  const head = [
    exportKeyword,
    "function ",
    setter.ref(symbol + "$set"),
    "(",
    param,
    annotation(setter, type),
    ")",
    pkg.typed ? ": void" : "",
  ];
  const target = setter.storeTo(symbol, () => variableDoc(setter, variable));
  setter.finish(name + "$set", [head, " { ", target, ` = ${param}; }\n`], {
    derived: true,
    short: true,
  });
  const cell = new Printer(pkg);
  const get = ["get value()", annotation(cell, type), " { return ", variableDoc(cell, variable), "; }"];
  const set = [`set value(${param}) { `, invoke(cell.ref(symbol + "$set"), param), "; }"];
  const doc = [exportKeyword, "const ", cell.ref(symbol + "$cell"), " = { ", get, ", ", set, " };\n"];
  cell.finish(name + "$cell", doc, { derived: true, short: true });
}

/** The steps become statements, in order, of one function for each run of them that lies in one file. */
export function initialisation(pkg: PackagePrinter, steps: readonly Step[]): void {
  const { symbols } = pkg.tree;
  let parent = "";
  steps
    .toSorted((a, b) => a.rank - b.rank)
    .forEach(({ name, file, fn, root }, initRank, ordered) => {
      if (file !== ordered[initRank - 1]?.file) {
        parent = symbols.uniqueName("initialize$vars");
        const p = new Printer(pkg, file);
        p.indexOf({ ...fn, blocks: false, polls: false, spawns: false, spins: false });
        const head = [
          exportKeyword,
          "function",
          ifGenerator(0, "*"),
          " ",
          p.ref(symbols.own(parent)),
          "()",
          resultAnnotation(p, fn, 0),
        ];
        p.finish(parent, [head, " {", indented({ members: true }), "}\n"], { initRank });
      }
      const p = new Printer(pkg, file, fn);
      const [lines, declares] = p.inFunction(fn, () => [statements(p, fn.body), p.names.used.size > 0] as const);
      p.finish(name, declares || fn.body.length > 1 ? [braces(lines), "\n"] : lines, {
        parent,
        initRank,
        ...(root ? { root } : { derived: true }),
      });
    });
}
