import type * as ast from "./ast.js";
import { declaredNames, freeUses } from "./free-names.js";
import { stringValue } from "./literals.js";
import { parse, type Parsed } from "./parse.js";
import type { SourceFile } from "./source.js";

/** The import path of the standard package called `name`; `member` chooses between packages of one name. */
export type PackageForName = (name: string, member: string) => string | undefined;

/**
 * Parses statements, declarations or a whole file, and adds `package main`, `func main` and imports as needed.
 * The additions are nodes and not text, so every position refers to what was typed.
 */
export function parseSnippet(source: SourceFile, packageForName: PackageForName): Parsed {
  const { file: typed, diagnostics, statements } = parse(source, true);
  let file = typed;
  if (typed.packageName.name === "") {
    const hasMain = typed.decls.some((decl) => decl.kind === "FuncDecl" && !decl.receiver && decl.name.name === "main");
    const hoisted = hasMain ? new Set(statements.filter(isDeclaration)) : neededByFunctions(typed.decls, statements);
    const body = statements.filter(
      (statement) => statement.kind !== "Empty" && !hoisted.has(statement as ast.DeclStmt),
    );
    const decls = [...typed.decls, ...[...hoisted].map(({ decl }) => decl)].sort((a, b) => a.pos - b.pos);
    if (!hasMain) decls.push(mainFunction(typed, body));
    else if (body.length > 0 && diagnostics.length === 0) {
      const { pos, end } = body[0];
      diagnostics.push({ pos, end, message: "syntax error: non-declaration statement outside function body" });
    }
    file = { ...typed, packageName: { ...typed.packageName, name: "main" }, decls };
  }
  return { file: { ...file, imports: [...file.imports, ...missingImports(file, packageForName)] }, diagnostics };
}

/** The space and comments before a package clause. Each alternative can match in only one way. */
export function hasPackageClause(text: string): boolean {
  const piece = /\s+|\/\/[^\n]*|\/\*[^]*?\*\/|^#![^\n]*/y;
  let end = 0;
  while (piece.test(text)) end = piece.lastIndex;
  return /^package\b/.test(text.slice(end, end + 8));
}

function isDeclaration(statement: ast.Stmt): statement is ast.DeclStmt {
  return statement.kind === "DeclStmt";
}

/** A declaration stays in `main`, in its order among the statements, unless a function needs it at package level. */
function neededByFunctions(functions: readonly ast.Decl[], statements: readonly ast.Stmt[]): Set<ast.DeclStmt> {
  const declaring = new Map<string, ast.DeclStmt>();
  for (const statement of statements.filter(isDeclaration)) {
    for (const name of declaredNames(statement)) declaring.set(name, statement);
  }
  const needed = new Set<ast.DeclStmt>();
  const pending = [...functions];
  for (let decl = pending.pop(); decl; decl = pending.pop()) {
    for (const { name } of freeUses(decl)) {
      const statement = declaring.get(name.name);
      if (!statement || needed.has(statement)) continue;
      needed.add(statement);
      pending.push(statement.decl);
    }
  }
  return needed;
}

function mainFunction(file: ast.File, statements: ast.Stmt[]): ast.FuncDecl {
  const { pos, end } = file;
  return {
    kind: "FuncDecl",
    pos,
    end,
    receiver: undefined,
    name: { kind: "Ident", pos, end: pos, name: "main" },
    typeParams: [],
    type: { kind: "FuncType", pos, end: pos, params: [], results: [] },
    body: { kind: "Block", pos, end, statements },
  };
}

/** Each has the position of its first use. */
function missingImports(file: ast.File, packageForName: PackageForName): ast.ImportSpec[] {
  const known = new Set([...file.imports.map(importName), ...file.decls.flatMap(declaredNames)]);
  const added: ast.ImportSpec[] = [];
  for (const { name: qualifier, member } of file.decls.flatMap(freeUses)) {
    const path = member && !known.has(qualifier.name) && packageForName(qualifier.name, member);
    if (!path) continue;
    known.add(qualifier.name);
    const { pos, end } = qualifier;
    added.push({
      kind: "ImportSpec",
      pos,
      end,
      name: undefined,
      path: { kind: "BasicLit", pos, end, literal: "string", text: `"${path}"` },
    });
  }
  return added;
}

function importName({ name, path }: ast.ImportSpec): string {
  return (
    name?.name ??
    stringValue(path.text)
      .replace(/\/v\d+$/, "")
      .replace(/.*\//, "")
  );
}
