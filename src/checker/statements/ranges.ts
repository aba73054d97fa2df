import type * as ast from "../../parser/ast.js";
import { assign, assignDefault } from "../type-system/assignability.js";
import { declareLocal, destinationOf } from "./assignments.js";
import {
  basicTypes,
  Class,
  defaultType,
  invalidType,
  isOfClass,
  isUntyped,
  runeType,
  throughArrayPointer,
} from "../basics.js";
import type { Env } from "../env.js";
import { checkValue } from "../expressions/expressions.js";
import { identical } from "../type-system/identity.js";
import { say, whyNoCoreType, type Message } from "../messages.js";
import { valueOf, type Operand } from "../operand.js";
import { checkStatement } from "./statements.js";
import { coreType } from "../type-system/type-set.js";
import type { Signature, Type } from "../types.js";

export function checkRange(env: Env, statement: ast.Range): void {
  const x = checkValue(env, statement.x);
  const types = x && iterationTypes(env, x);
  const variables = [statement.key, statement.value].filter((expr) => expr !== undefined);
  if (x && types && variables.length > types.length) {
    const limit = types.length === 0 ? "no iteration variables" : "only one iteration variable";
    env.error(variables[types.length], say`range over ${x} permits ${limit}`);
  } else if (types && statement.extra.length > 0) {
    env.error(statement.extra[0], "range clause permits at most two iteration variables");
  }
  if (statement.define) declareVariables(env, variables, types ?? []);
  else variables.forEach((expr, i) => assignVariable(env, expr, types?.[i], x));
  if (types) assignDefault(env, x, "range clause");
  checkStatement(env, statement.body);
}

function declareVariables(env: Env, variables: readonly ast.Expr[], types: readonly Type[]): void {
  variables.forEach((expr, i) => {
    if (expr.kind === "Ident") declareLocal(env, expr, types.at(i) && defaultType(types[i]));
    else env.error(expr, say`non-name ${expr} on left side of :=`);
  });
}

function assignVariable(env: Env, expr: ast.Expr, type: Type | undefined, x: Operand | undefined): void {
  const target = destinationOf(env, expr).type;
  if (!type || !target || !x) return;
  // An untyped count takes the type of the iteration variable.
  if (!isUntyped(type))
    assign(env, valueOf(expr, type), target, isOfClass(x.type, Class.integer) ? "range clause" : "assignment");
  else if (assign(env, x, target, "range clause") && !isOfClass(x.type, Class.integer)) {
    env.error(expr, say`cannot use iteration variable of type ${x.type}`);
  }
}

/** The types of the values that each iteration produces. */
function iterationTypes(env: Env, x: Operand): Type[] | undefined {
  const refuse = (cause?: Message): undefined =>
    env.error(x, say`cannot range over ${x}${cause ? say`: ${cause}` : ""}`);
  const core = coreType(x.type);
  if (!core) return refuse(whyNoCoreType(x.type));
  const subject = throughArrayPointer(core);
  switch (subject.kind) {
    case "array":
    case "slice":
      return [basicTypes.int, subject.elem];
    case "map":
      return [subject.key, subject.elem];
    case "chan":
      return subject.direction === "send" ? refuse(say`receive from send-only channel ${x.type}`) : [subject.elem];
    case "signature": {
      if (env.file.version < 23 && !env.requireVersion(x, 23, say`cannot range over ${x}:`)) return undefined;
      const yielded = yieldedTypes(subject);
      return Array.isArray(yielded) ? yielded : refuse(`func must be func(yield func(...) bool): ${yielded}`);
    }
    default:
      if (isOfClass(subject, Class.string)) return [basicTypes.int, runeType];
      if (!isOfClass(subject, Class.integer)) return subject === invalidType ? undefined : refuse();
      return env.requireVersion(x, 22, say`cannot range over ${x}:`) ? [x.type] : undefined;
  }
}

/** A string says why the function is no iterator. */
function yieldedTypes(iterator: Signature): Type[] | string {
  if (iterator.params.length !== 1) return "wrong argument count";
  if (iterator.results.length > 0) return "unexpected results";
  const callback = coreType(iterator.params[0].type);
  if (callback?.kind !== "signature") return "argument is not func";
  if (callback.params.length > 2) return "yield func has too many parameters";
  const [result] = callback.results;
  if (callback.results.length !== 1 || !isOfClass(result.type, Class.boolean)) return "yield func does not return bool";
  if (!identical(result.type, basicTypes.bool)) return "yield func returns user-defined boolean, not bool";
  return callback.params.map((param) => param.type);
}
