// Rewrites a flattened project so that nothing runs but on behalf of an export, and a bundler can drop all the others.
import { decodedMappings, encodedMappings, TraceMap } from "@jridgewell/trace-mapping";
import { ts } from "ts-morph";
import { exporterName } from "../../bindings/glue.js";
import type { Mapped } from "./bundle.js";
import { Needs } from "./needs.js";
import { FlatModule, isInert, type Statement, yields } from "./statements.js";

export interface Export {
  readonly name: string;
  readonly isVariable: boolean;
  /** Whether its signature allows a direct call. */
  readonly scalar: boolean;
}

/** The module from which a package is flattened. `directArguments` has those of each export that is scalar. */
export function entryText(
  exports: readonly Export[],
  directArguments: (name: string) => string,
  capabilities: readonly string[],
): string {
  const direct = exports.filter(({ scalar }) => scalar).map(({ name }) => name);
  return [
    ...capabilities.map((name) => `import { create as ${name} } from "./host/${name}.js";`),
    'import { embed } from "./host/embed.js";',
    'import * as own from "./_package.js";',
    'import * as scalar from "./std/internal/bridge/direct.js";',
    'export { init as start } from "./program.js";',
    'export { initialise } from "./std/internal/bridge/packaged.js";',
    `export const options = embed({ ${capabilities.map((name) => `${name}: { create: ${name} }`).join(", ")} });`,
    ...exports.map(({ name }) => `export const export$${name} = own.${exporterName(name)};`),
    ...direct.map(
      (name) => `export const direct$${name} = scalar.direct("${name}", own.${name}, ${directArguments(name)});`,
    ),
  ].join("\n");
}

const pure = "/* @__PURE__ */";

/** Gathers lines, and remembers the line of the bundle that each came from. */
class Output {
  readonly lines: string[] = [];
  readonly origins: (number | undefined)[] = [];

  add(text: string, origin?: number): void {
    for (const [index, line] of text.split("\n").entries()) {
      this.lines.push(line);
      this.origins.push(origin === undefined ? undefined : origin + index);
    }
  }
}

class Rewriter {
  private readonly output = new Output();
  private readonly needs: Needs;
  /** The names that steps and effects get, in the order in which they run. */
  private readonly names = new Map<Statement, string>();
  private readonly lists = new Map<string, string>();

  constructor(
    private readonly module: FlatModule,
    private readonly exports: readonly Export[],
    variables: ReadonlySet<string>,
    private readonly shared: boolean,
  ) {
    const roots = [...module.exports].flatMap(([name, local]) => (name === "start" ? [] : [local]));
    this.needs = new Needs(module, this.local("start"), roots, variables);
    for (const step of [...this.needs.effects, ...this.needs.steps]) this.names.set(step, `step$$${this.names.size}`);
  }

  private local(exported: string): string {
    return this.module.exports.get(exported) as string;
  }

  private root(exported: string): Statement {
    return this.needs.declared(this.local(exported));
  }

  private isDirect({ name, scalar }: Export): boolean {
    if (!scalar || this.shared) return false;
    const needsInstance = (statement: Statement): boolean =>
      this.names.has(statement) ||
      this.needs.isVariable(statement) ||
      statement.file.startsWith("runtime/scheduler/") ||
      statement.nodes.some((node) => ts.isFunctionDeclaration(node) && node.asteriskToken);
    return ![...this.needs.of([this.root(`direct$${name}`)])].some(needsInstance);
  }

  rewrite(): Output {
    const bridge = [this.root("initialise"), this.root("options")];
    const direct = new Set(this.exports.filter((each) => this.isDirect(each)));
    const rootsOf = (each: Export): Statement[] =>
      direct.has(each) ? [this.root(`direct$${each.name}`)] : [...bridge, this.root(`export$${each.name}`)];
    let live = this.needs.ofAll(this.exports.flatMap(rootsOf));
    const hasSteps = [...live].some((statement) => this.names.has(statement));
    if (hasSteps) live = this.needs.ofAll([...live, ...bridge]);
    this.writeStatements(live);
    const initialise = (needed: ReadonlySet<Statement>, last?: string): string => {
      const call = `${this.local("initialise")}(${this.local("options")}, `;
      return last ? `${call}[...${this.listOf(needed)}, ${last}])` : `${call}${this.listOf(needed)})`;
    };
    // Where no bundler drops this, the whole package is initialised in Go's order.
    // It declares a name because webpack follows only declarations when it looks for what is unused.
    if (hasSteps) this.output.add(`const whole$$ = ${pure} (() => ${initialise(live)})();`);
    const members = this.exports.map((each, index) => {
      const [{ name }, local] = [each, `export$$${index}`];
      const all = direct.has(each) ? undefined : initialise(this.needs.of(rootsOf(each)), this.local(`export$${name}`));
      this.output.add(`const ${local} = ${all ? `${pure} (() => ${all}.${name})()` : this.local(`direct$${name}`)};`);
      this.output.add(`export { ${local} as ${name} };`);
      return each.isVariable
        ? `get ${name}() { return ${all}.${name}; }, set ${name}(value) { ${all}.${name} = value; }`
        : `${name}: ${local}`;
    });
    const instance = `{\n${members.map((member) => `  ${member},\n`).join("")}}`;
    this.output.add(`const instance$$ = ${pure} (() => (${instance}))();\nexport default instance$$;`);
    return this.output;
  }

  private listOf(needed: ReadonlySet<Statement>): string {
    const list = [...this.names].flatMap(([step, name]) => (needed.has(step) ? [name] : [])).join(", ");
    if (!this.lists.has(list)) {
      this.lists.set(list, `steps$$${this.lists.size}`);
      this.output.add(`const ${this.lists.get(list)} = [${list}];`);
    }
    return this.lists.get(list) as string;
  }

  private writeStatements(live: ReadonlySet<Statement>): void {
    const { output, needs } = this;
    for (const statement of this.module.statements) {
      if (!live.has(statement)) continue;
      if (needs.effects.has(statement))
        this.wrap(`const ${this.names.get(statement)} = ${pure} (() => {`, statement, "})();");
      else if (!this.names.has(statement)) output.add(this.declaration(statement), this.lineOf(statement.nodes[0]));
    }
    for (const step of needs.steps.filter((each) => live.has(each)))
      this.wrap(`function${step.nodes.some(yields) ? "*" : ""} ${this.names.get(step)}() {`, step, "}");
  }

  private wrap(head: string, { nodes }: Statement, tail: string): void {
    this.output.add(head);
    for (const node of nodes) this.output.add(`  ${node.getText()}`, this.lineOf(node));
    this.output.add(tail);
  }

  private lineOf(node: ts.Node): number {
    return this.module.source.getLineAndCharacterOfPosition(node.getStart()).line;
  }

  /** Every line stays where it is, so that the source map still fits. */
  private declaration({ nodes: [node], declares }: Statement): string {
    if (!ts.isVariableStatement(node)) return this.withoutUnusedMethods(node);
    const { declarations } = node.declarationList;
    // V8 folds a constant into the code that reads it.
    const fixed =
      declarations.every((each) => each.initializer) && !declares.some((name) => this.module.assigned.has(name));
    const parts = declarations.map(({ name, initializer }) => {
      if (!initializer) return name.getText();
      const value = this.withoutUnusedMethods(initializer);
      return `${name.getText()} = ${isInert(initializer) ? value : `${pure} (() => (${value}))()`}`;
    });
    return `${fixed ? "const" : "var"} ${parts.join(", ")};`;
  }

  private withoutUnusedMethods(node: ts.Node): string {
    const { text } = this.module.source;
    let [kept, from] = ["", node.getStart()];
    for (const member of ts.isClassLike(node) ? node.members : []) {
      if (!this.needs.unusedMethods.has(member)) continue;
      kept += text.slice(from, member.pos) + text.slice(member.pos, member.end).replace(/[^\n]+/g, dropped);
      from = member.end;
    }
    return kept + text.slice(from, node.end);
  }
}

/** Stands for a line that is left out. No source holds this character but as an escape. */
const dropped = "\0";

export function shakeable(
  { code, map }: Mapped,
  exports: readonly Export[],
  variables: ReadonlySet<string>,
  shared: boolean,
): Mapped {
  const { lines, origins } = new Rewriter(new FlatModule(code), exports, variables, shared).rewrite();
  const kept = lines.flatMap((line, index) => (line === dropped ? [] : [index]));
  const [before, segments] = [JSON.parse(map) as TraceMap, decodedMappings(new TraceMap(map))];
  const moved = kept.map((index) => segments[origins[index] ?? -1] ?? []);
  const mappings = encodedMappings(new TraceMap({ version: 3, sources: [], names: [], mappings: moved }));
  return { code: `${kept.map((index) => lines[index]).join("\n")}\n`, map: JSON.stringify({ ...before, mappings }) };
}
