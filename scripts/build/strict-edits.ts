// A team that vendors a built project compiles it with its own flags. Our TypeScript is written without two of them, so
// the copy gets what they ask for: `noUncheckedIndexedAccess` an assertion at each index, and `erasableSyntaxOnly` plain fields.
import { join } from "node:path";
import ts from "typescript";
import type { Edit } from "../../src/compiler/support.js";
import { root } from "./files.js";

class Editor {
  readonly edits: Edit[] = [];

  constructor(private readonly checker: ts.TypeChecker) {}

  visit(node: ts.Node): void {
    ts.forEachChild(node, (child) => this.visit(child));
    if (ts.isConstructorDeclaration(node)) this.declareFields(node);
    if (ts.isBindingElement(node) && this.mayBeAbsent(node)) this.edits.push([node.end, node.end, " = undefined!"]);
    if ((ts.isElementAccessExpression(node) || ts.isPropertyAccessExpression(node)) && this.isUnchecked(node))
      this.edits.push([node.end, node.end, "!"]);
  }

  private hasMember(holder: ts.Type, name: string): boolean {
    return this.checker.getApparentType(this.checker.getNonNullableType(holder)).getProperty(name) !== undefined;
  }

  private admitsUndefined(node: ts.Node): boolean {
    const type = this.checker.getTypeAtLocation(node);
    const loose = ts.TypeFlags.Undefined | ts.TypeFlags.Any | ts.TypeFlags.Unknown;
    return (type.isUnion() ? type.types : [type]).some(({ flags }) => flags & loose);
  }

  private isUnchecked(node: ts.ElementAccessExpression | ts.PropertyAccessExpression): boolean {
    const { parent } = node;
    const operator = ts.isBinaryExpression(parent) && parent.left === node ? parent.operatorToken.getText() : "";
    const needsNothing =
      ts.isNonNullExpression(parent) || ts.isDeleteExpression(parent) || /^(?:=|\?\?=?|[!=]==)$/.test(operator);
    if (needsNothing || ts.isOptionalChain(node) || ts.isExpressionWithTypeArguments(parent)) return false;
    const holder = this.checker.getTypeAtLocation(node.expression);
    if (ts.isPropertyAccessExpression(node))
      return ts.isIdentifier(node.name) && !this.hasMember(holder, node.name.text) && !this.admitsUndefined(node);
    const key = this.checker.getTypeAtLocation(node.argumentExpression);
    const known = (key.isUnion() ? key.types : [key]).every(
      (each) => each.isLiteral() && this.hasMember(holder, `${each.value}`),
    );
    return (
      !known && !(key.flags & (ts.TypeFlags.TypeParameter | ts.TypeFlags.UniqueESSymbol)) && !this.admitsUndefined(node)
    );
  }

  private mayBeAbsent(node: ts.BindingElement): boolean {
    const { parent } = node;
    if (node.initializer || node.dotDotDotToken) return false;
    const name = ts.isArrayBindingPattern(parent)
      ? `${parent.elements.indexOf(node)}`
      : (node.propertyName ?? node.name).getText();
    const { initializer } = parent.parent;
    const holder = this.checker.getTypeAtLocation(
      initializer && ts.isVariableDeclaration(parent.parent) ? initializer : parent,
    );
    return !this.hasMember(holder, name) && !this.admitsUndefined(node.name);
  }

  private declareFields(constructor: ts.ConstructorDeclaration): void {
    const properties = constructor.parameters.filter((parameter) =>
      ts.isParameterPropertyDeclaration(parameter, constructor),
    );
    if (properties.length === 0 || !constructor.body) return;
    const fields = properties.map((parameter) => {
      const { name, type, questionToken } = parameter;
      const modifiers = parameter.getText().slice(0, name.getStart() - parameter.getStart());
      this.edits.push([parameter.getStart(), name.getStart(), ""]);
      const declared = type?.getText() ?? this.checker.typeToString(this.checker.getTypeAtLocation(name));
      return `\n  declare ${modifiers.replace("override ", "")}${name.getText()}${questionToken ? "?" : ""}: ${declared};`;
    });
    this.edits.push([constructor.pos, constructor.pos, fields.join("")]);
    const { body } = constructor;
    const after = body.statements.find((statement) => /^super\(/.test(statement.getText()))?.end ?? body.getStart() + 1;
    const stores = properties.map(({ name }) => `\n    this.${name.getText()} = ${name.getText()};`);
    this.edits.push([after, after, stores.join("") + (body.statements.length === 0 ? "\n  " : "")]);
  }
}

/** The edits of each file, in order, by its path in a built project. */
export function strictEdits(paths: readonly string[]): Record<string, Edit[]> {
  const fileOf = (path: string): string => join(root, path.startsWith("runtime/") ? "src" : "", path);
  const options = {
    target: "es2022",
    module: "esnext",
    moduleResolution: "bundler",
    strict: true,
    types: [],
    lib: ["es2023"],
  };
  const program = ts.createProgram(paths.map(fileOf), ts.convertCompilerOptionsFromJson(options, root).options);
  const checker = program.getTypeChecker();
  return Object.fromEntries(
    paths.map((path) => {
      const editor = new Editor(checker);
      editor.visit(program.getSourceFile(fileOf(path)) as ts.SourceFile);
      return [path, editor.edits.sort(([a], [b]) => a - b)];
    }),
  );
}
