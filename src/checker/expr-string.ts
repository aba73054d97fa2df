import type * as ast from "../parser/ast.js";

export function unparen(expr: ast.Expr): ast.Expr {
  while (expr.kind === "Paren") expr = expr.x;
  return expr;
}

export function isBlank(expr: ast.Expr): boolean {
  const inner = unparen(expr);
  return inner.kind === "Ident" && inner.name === "_";
}

/** A chain such as `a + b + c`, innermost operation first. It can be too long to recurse over. */
export function leftSpine(expr: ast.Binary): ast.Binary[] {
  const spine: ast.Binary[] = [];
  for (let link: ast.Expr = expr; link.kind === "Binary"; link = link.x) spine.push(link);
  return spine.reverse();
}

/** The short form that error messages quote: the contents of literals are left out. */
export function exprString(expr: ast.Expr | undefined): string {
  switch (expr?.kind) {
    case undefined:
      return "";
    case "Ident":
      return expr.name;
    case "BasicLit":
      return expr.text;
    case "CompositeLit":
      return `${exprString(expr.type)}{${expr.elements.length ? "…" : ""}}`;
    case "KeyValue":
      return `${exprString(expr.key)}: ${exprString(expr.value)}`;
    case "FuncLit":
      return `${exprString(expr.type)} {${expr.body.statements.length ? "…" : ""}}`;
    case "Paren":
      return `(${exprString(expr.x)})`;
    case "Selector":
      return `${exprString(expr.x)}.${expr.name.name}`;
    case "Index":
      return `${exprString(expr.x)}[${expr.indices.map(exprString).join(", ")}]`;
    case "SliceExpr":
      return `${exprString(expr.x)}[${[expr.low, expr.high, ...(expr.max ? [expr.max] : [])].map(exprString).join(":")}]`;
    case "TypeAssert":
      return `${exprString(expr.x)}.(${exprString(expr.type) || "type"})`;
    case "Call":
      return `${exprString(expr.fun)}(${expr.args.map(exprString).join(", ")}${expr.spread ? "..." : ""})`;
    case "Star":
      return `*${exprString(expr.x)}`;
    case "Unary":
      return expr.op + exprString(expr.x);
    case "Binary": {
      const spine = leftSpine(expr);
      return exprString(spine[0].x) + spine.map(({ op, y }) => ` ${op} ${exprString(y)}`).join("");
    }
    case "Ellipsis":
      return `...${exprString(expr.elem)}`;
    case "ArrayType":
      return `[${exprString(expr.length)}]${exprString(expr.elem)}`;
    case "SliceType":
      return `[]${exprString(expr.elem)}`;
    case "StructType":
      return `struct{${expr.fields.map(fieldString).join("; ")}}`;
    case "FuncType":
      return `func${signatureString(expr)}`;
    case "InterfaceType":
      return `interface{${expr.elements.map(elementString).join("; ")}}`;
    case "MapType":
      return `map[${exprString(expr.key)}]${exprString(expr.elem)}`;
    case "ChanType":
      return `${{ both: "chan", send: "chan<-", receive: "<-chan" }[expr.direction]} ${exprString(expr.elem)}`;
    case "BadExpr":
      return "<bad expr>";
  }
}

function fieldString({ names, type }: ast.Field): string {
  return (names.length ? names.map(exprString).join(", ") + " " : "") + exprString(type);
}

function elementString({ names, type }: ast.Field): string {
  return names.length && type.kind === "FuncType" ? names[0].name + signatureString(type) : exprString(type);
}

function signatureString({ params, results }: ast.FuncType): string {
  const head = `(${params.map(fieldString).join(", ")})`;
  if (results.length === 0) return head;
  const list = results.map(fieldString).join(", ");
  return results.length === 1 && results[0].names.length === 0 ? `${head} ${list}` : `${head} (${list})`;
}
