import type { CheckedPackage, Entity, Func } from "../checker/index.js";
import type * as ast from "../parser/ast.js";
import type { SourceFile } from "../parser/source.js";

/** What the bindings read in the source of a package and its dependencies. Nothing is known of the bundled library's. */
export class Sources {
  private readonly packages: Map<string, CheckedPackage>;

  constructor(packages: readonly CheckedPackage[]) {
    this.packages = new Map(packages.map((checked) => [checked.pkg.path, checked]));
  }

  packageOf({ pkg }: Entity): CheckedPackage | undefined {
    return pkg && this.packages.get(pkg.path);
  }

  private fileOf(entity: Entity): ast.File | undefined {
    const { pos } = entity;
    const holds = ({ base, text }: SourceFile): boolean => pos >= base && pos <= base + text.length;
    return this.packageOf(entity)?.input.files.find(({ source }) => holds(source));
  }

  declarationOf({ origin }: Func): ast.FuncDecl | undefined {
    const found = this.fileOf(origin)?.decls.find((decl) => decl.kind === "FuncDecl" && decl.name.pos === origin.pos);
    return found as ast.FuncDecl | undefined;
  }

  /** The code on the line that declares an entity, from its name on. */
  lineOf(entity: Entity): string {
    const source = this.fileOf(entity)?.source;
    return source ? source.text.slice(entity.pos - source.base).split(/\n|\/[/*]/, 1)[0] : "";
  }

  /** The lines of the comments that end just above a declaration, or else of the one that ends its line. */
  private comments(declared: Entity): string[] {
    const entity = "origin" in declared ? declared.origin : declared;
    const file = this.fileOf(entity);
    if (!file) return [];
    const { source, comments } = file;
    const own = source.line(entity.pos);
    const before = source.text.slice(
      source.text.lastIndexOf("\n", entity.pos - source.base) + 1,
      entity.pos - source.base,
    );
    // A member on the line of its struct or interface has no comment of its own.
    if (before.includes("{")) return [];
    const lines: string[] = [];
    const after = comments.findIndex(({ pos }) => pos > entity.pos);
    for (let at = (after < 0 ? comments.length : after) - 1, line = own; at >= 0; at--) {
      const { pos, end, text } = comments[at];
      if (source.line(end - 1) !== line - 1 || !/^\s*\/[/*]/.test(source.lineText(source.line(pos)))) break;
      lines.unshift(...(text.startsWith("//") ? [text.slice(2)] : text.slice(2, -2).trim().split("\n")));
      line = source.line(pos);
    }
    const trailing = comments[after];
    const endsLine =
      trailing?.text.startsWith("//") && source.line(trailing.pos) === own && !this.lineOf(entity).includes("{");
    return lines.length === 0 && endsLine ? [trailing.text.slice(2)] : lines;
  }

  isMarkedAsync(func: Func): boolean {
    return this.comments(func).some((line) => line.trimEnd() === "goferry:async");
  }

  /** A declaration's comment as TypeScript's documentation, with its line end. */
  documentation(entity: Entity, indent = ""): string {
    const prose = this.comments(entity).filter((line) => !/^[a-z0-9]+:[a-z0-9]/.test(line));
    const text = prose.map((line) => line.replace(/^ /, "").replaceAll("*/", "*\\/")).join("\n");
    const lines = text
      .replace(/^\s*\n|\s+$/g, "")
      .replace(/^Deprecated: /m, "@deprecated ")
      .split("\n");
    if (lines.length === 1) return lines[0] && `${indent}/** ${lines[0]} */\n`;
    return ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"].map((line) => `${indent}${line}\n`).join("");
  }
}
