import { splitSymbol, symbolOf } from "../analysis/summary.js";
import type { Language } from "../emit/index.js";
import type { CompiledPackage, Unit } from "../emit/unit.js";
import { topLevelName } from "../ir/symbols.js";
import { directoryOf, fileOf, linksFile, packageFile, portableName, specifier } from "./layout.js";
import { Links } from "./links.js";
import type { LinkedPackage, Program } from "./program.js";
import { type Form, helperText, Renderer, type SiteHelpers } from "./renderer.js";
import { mostCopies } from "./script.js";
import { initUnit, mainSymbol } from "./startup.js";

export interface ModuleMapping {
  /** Lines count from 1 and columns from 0, as in a source map. */
  readonly line: number;
  readonly column: number;
  /** Absent where the code that follows stands for no Go. */
  readonly origin?: { readonly file: string; readonly line: number; readonly column: number; readonly func: string };
}

export interface Module {
  readonly path: string;
  readonly text: string;
  readonly mappings: readonly ModuleMapping[];
  /** The files that it imports, by the paths of their TypeScript. */
  readonly imports: readonly string[];
  /** The symbols of the runtime and of native code that it uses. */
  readonly uses: readonly string[];
}

/** The language that the program's packages were printed in, and the site helpers in that language. */
export interface ModuleForm {
  readonly language: Language;
  readonly helpers: SiteHelpers;
}

/** The program, linked with `whole`: a module for each Go file, and `program.ts` with `init` and `main`. */
export function renderModules(program: Program, form: ModuleForm): Module[] {
  const modules = new Project(program, form).render();
  return form.language === "typescript"
    ? modules
    : modules.map((it) => ({ ...it, path: it.path.replace(/\.ts$/, ".js") }));
}

class Project {
  /** The declarations that a file other than their own refers to. */
  readonly shared = new Set<string>();
  /** Those that any other declaration refers to, other than to assign to them. */
  readonly used = new Set<string>();
  /** The packages that another refers to. */
  readonly imported = new Set<CompiledPackage>();
  readonly links: Links;

  constructor(
    readonly program: Program,
    readonly form: ModuleForm,
  ) {
    this.links = new Links(program);
    const startup = [...initUnit(program, "init").refs, mainSymbol(program) ?? ""];
    for (const symbol of startup) this.shared.add(symbol);
    for (const [symbol, { unit }] of program.live) {
      const home = this.homeOf(symbol);
      for (const ref of unit.doc === "" ? [] : [...unit.refs, ...(unit.typeRefs ?? [])]) {
        if (!ref.startsWith("#") && this.homeOf(ref) !== home) this.shared.add(ref);
        if (ref !== symbol && !unit.stores?.includes(ref)) this.used.add(ref);
      }
    }
  }

  /** The file that holds a declaration: for a method or an initialiser, that of what encloses it. */
  homeOf(symbol: string): string {
    const { pkg, unit } = this.program.live.get(symbol)!;
    return unit.parent ? this.homeOf(symbolOf(pkg.path, unit.parent)) : this.fileOf(pkg, unit);
  }

  /** Nobody reads the library's JavaScript, and Node loads one file for each package much sooner than one for each Go file. */
  private isMerged(pkg: CompiledPackage): boolean {
    return pkg.standard && this.form.language === "javascript";
  }

  private fileOf(pkg: CompiledPackage, unit: Unit): string {
    const { entry } = this.program;
    return this.isMerged(pkg) ? directoryOf(pkg, entry) + packageFile : fileOf(pkg, unit.file, entry);
  }

  render(): Module[] {
    const { program } = this;
    const files = program.packages.map((linked) => this.filesOf(linked));
    const modules = program.packages.flatMap((linked, index) =>
      [...files[index]].map(([path, units]) => new ModuleWriter(this, linked, path).write(units)),
    );
    const entry = program.packages.find(({ pkg }) => pkg === program.entry)!;
    const main = mainSymbol(program);
    const startup = new ModuleWriter(this, entry, "program.ts").write([
      ...this.links.bindings(),
      initUnit(program, "start", this.form.language === "typescript"),
    ]);
    const exportMain = main ? `export { main } from ${specifier("program.ts", this.homeOf(main))};\n` : "";
    modules.push({
      ...startup,
      text: `${startup.text.replace("export {};\n", "").trimEnd()}\n\nexport { start as init };\n${exportMain}`,
    });
    modules.push(...this.links.modules((symbol) => this.homeOf(symbol), this.form.language));
    program.packages.forEach(({ pkg }, index) => {
      if (this.isMerged(pkg)) return;
      if (!this.imported.has(pkg) && !(pkg === program.entry && program.options.library)) return;
      const path = directoryOf(pkg, program.entry) + packageFile;
      modules.push({
        path,
        text: [...files[index].keys()].map((file) => `export * from ${specifier(path, file)};\n`).join(""),
        mappings: [],
        imports: [],
        uses: [],
      });
    });
    return modules;
  }

  private filesOf({ pkg, units }: LinkedPackage): Map<string, Unit[]> {
    const { entry } = this.program;
    const files = new Map<string, Unit[]>(
      pkg.standard ? [] : pkg.files.map((_, index) => [fileOf(pkg, index, entry), []]),
    );
    const isLast = (unit: Unit): boolean => unit.derived === true && unit.file !== undefined;
    for (const unit of [...units.filter((it) => !isLast(it)), ...units.filter(isLast)]) {
      const path = this.fileOf(pkg, unit);
      if (!files.get(path)?.push(unit)) files.set(path, [unit]);
    }
    return files;
  }
}

/** Renders one file, and the imports that its text turns out to need. */
class ModuleWriter {
  private readonly namespaces = new Map<string, string>();
  private readonly named = new Map<string, Set<string>>();
  private readonly taken = new Set<string>();
  private readonly copies = new Map<string, string>();
  private readonly constants = new Map<string, string>();
  private readonly uses = new Set<string>();

  constructor(
    private readonly project: Project,
    private readonly linked: LinkedPackage,
    private readonly path: string,
  ) {}

  write(units: readonly Unit[]): Module {
    const { project, linked } = this;
    for (const unit of linked.units) this.taken.add(unit.name);
    for (const unit of units)
      for (const part of [unit, ...(linked.members.get(unit.name) ?? [])])
        part.shadows?.forEach((name) => this.taken.add(name));
    const form: Form = {
      indents: true,
      nameOf: (symbol) => this.nameOf(symbol),
      copyOf: (helper) => this.copyOf(helper),
      isExported: (unit) => {
        const symbol = symbolOf(linked.pkg.path, unit.name);
        // Go lets a declaration go unused, and `noUnusedLocals` does so only if it is exported.
        return (
          unit.exported ??
          (project.shared.has(symbol) || (project.program.live.has(symbol) && !project.used.has(symbol)))
        );
      },
      fileName: (file, pkg) => portableName(file, pkg, project.program.entry),
    };
    const [header, body] = [new Renderer(project.program, form), new Renderer(project.program, form)];
    let previous: Unit | undefined;
    for (const unit of units) {
      if (unit.header) {
        header.render(linked, unit);
        continue;
      }
      if (previous && !(unit.short && previous.short && unit.derived === previous.derived)) body.write("\n");
      body.render(linked, (previous = unit));
    }
    if (this.copies.size > 0) body.write(`\n${[...this.copies.values()].join("")}`);
    const top = [header.text, this.imports(), [...this.constants.values()].join("")]
      .filter((part) => part !== "")
      .map((part) => part + "\n")
      .join("");
    const offset = top.split("\n").length - 1;
    const isModule =
      this.namespaces.size + this.named.size > 0 || units.some((unit) => !unit.header && form.isExported(unit));
    return {
      path: this.path,
      text: top + body.text + (isModule ? "" : `${body.text && "\n"}export {};\n`),
      mappings: body.mappings.map((mapping) => ({ ...mapping, line: mapping.line + offset })),
      imports: [...this.namespaces.keys(), ...this.named.keys()],
      uses: [...this.uses],
    };
  }

  private copyOf(helper: string): string {
    const { copies, project } = this;
    const name = `$${helper}$${this.linked.pkg.standard || copies.size > mostCopies ? "" : copies.size}`;
    if (!copies.has(name))
      copies.set(name, `function ${name}${helperText(project.form.helpers[helper], (it) => this.nameOf(it))}\n`);
    return name;
  }

  private nameOf(symbol: string): string {
    const { project, linked } = this;
    const { entry, live } = project.program;
    if (symbol === linksFile) return `${this.namespace(linksFile, "$links")}.bound`;
    const link = this.path === "program.ts" ? undefined : project.links.nameIn(linked.pkg, symbol);
    if (link) return `${this.nameOf(linksFile)}.${link}`;
    const [path, name] = splitSymbol(symbol);
    if (path === "" || name.startsWith("@")) this.uses.add(symbolOf(path, name.replace(/^[@^]/, "")));
    if (name.startsWith("^")) {
      const bare = name.slice(1);
      if (this.taken.has(bare)) return this.nameOf(symbolOf("", bare));
      this.importName("runtime/index.ts", bare === "nil" ? bare : `type ${bare}`);
      return bare;
    }
    if (path === "") return this.runtimeName(name);
    if (name.startsWith("@"))
      return `${this.namespace(directoryOf(linked.pkg, entry) + "native.ts", "native")}.${name.slice(1)}`;
    const { pkg, unit } = live.get(symbol)!;
    if (pkg !== linked.pkg) {
      project.imported.add(pkg);
      return `${this.namespace(directoryOf(pkg, entry) + packageFile, topLevelName(pkg.name))}.${name}`;
    }
    const home = project.homeOf(symbol);
    if (home !== this.path) this.importName(home, unit.typeOnly ? `type ${name}` : name);
    return name;
  }

  /** V8 looks an import up at each use, but builds a constant of the module into the code. */
  private runtimeName(name: string): string {
    const member = `${this.namespace("runtime/index.ts", "go")}.${name}`;
    if (this.project.form.language === "typescript" || this.linked.pkg.standard) return member;
    this.constants.set(name, `const go$${name} = ${member};\n`);
    return `go$${name}`;
  }

  private importName(file: string, binding: string): void {
    if (!this.named.get(file)?.add(binding)) this.named.set(file, new Set([binding]));
  }

  private namespace(file: string, wanted: string): string {
    let name = this.namespaces.get(file);
    if (name === undefined) {
      for (name = wanted; this.taken.has(name);) name += "$_";
      this.taken.add(name);
      this.namespaces.set(file, name);
    }
    return name;
  }

  private imports(): string {
    const namespaces = [...this.namespaces]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([file, name]) => `import * as ${name} from ${specifier(this.path, file)};\n`);
    const named = [...this.named].map(([file, names]) => {
      const list = [...names].sort().join(", ");
      const onlyTypes = [...names].every((name) => name.startsWith("type "));
      return `import ${onlyTypes ? `type { ${list.replaceAll("type ", "")} }` : `{ ${list} }`} from ${specifier(this.path, file)};\n`;
    });
    return [...namespaces, ...named].join("");
  }
}
