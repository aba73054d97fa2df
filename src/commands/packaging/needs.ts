// Works out which statements, and which steps of initialisation, each export of a package needs.
import { ts } from "ts-morph";
import type { ProjectFiles } from "../../compiler/support.js";
import { dirname } from "../../loader/paths.js";
import { assignedIn, type FlatModule, namesProperty, type Statement, walk } from "./statements.js";

/** Library packages that a program cannot configure, so that an initialiser changes nothing by calling them. */
const settled =
  /^std\/(?:bufio|bytes|cmp|compress|container|context|encoding\/(?!gob)|errors|fmt|hash|html|internal\/(?!godebug)|io|iter|maps|math(?!\/rand)|net\/(?:netip|url)|path|reflect|regexp|slices|sort|strconv|strings|sync|text|time|unicode)/;

/** Whether a file's code was compiled from Go, as opposed to the runtime, the host or native code. */
function isCompiled(file: string): boolean {
  return file.startsWith("std/") ? /(?:\.go|\/_\w+)\.[jt]s$/.test(file) : !/^(?:runtime|host)\//.test(file);
}

/** The bundler may have added digits to a name. */
function variableKey(file: string, name: string): string {
  return `${file} ${name.replace(/\d+$/, "")}`;
}

/** Go's package variables. They must be found before bundling, which declares constants with `var` too. */
export function variablesOf(project: ProjectFiles): Set<string> {
  const compiled = [...project].filter(([file]) => file.endsWith(".js") && isCompiled(file));
  return new Set(
    compiled.flatMap(([file, text]) =>
      [...text.matchAll(/^(?:export )?(?:var|let) ([^\s;=]+)/gm)].map(([, name]) => variableKey(file, name)),
    ),
  );
}

function calleeOf(node: ts.Node): ts.CallExpression | undefined {
  const expression = ts.isExpressionStatement(node) ? node.expression : undefined;
  const call = expression && ts.isYieldExpression(expression) ? expression.expression : expression;
  return call && ts.isCallExpression(call) ? call : undefined;
}

export class Needs {
  /** What runs before any call, in order: the entries of method tables, then variables and `init` functions. */
  readonly steps: Statement[] = [];
  /** Statements of native code that run as the module loads. */
  readonly effects = new Set<Statement>();
  /** The methods of classes that nothing mentions. */
  readonly unusedMethods = new Set<ts.Node>();
  private readonly references = new Map<Statement, Statement[]>();
  /** What a declaration brings with it, beyond what it refers to. */
  private readonly companions = new Map<Statement, Statement[]>();
  /** The package's and its dependencies' own steps, with the state that each can touch. */
  private readonly ownSteps = new Map<Statement, ReadonlySet<unknown>>();
  /** Library variables that other code assigns to. */
  private readonly exposed = new Set<Statement>();

  /** `start` initialises the whole program, and `roots` are all else that the package's index may call. */
  constructor(
    private readonly module: FlatModule,
    start: string,
    roots: readonly string[],
    private readonly variables: ReadonlySet<string>,
  ) {
    for (const statement of module.statements) if (statement.declares.length === 0) this.addEffect(statement);
    const own = this.bodyOf(start).flatMap((call) => this.addSteps(call));
    this.dropUnusedMethods([...roots.map((name) => this.declared(name)), ...own]);
    for (const [name, accessor] of module.declarations) {
      if (!/\$(?:set|cell)\d*$/.test(name)) continue;
      for (const variable of this.referencesOf(accessor)) this.exposed.add(variable);
    }
    for (const step of own) this.ownSteps.set(step, this.stateOf(this.reach([step])));
  }

  declared(name: string): Statement {
    return this.module.declarations.get(name) as Statement;
  }

  private bodyOf(name: string): readonly ts.Statement[] {
    return (this.declared(name).nodes[0] as ts.FunctionDeclaration).body?.statements ?? [];
  }

  private accompany(owners: Iterable<Statement | undefined>, companion: Statement): void {
    for (const owner of owners)
      if (owner) this.companions.set(owner, [...(this.companions.get(owner) ?? []), companion]);
  }

  private addEffect(statement: Statement): void {
    const call = isCompiled(statement.file) ? calleeOf(statement.nodes[0]) : undefined;
    const type =
      call && /(?:^|\.)(?:method|pointerMethod)\d*$/.test(call.expression.getText()) ? call.arguments[0] : undefined;
    if (type && ts.isIdentifier(type)) {
      this.steps.push(statement);
      return this.accompany([this.declared(type.text)], statement);
    }
    if (ts.isImportDeclaration(statement.nodes[0])) return;
    this.effects.add(statement);
    this.accompany(
      this.module.statements.filter(({ file }) => file === statement.file),
      statement,
    );
  }

  /** Divides one call of the program's start into steps, and gives those that are not the library's. */
  private addSteps(node: ts.Statement): Statement[] {
    const name = calleeOf(node)?.expression.getText() as string;
    const { file } = this.declared(name);
    // Each export calls its own part of the generated file.
    if (file === "goferry_exports.js") return [];
    const ofVariables = name.startsWith("initialize$vars");
    const groups: ts.Node[][] = [[]];
    for (const part of ofVariables ? this.bodyOf(name) : [node]) {
      groups[groups.length - 1].push(part);
      // A temporary ties all that follows it together.
      if (!groups[groups.length - 1].some(ts.isVariableStatement)) groups.push([]);
    }
    const steps = groups.filter((nodes) => nodes.length > 0).map((nodes) => ({ nodes, file, declares: [] }));
    this.steps.push(...steps);
    if (!file.startsWith("std/")) return steps;
    // As in the linker, a library variable is set if it is used, and an `init` function runs if its package is.
    const neighbours = this.module.statements.filter((other) => dirname(other.file) === dirname(file));
    for (const step of steps) {
      const set = step.nodes.flatMap(assignedIn).flatMap((variable) => this.module.declarations.get(variable) ?? []);
      this.accompany(ofVariables && set.length > 0 ? set : neighbours, step);
    }
    return [];
  }

  private referencesOf(statement: Statement): Statement[] {
    let found = this.references.get(statement);
    if (!found) {
      const names = new Set<string>();
      for (const root of statement.nodes) {
        walk(root, (node) => {
          if (ts.isIdentifier(node) && !namesProperty(node)) names.add(node.text);
          return !this.unusedMethods.has(node);
        });
      }
      this.references.set(statement, (found = [...names].flatMap((name) => this.module.declarations.get(name) ?? [])));
    }
    return found;
  }

  /** A struct's class has all the methods that were compiled. Only those whose names occur in live code stay. */
  private dropUnusedMethods(roots: readonly Statement[]): void {
    const methods = this.module.statements.flatMap(({ file, nodes: [node] }) => {
      const value =
        isCompiled(file) && ts.isVariableStatement(node) ? node.declarationList.declarations[0].initializer : node;
      return value && ts.isClassLike(value) && isCompiled(file) ? value.members.filter(ts.isMethodDeclaration) : [];
    });
    for (const method of methods) if (/^\w+$/.test(method.name.getText())) this.unusedMethods.add(method);
    for (let before = Infinity; this.unusedMethods.size < before;) {
      before = this.unusedMethods.size;
      const mentioned = new Set<string>();
      for (const root of [...this.reach(roots)].flatMap(({ nodes }) => nodes)) {
        walk(root, (node) => {
          if (ts.isStringLiteral(node) || (ts.isIdentifier(node) && namesProperty(node))) mentioned.add(node.text);
          return !this.unusedMethods.has(node);
        });
      }
      for (const method of methods) if (mentioned.has(method.name.getText())) this.unusedMethods.delete(method);
      this.references.clear();
    }
  }

  private reach(roots: Iterable<Statement>): Set<Statement> {
    const reached = new Set(roots);
    for (const statement of reached)
      for (const next of [...this.referencesOf(statement), ...(this.companions.get(statement) ?? [])])
        reached.add(next);
    return reached;
  }

  isVariable({ file, declares }: Statement): boolean {
    return declares.some((name) => this.variables.has(variableKey(file, name)));
  }

  /** The state through which an initialiser can affect this code: variables, and library packages with settings. */
  private stateOf(reached: ReadonlySet<Statement>): Set<unknown> {
    const state = new Set<unknown>();
    for (const statement of reached) {
      const inLibrary = statement.file.startsWith("std/");
      if (inLibrary && !settled.test(statement.file)) state.add(dirname(statement.file));
      else if (this.isVariable(statement) && (!inLibrary || this.exposed.has(statement))) state.add(statement);
    }
    return state;
  }

  /** All that some statements need, with every step that shares state with any of it. */
  of(roots: readonly Statement[]): Set<Statement> {
    const state = this.stateOf(this.reach(roots));
    const needed = new Set(roots);
    for (let before = -1; before < needed.size;) {
      before = needed.size;
      for (const [step, touched] of this.ownSteps) {
        if (needed.has(step) || ![...touched].some((each) => state.has(each))) continue;
        needed.add(step);
        for (const each of touched) state.add(each);
      }
    }
    return this.reach(needed);
  }

  /** All that runs where no bundler has dropped anything. */
  ofAll(roots: readonly Statement[]): Set<Statement> {
    return this.reach([...roots, ...this.ownSteps.keys()]);
  }
}
