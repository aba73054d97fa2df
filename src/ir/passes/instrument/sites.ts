import { receiverBase } from "../../../analysis/shapes.js";
import type { Func } from "../../../checker/objects.js";
import type * as ast from "../../../parser/ast.js";
import { site } from "../../build.js";
import type { PackageTree } from "../../package-tree.js";
import type { Expr, Fn } from "../../tree.js";

const maxOperationLength = 60;

function excerpt(pkg: PackageTree, node: ast.Node): string {
  if (node.kind === "Select") return "select";
  const { text, base } = pkg.checked.input.fileSet.fileOf(node.pos);
  const whole = text.slice(node.pos - base, node.end - base);
  const start = whole.slice(0, maxOperationLength).split(/[\r\n]/)[0];
  if (node.kind === "Range") return start.replace(/\s*\{.*$/, "");
  return start === whole ? whole : `${start}...`;
}

/** The constant that names a place and what is done there. */
export const siteOf = (pkg: PackageTree, fn: Fn, node: ast.Node): Expr => site(fn.name, node.pos, excerpt(pkg, node));

/** `sync.Mutex.Lock`, with the package's whole path. */
export function qualifiedName(func: Func | undefined): string {
  const receiver = func && receiverBase(func.origin.type)?.object.name;
  return func ? `${func.pkg?.path}.${receiver ? `${receiver}.` : ""}${func.name}` : "";
}
