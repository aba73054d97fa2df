// Takes out of a package the code that uses what goferry lacks, so that the rest does what it did.
import type * as ast from "../parser/ast.js";
import { inspect, mapChildren } from "../parser/walk.js";
import { underlying } from "./basics.js";
import { unparen } from "./expr-string.js";
import type { CheckedPackage, Lack } from "./info.js";
import { findMember } from "./type-system/members.js";
import { receiverBase } from "./declarations/signatures.js";
import { universe } from "./universe.js";

const encloses = (span: ast.Span, lack: Lack): boolean => span.pos <= lack.pos && lack.pos < span.end;

const declares = (statement: ast.Stmt): boolean =>
  statement.kind === "Labeled"
    ? declares(statement.body)
    : statement.kind === "DeclStmt" || (statement.kind === "Assign" && statement.op === ":=");

function receiverName(receiver: ast.Field): string {
  const base = receiverBase(receiver.type);
  const name = base.kind === "Index" ? base.x : base;
  return name.kind === "Ident" ? name.name : "";
}

/** A statement becomes a fatal error. A declaration is withdrawn, unless the program could tell; then its error stays. */
export class Pruner {
  changed = false;
  /** Those that are still in the code. */
  private lacks: readonly Lack[];

  constructor(
    private readonly checked: CheckedPackage,
    private readonly withdrawn: Map<string, string>,
  ) {
    this.lacks = checked.lacks.toSorted((a, b) => a.pos - b.pos);
  }

  file(file: ast.File): ast.File {
    const decls = file.decls.flatMap((given): ast.Decl[] => {
      const decl = this.inside(given);
      if (decl.kind === "FuncDecl") return this.withdrawsFunction(decl) ? [] : [decl];
      const specs =
        decl.keyword === "const" ? this.constants(decl) : decl.specs.filter((it) => !this.withdrawsSpec(it));
      return [{ ...decl, specs }];
    });
    return { ...file, decls };
  }

  private lackIn(span: ast.Span): Lack | undefined {
    return this.lacks.find((lack) => encloses(span, lack));
  }

  /** Prunes the lists of statements within a node. */
  private inside<T extends ast.Node>(given: T): T {
    const node: ast.Node = given;
    if (!this.lackIn(node)) return given;
    if (node.kind === "Block") return { ...given, statements: this.statements(node.statements) };
    if (node.kind === "CaseClause" || node.kind === "CommClause") {
      const head = mapChildren({ ...node, statements: [] }, (child) => this.inside(child));
      return { ...given, ...head, statements: this.statements(node.statements) };
    }
    const copy = mapChildren(node, (child) => this.inside(child));
    if (copy.kind === "If" && copy.else && this.lackIn(copy.else)) {
      const { pos, end } = copy.else;
      return { ...given, ...copy, else: { kind: "Block", pos, end, statements: [this.fatal(copy.else)] } };
    }
    if (copy.kind === "Switch" || copy.kind === "TypeSwitch")
      return { ...given, ...copy, clauses: this.clauses(copy.clauses) };
    return copy as T;
  }

  private statements(list: readonly ast.Stmt[]): ast.Stmt[] {
    const kept: ast.Stmt[] = [];
    for (const [index, given] of list.entries()) {
      const statement = this.inside(given);
      const isLost = this.lackIn(statement) !== undefined;
      kept.push(isLost ? this.fatal(statement) : statement);
      // Only `goto` can reach the rest, and none jumps over a variable's declaration.
      if (isLost && (declares(statement) || !list.slice(index + 1).some(({ kind }) => kind === "Labeled"))) {
        this.remove({ pos: given.pos, end: list.at(-1)!.end });
        break;
      }
    }
    return kept;
  }

  /** Cases are tried in order, so those before the one that we cannot try still work. */
  private clauses(clauses: readonly ast.CaseClause[]): readonly ast.CaseClause[] {
    const index = clauses.findIndex((clause) => this.lackIn(clause));
    const before = clauses.slice(0, index);
    if (index < 0 || before.some(({ list }) => !list)) return clauses;
    const { pos, end } = clauses[index];
    const statements = [this.fatal({ kind: "Empty", pos, end })];
    this.remove({ pos, end: clauses.at(-1)!.end });
    return [...before, { ...clauses[index], list: undefined, statements }];
  }

  private fatal(statement: ast.Stmt): ast.Stmt {
    if (statement.kind === "Labeled") return { ...statement, body: this.fatal(statement.body) };
    const cause = this.lackIn(statement)!;
    this.remove(statement);
    return { kind: "Unsupported", pos: statement.pos, end: statement.end, cause };
  }

  private remove(span: ast.Span): void {
    this.lacks = this.lacks.filter((lack) => !encloses(span, lack));
    this.changed = true;
  }

  private withdraw(span: ast.Span, names: readonly string[], thing: string | undefined): boolean {
    // Without its declaration, a name such as `max` would mean the predeclared one.
    if (!thing || names.some((name) => universe.lookup(name))) return false;
    for (const name of names) if (name !== "_") this.withdrawn.set(name, thing);
    this.remove(span);
    return true;
  }

  private withdrawsFunction(decl: ast.FuncDecl): boolean {
    const { receiver, name } = decl;
    const thing = this.lackIn(decl)?.thing;
    if (!receiver) return this.withdraw(decl, [name.name], thing);
    const holder = receiverName(receiver);
    const lost = this.withdrawn.get(holder);
    if (!lost && thing && this.hidesMember(holder, name.name)) return false;
    return this.withdraw(decl, [`${holder}.${name.name}`], lost ?? thing);
  }

  /** Whether an embedded field has a member that would take the method's place. */
  private hidesMember(holder: string, name: string): boolean {
    const { pkg } = this.checked;
    const entity = pkg.lookup(holder);
    const shape = entity?.kind === "typeName" ? underlying(entity.type) : undefined;
    return shape?.kind === "struct" && shape.fields.some((it) => it.embedded && findMember(it.type, name, pkg));
  }

  private withdrawsSpec(spec: ast.GenDecl["specs"][number]): boolean {
    const thing = this.lackIn(spec)?.thing;
    if (!thing || spec.kind === "ImportSpec") return false;
    if (spec.kind === "TypeSpec") return this.withdraw(spec, [spec.name.name], thing);
    const names = spec.names.map(({ name }) => name);
    return !spec.values.some((value) => this.acts(value)) && this.withdraw(spec, names, thing);
  }

  /** A line without values repeats the one before, and every line counts for `iota`. */
  private constants(decl: ast.GenDecl): ast.ValueSpec[] {
    let thing: string | undefined;
    return (decl.specs as readonly ast.ValueSpec[]).map((spec) => {
      if (spec.values.length > 0) thing = this.lackIn(spec)?.thing;
      const names = spec.names.map(({ name }) => name);
      if (!this.withdraw(spec, names, thing)) return spec;
      const blank: ast.Ident = { ...spec.names[0], name: "_" };
      const zero: ast.BasicLit = { kind: "BasicLit", pos: blank.pos, end: blank.end, literal: "int", text: "0" };
      return { ...spec, names: [blank], type: undefined, values: [zero] };
    });
  }

  /** Whether an initialiser may do more than give a value. */
  private acts(value: ast.Expr): boolean {
    let found = false;
    inspect(value, (node) => {
      found ||=
        node.kind === "Call" ? !this.onlyComputes(unparen(node.fun)) : node.kind === "Unary" && node.op === "<-";
      return node.kind !== "FuncLit";
    });
    return found;
  }

  /** Whether calling this is a conversion or an allocation. The syntax must tell where the type is one that we lack. */
  private onlyComputes(fun: ast.Expr): boolean {
    const mode = this.checked.info.types.get(fun)?.mode;
    if (mode === "builtin") return fun.kind !== "Ident" || fun.name !== "copy";
    return mode ? mode === "type" : fun.kind === "Star" || fun.kind.endsWith("Type");
  }
}
