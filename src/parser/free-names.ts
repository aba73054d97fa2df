import type * as ast from "./ast.js";
import { forEachChild, inspect } from "./walk.js";

export interface Use {
  readonly name: ast.Ident;
  /** What is selected from the name, as in `name.member`. */
  readonly member: string | undefined;
}

/** The names that a declaration or statement adds to the block it stands in. */
export function declaredNames(node: ast.Node): string[] {
  switch (node.kind) {
    case "DeclStmt":
      return declaredNames(node.decl);
    case "Labeled":
      return declaredNames(node.body);
    case "GenDecl":
      return node.specs.flatMap((spec) => namesOf(spec.kind === "ValueSpec" ? spec.names : [spec.name]));
    case "FuncDecl":
      return node.receiver ? [] : [node.name.name];
    case "Assign":
      return node.op === ":=" ? namesOf(node.lhs) : [];
    default:
      return [];
  }
}

function namesOf(list: readonly (ast.Expr | undefined)[]): string[] {
  return list.flatMap((x) => (x?.kind === "Ident" ? [x.name] : []));
}

/** The uses of names that the declaration does not itself declare, judged from syntax alone. */
export function freeUses(decl: ast.Decl | ast.Block): Use[] {
  const scopes = new Map<string, ast.Span[]>();
  const declare = (names: string[], pos: number, end: number): void => {
    for (const name of names) scopes.set(name, [...(scopes.get(name) ?? []), { pos, end }]);
  };
  const members = new Map<ast.Node, string>();
  const notUses = new Set<ast.Node>();
  const uses: Use[] = [];
  inspect(decl, (node) => {
    forEachChild(node, (child) => declare(declaredNames(child), child.end, node.end));
    if (node.kind === "Selector") members.set(node.x, node.name.name);
    for (const name of declaringNames(node)) notUses.add(name);
    if ((node.kind === "FuncDecl" || node.kind === "FuncLit") && node.body) {
      const receiver = node.kind === "FuncDecl" && node.receiver ? [node.receiver] : [];
      const fields = [...receiver, ...node.type.params, ...node.type.results];
      declare(namesOf(fields.flatMap((field) => field.names)), node.body.pos, node.end);
    }
    if (node.kind === "Range" && node.define) declare(namesOf([node.key, node.value]), node.body.pos, node.end);
    if (node.kind === "TypeSwitch") declare(namesOf([node.binding]), node.x.end, node.end);
    if (node.kind !== "Ident" || notUses.has(node)) return;
    if (scopes.get(node.name)?.some(({ pos, end }) => pos <= node.pos && node.pos < end)) return;
    uses.push({ name: node, member: members.get(node) });
  });
  return uses;
}

/** The children that spell a name without referring to anything in scope. */
function declaringNames(node: ast.Node): readonly ast.Node[] {
  switch (node.kind) {
    case "Selector":
    case "FuncDecl":
    case "TypeSpec":
      return [node.name];
    case "Field":
    case "ValueSpec":
      return node.names;
    case "Assign":
      return node.op === ":=" ? node.lhs : [];
    case "Range":
      return node.define ? [node.key, node.value].filter((x) => x !== undefined) : [];
    default:
      return [];
  }
}
