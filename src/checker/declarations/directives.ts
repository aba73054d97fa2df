import type * as ast from "../../parser/ast.js";
import { stringValue } from "../../parser/literals.js";
import { inspect } from "../../parser/walk.js";
import { Class, isBasic, isInvalid, isOfClass, underlying } from "../basics.js";
import type { Env } from "../env.js";
import { say } from "../messages.js";
import type { Type } from "../types.js";

const functionDirective =
  /^\/\/go:(?:noinline|nosplit|noescape|norace|nocheckptr|nointerface|uintptrescapes|uintptrkeepalive|registerparams|cgo_unsafe_args)(?:\s|$)/;
const runtimeDirective = /^\/\/go:(?:systemstack|nowritebarrier|nowritebarrierrec|yeswritebarrierrec)(?=\s|$)/;
const cgoDirective = /^\/\/go:cgo_(?:ldflag|export_\w+|import_static|dynamic_linker)\s/;
const versionConstraint = /^\/\/go:build .*\bgo1\.\d+/;

/** Whether the file sets its own language version. */
export function declaresVersion(file: ast.File): boolean {
  return file.comments.some(({ pos, text }) => pos < file.packageName.pos && versionConstraint.test(text));
}

/** Most directives mean nothing to goferry, but Go refuses a program that misplaces them. */
export function checkDirectives(env: Env, file: ast.File): void {
  const { source, decls, packageName } = file;
  let next = 0;
  for (const comment of file.comments) {
    const { pos, text } = comment;
    if (!text.startsWith("//go:")) continue;
    while (next < decls.length && decls[next].end <= pos) next++;
    const following = pos > (file.imports.at(-1) ?? packageName).pos ? decls.at(next) : undefined;
    const beforeFunction = following?.kind === "FuncDecl" && pos < following.pos;
    const alone = source.lineText(source.line(pos)).trimStart().startsWith("//");
    const misplaced = /^\/\/go:build\s/.test(text)
      ? pos > packageName.pos
      : functionDirective.test(text) && !beforeFunction;
    const at = { pos: pos + "//".length, end: comment.end };
    if (!alone || misplaced) env.error(at, "misplaced compiler directive");
    else if (/^\/\/go:embed(?:\s|$)/.test(text)) checkEmbed(env, file, text, at, following);
    else if (env.checker.input.standard) continue;
    else if (runtimeDirective.test(text)) env.error(at, `${runtimeDirective.exec(text)?.[0]} only allowed in runtime`);
    else if (cgoDirective.test(text)) env.error(at, `${text} only allowed in cgo-generated code`);
  }
}

function checkEmbed(env: Env, file: ast.File, text: string, at: ast.Span, decl: ast.Decl | undefined): void {
  if (text.trim() === "//go:embed") return env.error(at, "usage: //go:embed pattern...");
  const spec = decl && variableAfter(decl, at);
  if (!spec) return env.error(at, "misplaced go:embed directive");
  if (!file.imports.some(({ path }) => stringValue(path.text) === "embed")) {
    return env.error(at, 'go:embed requires import "embed" (or import _ "embed", if package is not used)');
  }
  if (spec.names.length > 1) return env.error(at, "go:embed cannot apply to multiple vars");
  if (spec.values.length > 0) return env.error(at, "go:embed cannot apply to var with initializer");
  if (decl.kind === "FuncDecl" || !decl.specs.includes(spec))
    return env.error(at, "go:embed cannot apply to var inside func");
  env.requireVersion(at, 16, "go:embed");
  env.later(() => {
    const variable = env.info.defs.get(spec.names[0]);
    if (variable?.kind !== "var" || canHoldFiles(variable.type)) return;
    env.error(spec.names[0], say`go:embed cannot apply to var of type ${variable.type}`);
  });
}

/** The variable declaration that is the first thing after a place. */
function variableAfter(decl: ast.Decl, place: ast.Span): ast.ValueSpec | undefined {
  let first: ast.Node | undefined;
  let spec: ast.ValueSpec | undefined;
  inspect(decl, (node) => {
    if (spec || node.end <= place.pos || (first && node.pos > first.pos)) return false;
    if (node.pos > place.pos) first ??= node;
    if (node.kind !== "GenDecl" || node.keyword !== "var") return true;
    const candidate = node.specs.find(({ end }) => end > place.pos);
    if (candidate?.kind === "ValueSpec" && candidate.pos > place.pos) spec = candidate;
    return !spec;
  });
  return spec;
}

function canHoldFiles(type: Type): boolean {
  const under = underlying(type);
  if (type.kind === "named" && type.object.pkg?.path === "embed") return type.object.name === "FS";
  return isInvalid(type) || isOfClass(type, Class.string) || (under.kind === "slice" && isBasic(under.elem, "uint8"));
}
