import type * as ast from "../../parser/ast.js";
import { stringValue } from "../../parser/literals.js";
import type { Env } from "../env.js";
import { reportLack } from "../lacks.js";

/** The name by which Go's linker knows a package's function or variable. */
export function defaultLinkName(path: string, name: string): string {
  return `${path.replace(/\.(?=[^/]*$)/g, "%2e")}.${name}`;
}

/** Reads a file's `//go:linkname` directives, once the package's names are declared. */
export function checkLinkNames(env: Env, file: ast.File): void {
  const { scope, linkNames, input } = env.checker;
  for (const { pos, end, text } of file.comments) {
    if (!text.startsWith("//go:linkname ")) continue;
    const [, local = "", given, ...extra] = text.trim().split(/\s+/) as (string | undefined)[];
    const remote = given ?? defaultLinkName(input.path, local);
    const entity = scope.own(local);
    let fault: string | undefined;
    if (local === "" || extra.length > 0) fault = "usage: //go:linkname localname [linkname]";
    else if (!file.imports.some(({ path }) => stringValue(path.text) === "unsafe"))
      fault = '//go:linkname only allowed in Go files that import "unsafe"';
    else if (/\[.*\]/.test(remote)) fault = "//go:linkname reference of an instantiation is not allowed";
    else if (linkNames.has(local)) fault = `duplicate //go:linkname for ${local}`;
    else if (entity?.kind === "func" || entity?.kind === "var") linkNames.set(local, remote);
    else if (env.file.version >= 18) fault = "//go:linkname must refer to declared function or variable";
    // Two variables in the place of one would give wrong answers.
    if (!fault && entity?.kind === "var" && remote !== defaultLinkName(input.path, local)) {
      const at = { pos: entity.pos, end: entity.pos + local.length };
      env.checker.lateChecks.push(() => reportLack(env, at, `go:linkname for variables (${remote})`));
    }
    // What a directive of a dependency names may have been adapted or withdrawn.
    if (fault && !input.dependency) env.error({ pos: pos + "//".length, end }, fault);
  }
}
