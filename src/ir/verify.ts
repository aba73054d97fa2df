// The rules that every tree obeys, after lowering and after each pass. The tests run them; a compilation does not pay.
import { needsCopy } from "../analysis/shapes.js";
import type { Expr, Fn, Local, Stmt, Target } from "./tree.js";

const places = /^(local|global|field|element|entry|deref)$/;
const simple = /^(declare|unpack|assign|evaluate|throw)$/;

/** What is wrong with a function, if anything. */
export function verify(fn: Fn): string[] {
  const verifier = new Verifier();
  verifier.fn(fn);
  return verifier.faults;
}

class Verifier {
  readonly faults: string[] = [];
  private readonly seen = new Set<Expr | Stmt>();
  private visible: Local[] = [];
  private targets: { readonly target: Target | undefined; readonly isLoop: boolean }[] = [];

  fn({ self, params, body }: Fn): void {
    const { targets } = this;
    this.targets = [];
    this.block(body, self ? [self, ...params] : params);
    this.targets = targets;
  }

  private require(holds: boolean, fault: string): void {
    if (!holds) this.faults.push(fault);
  }

  private block(statements: readonly Stmt[], declared: readonly (Local | undefined)[] = []): void {
    const mark = this.visible.length;
    for (const local of declared) this.declare(local);
    for (const s of statements) this.statement(s);
    this.visible.length = mark;
  }

  private declare(local: Local | undefined): void {
    if (!local) return;
    this.require(!this.visible.includes(local), `${local.name} is declared twice`);
    this.visible.push(local);
  }

  private use(local: Local): void {
    this.require(this.visible.includes(local), `${local.name} is used where it is not declared`);
  }

  /** Passes change nodes in place, so one that has parts must stand in one place only. */
  private visit(node: Expr | Stmt): void {
    this.require(node.operands.length === 0 || !this.seen.has(node), `a ${node.kind} stands in two places`);
    this.seen.add(node);
  }

  private statement(s: Stmt): void {
    this.visit(s);
    const mark = this.visible.length;
    if (s.kind === "loop") {
      this.require(
        [...s.blocks[0], ...s.blocks[2]].every(({ kind }) => simple.test(kind)),
        "a loop's head has a compound statement",
      );
      for (const first of s.blocks[0]) this.statement(first);
    }
    for (const operand of s.operands) this.expr(operand);
    this.targets.push({
      target: "target" in s && s.kind !== "jump" ? s.target : undefined,
      isLoop: s.kind === "loop" || s.kind === "each",
    });
    for (const block of s.blocks.slice(s.kind === "loop" ? 1 : 0)) this.block(block, s.kind === "each" ? s.locals : []);
    this.targets.pop();
    this.visible.length = mark;
    if (s.kind === "declare") this.declare(s.local);
    else if (s.kind === "defer" || s.kind === "guarded") this.use(s.list);
    else if (s.kind === "unpack")
      for (const it of s.targets) void (it && (it.declares ? this.declare(it.local) : this.use(it.local)));
    else if (s.kind === "assign") {
      const [place] = s.operands;
      this.require(places.test(place.kind), `a ${place.kind} is assigned to`);
      this.require(!s.inPlace || needsCopy(place.type), "what has no object is assigned to in place");
    } else if (s.kind === "jump") {
      const reaches = this.targets.some(
        ({ target, isLoop }) => target === s.target && (isLoop || s.keyword === "break"),
      );
      this.require(reaches, `a ${s.keyword} has no statement to name`);
    }
  }

  private expr(x: Expr): void {
    this.visit(x);
    const mark = this.visible.length;
    if (x.kind === "local") this.use(x.local);
    else if (x.kind === "closure") this.fn(x.fn);
    else if (x.kind === "address")
      this.require(places.test(x.operands[0].kind), `a ${x.operands[0].kind} has its address taken`);
    else if (x.kind === "sequence") {
      this.require(
        x.statements.every(({ kind }) => simple.test(kind)),
        "a sequence has a compound statement",
      );
      for (const s of x.statements) this.statement(s);
    }
    for (const operand of x.operands) this.expr(operand);
    this.visible.length = mark;
  }
}
