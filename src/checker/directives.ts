import type * as ast from "../parser/ast.js";
import type { Env } from "./env.js";

const functionDirective =
  /^\/\/go:(?:noinline|nosplit|noescape|norace|nocheckptr|nointerface|uintptrescapes|uintptrkeepalive|registerparams|cgo_unsafe_args)(?:\s|$)/;
const runtimeDirective = /^\/\/go:(?:systemstack|nowritebarrier|nowritebarrierrec|yeswritebarrierrec)(?=\s|$)/;
const cgoDirective = /^\/\/go:cgo_(?:ldflag|export_\w+|import_static|dynamic_linker)\s/;
const versionConstraint = /^\/\/go:build .*\bgo1\.\d+/;

/** Whether the file sets its own language version. */
export function declaresVersion(file: ast.File): boolean {
  return file.comments.some(({ pos, text }) => pos < file.packageName.pos && versionConstraint.test(text));
}

/** These directives mean nothing to goferry, but Go refuses a program that misplaces them. */
export function checkDirectives(env: Env, file: ast.File): void {
  const { source, decls, packageName } = file;
  let next = 0;
  for (const comment of file.comments) {
    const { pos, text } = comment;
    if (!text.startsWith("//go:")) continue;
    while (next < decls.length && decls[next].end <= pos) next++;
    const following = decls.at(next);
    const beforeFunction =
      following?.kind === "FuncDecl" && pos < following.pos && pos > (file.imports.at(-1) ?? packageName).pos;
    const alone = source.lineText(source.line(pos)).trimStart().startsWith("//");
    const misplaced = /^\/\/go:build\s/.test(text)
      ? pos > packageName.pos
      : functionDirective.test(text) && !beforeFunction;
    const at = { pos: pos + "//".length, end: comment.end };
    if (!alone || misplaced) env.error(at, "misplaced compiler directive");
    else if (env.checker.input.standard) continue;
    else if (runtimeDirective.test(text)) env.error(at, `${runtimeDirective.exec(text)?.[0]} only allowed in runtime`);
    else if (cgoDirective.test(text)) env.error(at, `${text} only allowed in cgo-generated code`);
  }
}
