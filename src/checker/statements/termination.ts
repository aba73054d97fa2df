import type * as ast from "../../parser/ast.js";
import { builtinName } from "../expressions/builtins.js";
import type { Env } from "../env.js";
import { unparen } from "../expr-string.js";

export function lastStatement(statements: readonly ast.Stmt[]): ast.Stmt | undefined {
  return statements.findLast((statement) => statement.kind !== "Empty");
}

/** By the specification's list of terminating statements. The function's branches have been resolved. */
export function endsInTerminating(env: Env, statements: readonly ast.Stmt[]): boolean {
  const last = lastStatement(statements);
  return !!last && isTerminating(env, last);
}

function isTerminating(env: Env, statement: ast.Stmt): boolean {
  if (env.checker.brokenOutOf.has(statement)) return false;
  switch (statement.kind) {
    case "Return":
    case "Unsupported":
      return true;
    case "Branch":
      return statement.keyword === "goto" || statement.keyword === "fallthrough";
    case "ExprStmt": {
      const call = unparen(statement.x);
      return call.kind === "Call" && builtinName(env, call) === "panic";
    }
    case "Labeled":
      return isTerminating(env, statement.body);
    case "Block":
      return endsInTerminating(env, statement.statements);
    case "If": {
      let branch: ast.Stmt | undefined = statement;
      for (; branch?.kind === "If"; branch = branch.else) if (!isTerminating(env, branch.then)) return false;
      return !!branch && isTerminating(env, branch);
    }
    case "For":
      return !statement.condition;
    case "Switch":
    case "TypeSwitch":
      return (
        statement.clauses.some(({ list }) => !list) &&
        statement.clauses.every((c) => endsInTerminating(env, c.statements))
      );
    case "Select":
      return statement.clauses.every((clause) => endsInTerminating(env, clause.statements));
    default:
      return false;
  }
}
