import type * as ast from "../../parser/ast.js";
import type { Env } from "../env.js";
import { checkBranches } from "../statements/branches.js";
import type { Var } from "../objects.js";
import { Operand, valueOf } from "../operand.js";
import { resolveSignature } from "../declarations/signatures.js";
import { checkStatements } from "../statements/statements.js";
import { endsInTerminating } from "../statements/termination.js";
import type { Signature } from "../types.js";

export function checkFuncLit(env: Env, literal: ast.FuncLit): Operand {
  const inner = env.block();
  const signature = resolveSignature(inner, literal.type);
  env.info.signatures.set(literal, signature);
  env.record(new Operand(literal.type, "type", signature));
  // At package level the body may mention the very declaration that the literal is part of.
  if (env.func) checkBody(inner, signature, literal.body);
  else env.later(() => checkBody(inner, signature, literal.body));
  return valueOf(literal, signature);
}

/** `env` is the block that holds the parameters. */
export function checkBody(env: Env, signature: Signature, body: ast.Block): void {
  const locals: Var[] = [];
  const typeParams = env.func?.typeParams ?? [...signature.receiverTypeParams, ...signature.typeParams];
  checkStatements(env.with({ func: { signature, locals, typeParams } }), body.statements);
  checkBranches(env, body);
  if (signature.results.length > 0 && !endsInTerminating(env, body.statements))
    env.error(body.end - 1, "missing return");
  for (const { name, pos } of locals.filter((variable) => !env.checker.used.has(variable))) {
    if (name !== "_") env.error({ pos, end: pos + name.length }, `declared and not used: ${name}`);
  }
}
