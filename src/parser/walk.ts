import type { Node } from "./ast.js";

type ChildKeys = { readonly [Kind in Node["kind"]]: readonly (keyof Extract<Node, { kind: Kind }>)[] };

/** The properties of each kind that hold nodes, in source order. */
const childKeys: ChildKeys = {
  Ident: [],
  BasicLit: [],
  CompositeLit: ["type", "elements"],
  KeyValue: ["key", "value"],
  FuncLit: ["type", "body"],
  Paren: ["x"],
  Selector: ["x", "name"],
  Index: ["x", "indices"],
  SliceExpr: ["x", "low", "high", "max"],
  TypeAssert: ["x", "type"],
  Call: ["fun", "args"],
  Star: ["x"],
  Unary: ["x"],
  Binary: ["x", "y"],
  Ellipsis: ["elem"],
  ArrayType: ["length", "elem"],
  SliceType: ["elem"],
  StructType: ["fields"],
  FuncType: ["params", "results"],
  InterfaceType: ["elements"],
  MapType: ["key", "elem"],
  ChanType: ["elem"],
  BadExpr: [],
  DeclStmt: ["decl"],
  Empty: [],
  Unsupported: [],
  Labeled: ["label", "body"],
  ExprStmt: ["x"],
  Send: ["channel", "value"],
  IncDec: ["x"],
  Assign: ["lhs", "rhs"],
  Go: ["call"],
  Defer: ["call"],
  Return: ["results"],
  Branch: ["label"],
  Block: ["statements"],
  If: ["init", "condition", "then", "else"],
  Switch: ["init", "tag", "clauses"],
  TypeSwitch: ["init", "binding", "x", "clauses"],
  Select: ["clauses"],
  For: ["init", "condition", "post", "body"],
  Range: ["key", "value", "extra", "x", "body"],
  Field: ["names", "type", "tag"],
  CaseClause: ["list", "statements"],
  CommClause: ["comm", "statements"],
  ImportSpec: ["name", "path"],
  ValueSpec: ["names", "type", "values"],
  TypeSpec: ["name", "typeParams", "type"],
  GenDecl: ["specs"],
  FuncDecl: ["receiver", "name", "typeParams", "type", "body"],
  File: ["packageName", "imports", "decls"],
};

/** Visits the direct children of a node in source order. */
export function forEachChild(node: Node, visit: (child: Node) => void): void {
  const properties = node as unknown as Record<string, Node | Node[] | undefined>;
  for (const key of childKeys[node.kind]) {
    const child = properties[key];
    if (Array.isArray(child)) for (const element of child) visit(element);
    else if (child) visit(child);
  }
}

/** A copy of a node, with what `change` makes of each direct child. */
export function mapChildren<T extends Node>(node: T, change: (child: Node) => Node): T {
  const copy = { ...node } as unknown as Record<string, Node | Node[] | undefined>;
  for (const key of childKeys[node.kind]) {
    const child = copy[key];
    copy[key] = Array.isArray(child) ? child.map(change) : child && change(child);
  }
  return copy as unknown as T;
}

/** Visits a node and all below it, parents first, without recursion. Returning false skips a node's children. */
export function inspect(root: Node, visit: (node: Node) => boolean | void): void {
  const pending = [root];
  const children: Node[] = [];
  const collect = (child: Node): void => void children.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    forEachChild(node, collect);
    while (children.length > 0) pending.push(children.pop()!);
  }
}
