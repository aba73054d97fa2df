import { Node, Project, type SourceFile, SyntaxKind } from "ts-morph";

/** An import or a re-export, as written. */
export interface Edge {
  readonly specifier: string;
  /** The other module's names that it takes. `export *` has none. */
  readonly taken: readonly string[];
  /** For a re-export: the names that it gives, and where it lies, with its line break. */
  readonly reExport?: { readonly names: readonly string[] | "all"; readonly span: readonly [number, number] };
  /** Whether it imports a namespace and uses it other than by `name.member`. */
  readonly opaque?: boolean;
}

/** What one file's text says of its imports and exports. */
export interface Outline {
  readonly edges: readonly Edge[];
  /** The names that it declares and exports. */
  readonly own: readonly string[];
}

const project = new Project({ useInMemoryFileSystem: true, skipLoadingLibFiles: true });

function namespaceUses(file: SourceFile, namespace: Node): Pick<Edge, "taken" | "opaque"> {
  const taken = new Set<string>();
  let opaque = false;
  file.forEachDescendant((node) => {
    if (!Node.isIdentifier(node) || node === namespace || node.getText() !== namespace.getText()) return;
    const parent = node.getParentOrThrow();
    if (Node.isPropertyAccessExpression(parent) && parent.getExpression() === node) taken.add(parent.getName());
    else if (Node.isQualifiedName(parent) && parent.getLeft() === node) taken.add(parent.getRight().getText());
    else if (Node.isShorthandPropertyAssignment(parent) || !Node.hasName(parent) || parent.getNameNode() !== node)
      opaque = true;
  });
  return { taken: [...taken], opaque };
}

function importsOf(file: SourceFile): Edge[] {
  return file.getImportDeclarations().map((declaration) => {
    const namespace = declaration.getNamespaceImport();
    return {
      specifier: declaration.getModuleSpecifierValue(),
      ...(namespace
        ? namespaceUses(file, namespace)
        : { taken: declaration.getNamedImports().map((each) => each.getName()) }),
    };
  });
}

function declaredBy(statement: Node): string[] {
  if (!Node.isModifierable(statement) || !statement.hasModifier(SyntaxKind.ExportKeyword)) return [];
  if (!Node.isVariableStatement(statement)) return Node.hasName(statement) ? [statement.getName()] : [];
  return statement
    .getDeclarations()
    .flatMap((each) => [each, ...each.getNameNode().getDescendantsOfKind(SyntaxKind.BindingElement)])
    .flatMap((each) => (Node.isIdentifier(each.getNameNode()) ? [each.getName()] : []));
}

export function outlineOf(text: string): Outline {
  const file = project.createSourceFile("module.ts", text, { overwrite: true });
  const edges = importsOf(file);
  const own = file.getStatements().flatMap(declaredBy);
  for (const declaration of file.getExportDeclarations()) {
    const [specifier, listed] = [declaration.getModuleSpecifierValue(), declaration.getNamedExports()];
    const namespace = declaration.getNamespaceExport()?.getName();
    const names = namespace ? [namespace] : listed.map((each) => each.getAliasNode()?.getText() ?? each.getName());
    if (specifier === undefined) own.push(...names);
    else {
      const end = declaration.getEnd();
      const span = [declaration.getStart(), text[end] === "\n" ? end + 1 : end] as const;
      const all = !namespace && declaration.isNamespaceExport();
      edges.push({
        specifier,
        taken: listed.map((each) => each.getName()),
        reExport: { names: all ? "all" : names, span },
      });
    }
  }
  return { edges, own };
}
