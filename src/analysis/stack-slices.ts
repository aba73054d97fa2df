import { layoutOf } from "../checker/index.js";
import type { Var } from "../checker/objects.js";
import type * as ast from "../parser/ast.js";
import { forEachChild } from "../parser/walk.js";
import { shapeOf } from "./shapes.js";
import type { Syntax } from "./syntax.js";

const bufferBytes = 32;

interface Candidate {
  /** The closure or declared function that it belongs to. */
  readonly owner: ast.Node;
  readonly capacity: number;
  measured?: boolean;
  firstAppend?: ast.Call;
}

/**
 * Go's compiler lets the first `append` to a slice that stays in its function start it in 32 bytes of the stack. This
 * finds such calls, with that capacity, where it is plain that the slice stays and the program asks for its `cap`.
 */
export function findStackAppends(syntax: Syntax, files: readonly ast.File[]): Map<ast.Call, number> {
  const candidates = new Map<Var, Candidate>();
  const path: ast.Node[] = [];
  const innermost = (...kinds: ast.Node["kind"][]): ast.Node | undefined =>
    path.findLast((node) => kinds.includes(node.kind));

  function declare(variable: Var): void {
    const shape = shapeOf(variable.type);
    const size = shape.kind === "slice" ? layoutOf(shape.elem)?.size : undefined;
    const owner = innermost("FuncDecl", "FuncLit", "For", "Range");
    // In a loop, only the first round would get the buffer.
    if (size && size <= bufferBytes && owner?.kind.startsWith("Func"))
      candidates.set(variable, { owner, capacity: Math.floor(bufferBytes / Number(size)) });
  }

  /** The call, if the node is `variable = append(variable, …)`. */
  function selfAppend(node: ast.Node | undefined, variable: Var): ast.Call | undefined {
    if (node?.kind !== "Assign" || node.op !== "=" || node.lhs.length > 1) return undefined;
    const [call] = node.rhs;
    if (call.kind !== "Call" || syntax.builtin(call) !== "append") return undefined;
    return [node.lhs[0], call.args[0]].every((it) => syntax.variable(it) === variable) ? call : undefined;
  }

  function stays(name: ast.Ident, variable: Var, candidate: Candidate): boolean {
    const [parent, grandparent] = [path.at(-1)!, path.at(-2)];
    if (innermost("FuncDecl", "FuncLit") !== candidate.owner) return false;
    const call = selfAppend(parent, variable);
    if (call && !call.spread && call.args.length > 1) candidate.firstAppend ??= call;
    if (call || selfAppend(grandparent, variable)?.args[0] === name) return true;
    if (parent.kind === "Index") return !/^(Unary|Selector|SliceExpr|Index|Paren)$/.test(grandparent!.kind);
    const builtin = parent.kind === "Call" ? syntax.builtin(parent) : undefined;
    if (builtin === "cap") candidate.measured = true;
    return (
      builtin === "cap" ||
      builtin === "len" ||
      parent.kind === "Binary" ||
      (parent.kind === "Range" && parent.x === name)
    );
  }

  function visit(node: ast.Node): void {
    const variable = node.kind === "Ident" ? syntax.variable(node) : undefined;
    if (node.kind === "Ident" && variable?.role === "local") {
      const candidate = candidates.get(variable);
      if (syntax.declares(node)) declare(variable);
      else if (candidate && !stays(node, variable, candidate)) candidates.delete(variable);
    }
    path.push(node);
    forEachChild(node, visit);
    path.pop();
  }

  for (const file of files) if (file.source.text.includes("cap(")) file.decls.forEach(visit);
  return new Map(
    [...candidates.values()].flatMap(({ measured, firstAppend, capacity }) =>
      measured && firstAppend && firstAppend.args.length - 1 <= capacity ? [[firstAppend, capacity]] : [],
    ),
  );
}
