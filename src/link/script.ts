import { splitSymbol, symbolOf } from "../analysis/summary.js";
import type { Program } from "./program.js";
import { type Form, helperText, type Mapping, Renderer, type SiteHelpers } from "./renderer.js";
import type { Sites } from "./sites.js";
import { initUnit, mainSymbol } from "./startup.js";

/** A whole program as one piece of JavaScript. Plain data, so that it can be sent to a worker. */
export interface Script {
  /**
   * The body of `function (go, native)`, where `go` is the runtime and `native(path)` a library package's native code.
   * Each call makes a new instance, and returns `{ init, main }`; a library has no `main`.
   */
  readonly code: string;
  /** The packages whose native code it calls. */
  readonly natives: readonly string[];
  readonly sites: Sites;
}

/** Past this many, the places of a package share a copy of each helper, as those of the library always do. */
export const mostCopies = 4000;

export const scriptForm = { indents: false, isExported: () => false, fileName: (file: string) => file };

/** All of a program's declarations in one scope, which needs `imports` and `copies` beside them. */
export class FlatProgram {
  /** The names that it takes from the runtime, whose path is empty, and from the native code of packages. */
  readonly imports = new Map<string, Set<string>>();
  /** The text of its copies of the site helpers. */
  readonly copies = new Map<string, string>();
  readonly renderer: Renderer;
  /** The properties of the `Program` that the runtime takes. */
  readonly entries: string;
  private readonly prefixes: ReadonlyMap<string, string>;

  constructor(program: Program, helpers: SiteHelpers, fileName: Form["fileName"] = scriptForm.fileName) {
    const { copies, nameOf } = this;
    this.prefixes = new Map(program.packages.map(({ pkg }, index) => [pkg.path, `${pkg.name}$${index}$`]));
    let current = program.packages[0].pkg;
    const copyOf = (helper: string): string => {
      const isShared = current.standard || copies.size > mostCopies;
      const name = `go$${helper}$${isShared ? this.prefixes.get(current.path) : copies.size}`;
      if (!copies.has(name)) copies.set(name, `function ${name}${helperText(helpers[helper], nameOf)}`);
      return name;
    };
    this.renderer = new Renderer(program, { ...scriptForm, fileName, nameOf, copyOf });
    for (const linked of program.packages) {
      current = linked.pkg;
      for (const unit of linked.units) this.renderer.render(linked, unit);
    }
    this.renderer.render(program.packages[0], initUnit(program, "go$$init"));
    const main = mainSymbol(program);
    this.entries = `init: go$$init, main: ${main && nameOf(main)}`;
  }

  readonly nameOf = (symbol: string): string => {
    const [path, name] = splitSymbol(symbol);
    const isImported = path === "" || name.startsWith("@");
    if (isImported && !this.imports.get(path)?.add(name)) this.imports.set(path, new Set([name]));
    return (path === "" ? "go$" : this.prefixes.get(path)) + name.replace("@", "$");
  };
}

export function renderScript(program: Program, helpers: SiteHelpers): Script {
  const { imports, copies, renderer, entries, nameOf } = new FlatProgram(program, helpers);
  const { restartable } = program.options;
  renderer.write(restartable ? restartableEnding(program, entries, nameOf) : `return { ${entries} };\n`);
  // Constants of the enclosing function let the engine inline what they hold. They share the first line, which has no Go.
  const rebindings: string[] = [];
  const bindings = [...imports].map(([path, names]) => {
    const pattern = [...names].map((name) => `${name.replace("@", "")}: ${nameOf(symbolOf(path, name))}`);
    const binding = `{ ${pattern.join(", ")} } = ${path === "" ? "go" : `native(${JSON.stringify(path)})`}`;
    if (path === "" || !restartable) return `const ${binding};`;
    rebindings.push(`(${binding});`);
    return `let ${binding};`;
  });
  if (restartable) bindings.push(`function go$$rebind(native) { ${rebindings.join(" ")} }`);
  return {
    code: `"use strict"; ${[...bindings, ...copies.values()].join(" ")}\n${renderer.text}`,
    natives: [...imports.keys()].filter((path) => path !== ""),
    sites: sitesOf(renderer.mappings),
  };
}

/** Until `init` runs, every variable holds a value that nothing can change. */
function restartableEnding({ packages }: Program, entries: string, nameOf: (symbol: string) => string): string {
  const variables = packages.flatMap(({ pkg, units }) =>
    units.filter((unit) => unit.variable).map((unit) => nameOf(symbolOf(pkg.path, unit.name))),
  );
  const resets = variables.map((name, index) => `${name} = go$$initial[${index}];`).join(" ");
  const restart = `restart(native) { go$$rebind(native); ${resets} }`;
  return `const go$$initial = [${variables.join(", ")}];\nreturn { ${entries}, ${restart} };\n`;
}

export function sitesOf(mappings: readonly Mapping[]): Sites {
  const places: number[] = [];
  const functions: { func: string; file: string }[] = [];
  for (const { line, column, origin: given } of mappings) {
    const origin = given?.func ? given : undefined;
    const last = functions[functions.length - 1] as Sites["functions"][number] | undefined;
    if (origin && (last?.func !== origin.func || last.file !== origin.file))
      functions.push({ func: origin.func, file: origin.file });
    places.push(line + 1, column, origin ? functions.length - 1 : -1, origin?.line ?? 0);
  }
  return { places, functions };
}
