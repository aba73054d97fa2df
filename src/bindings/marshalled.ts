import { type Func, type Info, type Type, typeSet, underlying } from "../checker/index.js";
import type * as ast from "../parser/ast.js";
import { inspect } from "../parser/walk.js";
import { hasHandles, isDeclared, marshalMethod, membersOf } from "./shapes.js";
import type { Sources } from "./sources.js";

/** What a `MarshalJSON` method can give: the JSON of a Go type, or what a TypeScript type says. */
export type Marshalled = Type | "string" | "number" | "bigint" | "null" | "unknown";

function calledFunction(expression: ast.Expr, info: Info): Func | undefined {
  const callee = expression.kind === "Call" ? expression.fun : undefined;
  const entity = callee?.kind === "Selector" ? info.uses.get(callee.name) : undefined;
  return entity?.kind === "func" ? entity : undefined;
}

/** Whether a body writes quotes and nothing that could begin an object or an array. */
function onlyQuotes(body: ast.Block, info: Info): boolean {
  let [quotes, brackets] = [false, false];
  inspect(body, (node) => {
    const constant = node.kind === "BasicLit" && node.literal !== "int" ? info.types.get(node)?.value : undefined;
    const text =
      constant?.kind === "int"
        ? String.fromCodePoint(Number(constant.value))
        : constant?.kind === "string"
          ? constant.value
          : "";
    quotes ||= /^(?:"|%q$)/.test(text) || (node.kind === "Ident" && /^(?:Append)?Quote$/.test(node.name));
    brackets ||= /^\s*[[{]/.test(text);
    return true;
  });
  return quotes && !brackets;
}

/** Reads a method's `return` statements. What it does not understand is `unknown`. */
function returnedBy(method: Func, sources: Sources, seen: Set<Func>): Marshalled[] {
  const receiver = method.type.receiver?.type;
  const owner = receiver?.kind === "pointer" ? receiver.elem : receiver;
  if (!owner || seen.has(method.origin)) return ["unknown"];
  if (isDeclared(owner, "math/big.Int")) return ["number", "bigint"];
  const [body, info] = [sources.declarationOf(method)?.body, sources.packageOf(method)?.info];
  if (!body || !info) return [marshalMethod(owner, "Text") ? "string" : "unknown"];
  const inner = new Set([...seen, method.origin]);
  const classify = (result: ast.Expr | undefined): Marshalled[] => {
    if (result && info.types.get(result)?.mode === "nil") return [];
    const called = result && calledFunction(result, info);
    const argument = result?.kind === "Call" && result.args[0] ? info.types.get(result.args[0]) : undefined;
    if (called?.name === "MarshalJSON") return returnedBy(called, sources, inner);
    if (called?.pkg?.path === "encoding/json" && called.name === "Marshal" && argument) {
      if (argument.mode === "nil") return ["null"];
      const type =
        argument.type.kind === "pointer" && result?.kind === "Call" && result.args[0].kind === "Unary"
          ? argument.type.elem
          : argument.type;
      const own = marshalMethod(type, "JSON");
      return own ? returnedBy(own, sources, inner) : [isJsonAlready(type, new Set()) ? type : "unknown"];
    }
    if (!called && argument?.value?.kind === "string" && argument.value.value === "null") return ["null"];
    return [onlyQuotes(body, info) ? "string" : "unknown"];
  };
  const found: Marshalled[] = [];
  inspect(body, (node) => {
    if (node.kind === "Return") found.push(...classify(node.results[0]));
    return node.kind !== "FuncLit";
  });
  return found.length > 0 ? found : ["unknown"];
}

/** Whether data bindings give for a type what parsing its JSON gives: no dates, no bytes and no handles. */
function isJsonAlready(type: Type, seen: Set<Type>): boolean {
  if (seen.has(type)) return true;
  seen.add(type);
  if (type.kind === "typeParam" || isDeclared(type, "time.Time")) return false;
  if (marshalMethod(type, "JSON") ?? marshalMethod(type, "Text")) return true;
  const under = underlying(type);
  if (under.kind === "struct") return !hasHandles(type) && membersOf(type).every((m) => isJsonAlready(m.type, seen));
  if (under.kind === "interface") return typeSet(under).methods.length === 0;
  if (!("elem" in under)) return under.kind === "basic";
  const elem = underlying(under.elem);
  const bytes = (under.kind === "slice" || under.kind === "array") && elem.kind === "basic" && elem.basic === "uint8";
  return under.kind !== "chan" && !bytes && isJsonAlready(under.elem, seen);
}

/** What a type marshals to, or nothing if it leaves that to its structure. */
export function marshalledBy(type: Type, sources: Sources): Marshalled[] | undefined {
  const method = marshalMethod(type, "JSON");
  return method ? returnedBy(method, sources, new Set()) : marshalMethod(type, "Text") && ["string"];
}
