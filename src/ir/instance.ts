// A copy of a generic function's tree, with its type parameters replaced.
import { needsCopy } from "../analysis/shapes.js";
import { substitute } from "../checker/index.js";
import type { Type, TypeParam } from "../checker/types.js";
import type { Callee, Expr, Fn, Local, Stmt } from "./tree.js";

/** The function must be as lowering left it. */
export const instanceOf = (fn: Fn, typeArgs: readonly Type[]): Fn => ({
  ...new Instance(fn.typeParams, typeArgs).fn(fn),
  typeParams: [],
});

class Instance {
  private readonly types = new Map<Type, Type>();
  private readonly locals = new Map<Local, Local>();
  private readonly functions = new Map<Fn, Fn>();

  constructor(
    private readonly params: readonly TypeParam[],
    private readonly args: readonly Type[],
  ) {}

  /** A function literal may be called before the place where it stands, and from its own body. */
  fn(fn: Fn): Fn {
    let copy = this.functions.get(fn);
    if (copy) return copy;
    copy = { ...fn, params: fn.params.map(this.local), results: fn.results.map(this.type) };
    this.functions.set(fn, copy);
    copy.body = fn.body.map(this.statement);
    return copy;
  }

  private readonly type = (type: Type): Type => {
    if (!this.types.has(type)) this.types.set(type, substitute(type, this.params, this.args));
    return this.types.get(type)!;
  };

  private readonly local = (local: Local): Local => {
    const type = this.type(local.type);
    if (!this.locals.has(local))
      this.locals.set(local, { ...local, type, addressed: local.addressed && needsCopy(type) });
    return this.locals.get(local)!;
  };

  private readonly callee = (callee: Callee): Callee => ("fn" in callee ? { fn: this.fn(callee.fn) } : callee);

  private readonly expr = (x: Expr): Expr => {
    const provides = x.provides && { ...x.provides, callee: this.callee(x.provides.callee) };
    return {
      ...x,
      type: this.type(x.type),
      operands: x.operands.map(this.expr),
      provides,
      ...this.exprParts(x),
    } as Expr;
  };

  private exprParts(x: Expr): Partial<Expr> | undefined {
    if (x.kind === "local") return { local: this.local(x.local) };
    if (x.kind === "descriptor" || x.kind === "box") return { of: this.type(x.of) };
    if (x.kind === "closure") return { fn: this.fn(x.fn) };
    if (x.kind === "call") return { callee: this.callee(x.callee) };
    if (x.kind === "sequence") return { statements: x.statements.map(this.statement) };
    if (x.kind !== "operation") return undefined;
    return { typeArgs: x.typeArgs?.map(this.type), starts: x.starts && this.callee(x.starts) };
  }

  private readonly statement = (s: Stmt): Stmt => {
    const blocks = s.blocks.map((block) => block.map(this.statement));
    return { ...s, operands: s.operands.map(this.expr), blocks, ...this.statementParts(s) } as Stmt;
  };

  private statementParts(s: Stmt): object | undefined {
    if (s.kind === "declare") return { local: this.local(s.local) };
    if (s.kind === "unpack") return { targets: s.targets.map((it) => it && { ...it, local: this.local(it.local) }) };
    if (s.kind === "each") return { locals: s.locals.map((local) => local && this.local(local)) };
    if (s.kind === "defer") return { list: this.local(s.list), callees: s.callees.map(this.callee) };
    return s.kind === "guarded" ? { list: this.local(s.list) } : undefined;
  }
}
