// Reads a flattened project as top-level statements that refer to each other.
import { ts } from "ts-morph";
import { fileNamedIn } from "./bundle.js";

export interface Statement {
  readonly nodes: readonly ts.Node[];
  /** The file of the project that it came from. */
  readonly file: string;
  readonly declares: readonly string[];
}

export class FlatModule {
  readonly source: ts.SourceFile;
  readonly statements: Statement[] = [];
  /** From each name that the entry exports to the top-level name behind it. */
  readonly exports = new Map<string, string>();
  readonly declarations = new Map<string, Statement>();
  /** The top-level names that change after their declaration. */
  readonly assigned = new Set<string>();

  constructor(code: string) {
    this.source = ts.createSourceFile("index.js", code, ts.ScriptTarget.ESNext, true);
    let file = "";
    for (const node of this.source.statements) {
      file = fileNamedIn(code.slice(node.pos, node.getStart())) ?? file;
      if (ts.isExportDeclaration(node)) {
        for (const { name, propertyName = name } of (node.exportClause as ts.NamedExports).elements)
          this.exports.set(name.text, propertyName.text);
        continue;
      }
      const statement = { nodes: [node], file, declares: declaredBy(node) };
      this.statements.push(statement);
      for (const name of statement.declares) this.declarations.set(name, statement);
    }
    for (const name of assignedIn(this.source)) this.assigned.add(name);
  }
}

function boundNames(name: ts.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return [...name.elements].flatMap((element) => (ts.isBindingElement(element) ? boundNames(element.name) : []));
}

function declaredBy(node: ts.Statement): string[] {
  if (ts.isVariableStatement(node)) return node.declarationList.declarations.flatMap(({ name }) => boundNames(name));
  if (ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node)) return node.name ? [node.name.text] : [];
  const bindings = ts.isImportDeclaration(node) ? node.importClause?.namedBindings : undefined;
  if (!bindings) return [];
  return ts.isNamespaceImport(bindings) ? [bindings.name.text] : bindings.elements.map(({ name }) => name.text);
}

/** Visits a tree, but not below a node for which `visit` gives false. */
export function walk(node: ts.Node, visit: (node: ts.Node) => boolean | void): void {
  if (visit(node) !== false) ts.forEachChild(node, (child) => walk(child, visit));
}

/** Whether an identifier is the name of a property, and so refers to no variable. */
export function namesProperty(node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isBindingElement(parent)) return parent.propertyName === node;
  const hasKey =
    ts.isPropertyAccessExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isClassElement(parent) ||
    ts.isObjectLiteralElement(parent);
  return hasKey && !ts.isShorthandPropertyAssignment(parent) && parent.name === node;
}

/** The variables that a tree assigns to by name. */
export function assignedIn(root: ts.Node): string[] {
  const names: string[] = [];
  const note = (target: ts.Node): void =>
    walk(target, (node) => {
      if (ts.isIdentifier(node)) names.push(node.text);
      return !ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node);
    });
  walk(root, (node) => {
    const kind = ts.isBinaryExpression(node) ? node.operatorToken.kind : ts.SyntaxKind.Unknown;
    if (kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment)
      note((node as ts.BinaryExpression).left);
    const unary = ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node) ? node : undefined;
    if (unary?.operator === ts.SyntaxKind.PlusPlusToken || unary?.operator === ts.SyntaxKind.MinusMinusToken)
      note(unary.operand);
    if ((ts.isForOfStatement(node) || ts.isForInStatement(node)) && !ts.isVariableDeclarationList(node.initializer))
      note(node.initializer);
  });
  return names;
}

/** Whether every bundler can see that evaluating an expression does nothing. */
export function isInert(node: ts.Node): boolean {
  if (ts.isFunctionLike(node)) return !node.name || !ts.isComputedPropertyName(node.name);
  if (ts.isIdentifier(node) || ts.isLiteralExpression(node) || ts.isToken(node)) return true;
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(isInert);
  if (ts.isObjectLiteralExpression(node)) return node.properties.every(isInert);
  if (ts.isPropertyAssignment(node)) return !ts.isComputedPropertyName(node.name) && isInert(node.initializer);
  if (ts.isClassExpression(node)) return !node.heritageClauses && node.members.every(isInert);
  if (ts.isPrefixUnaryExpression(node)) return ts.isLiteralExpression(node.operand);
  return ts.isShorthandPropertyAssignment(node);
}

export function yields(root: ts.Node): boolean {
  let found = false;
  walk(root, (node) => {
    found ||= ts.isYieldExpression(node);
    return !ts.isFunctionLike(node);
  });
  return found;
}
