// Finds the pointers and interface values that cannot be nil: locals that never change, and have been allocated, tested or
// dereferenced before. Their checks no longer keep other operands in order, and their methods need no stand-in receiver.
import type { PackageTree } from "../package-tree.js";
import type { Expr, Fn, Local, Stmt } from "../tree.js";
import { leaves } from "../walk.js";

export function nilChecks(pkg: PackageTree): void {
  const pass = new NilChecks(pkg);
  for (const declaration of pkg.declarations) {
    if (declaration.kind === "step") pass.run(declaration.fn);
    // Only a lenient method does anything before it has dereferenced `this`.
    if (declaration.kind === "function") pass.run(declaration.fn, !declaration.facts.receiver);
  }
}

class NilChecks {
  private readonly known = new Set<Local>();
  private readonly learned: Local[] = [];
  /** What the present Go statement has dereferenced. Its operands may yet change places, so that counts only after it. */
  private pending: Local[] = [];
  /** A trace shows the frame of a method that is called on nil only if the stand-in runs it. */
  private readonly keepsFrames: boolean;

  constructor(private readonly pkg: PackageTree) {
    this.keepsFrames = pkg.options.level === "full" && !pkg.standard;
  }

  run(fn: Fn, hasSelf = false): void {
    this.scoped(hasSelf && fn.self ? [fn.self] : [], () => this.statements(fn.body));
  }

  private learn(locals: readonly Local[]): void {
    for (const local of locals) {
      if (this.known.has(local) || !this.pkg.usages.isConstant(local)) continue;
      this.known.add(local);
      this.learned.push(local);
    }
  }

  private scoped(given: readonly Local[], run: () => void): void {
    const [mark, { pending }] = [this.learned.length, this];
    this.pending = [];
    this.learn(given);
    run();
    for (const local of this.learned.splice(mark)) this.known.delete(local);
    this.pending = pending;
  }

  private settle(): void {
    this.learn(this.pending);
    this.pending = [];
  }

  private statements(list: readonly Stmt[]): void {
    list.forEach((s, index) => {
      if (index > 0 && s.at !== list[index - 1].at) this.settle();
      this.statement(s);
    });
  }

  private statement(s: Stmt): void {
    if (s.kind === "loop") {
      const [[test], [init, body, post]] = [s.operands, s.blocks];
      this.statements(init);
      this.settle();
      if (test) this.expr(test);
      this.settle();
      for (const block of [body, post]) this.scoped(test ? notNilIf(test, true) : [], () => this.statements(block));
      return;
    }
    // Only the subject of a switch is sure to be evaluated.
    s.operands.forEach((x, index) =>
      s.kind === "switch" && index > 0 ? this.scoped([], () => this.expr(x)) : this.expr(x),
    );
    if (s.kind === "declare" && s.operands[0] && this.isNotNil(s.operands[0])) this.learn([s.local]);
    if (s.blocks.length > 0) this.settle();
    s.blocks.forEach((block, index) =>
      this.scoped(s.kind === "if" ? notNilIf(s.operands[0], index === 0) : [], () => this.statements(block)),
    );
    if (s.kind === "if" && leaves(s.blocks[0])) this.learn(notNilIf(s.operands[0], false));
  }

  private isNotNil(x: Expr): boolean {
    return x.kind === "local"
      ? this.known.has(x.local)
      : x.kind === "address" || x.kind === "allocate" || x.kind === "box";
  }

  private expr(x: Expr): void {
    if (x.kind === "closure") return this.run(x.fn);
    if (x.kind === "sequence") return this.scoped([], () => (this.statements(x.statements), this.expr(x.operands[0])));
    if (x.kind === "binary" && (x.op === "&&" || x.op === "||")) {
      this.expr(x.operands[0]);
      return this.scoped(notNilIf(x.operands[0], x.op === "&&"), () => this.expr(x.operands[1]));
    }
    for (const operand of x.operands) this.expr(operand);
    if (x.kind !== "field" && x.kind !== "deref" && x.kind !== "member") return;
    const [holder] = x.operands;
    if (holder.kind === "receiver") {
      const isStrict = !this.pkg.factsOf(holder.method).receiver;
      if (!this.isNotNil(holder.operands[0]) && (!isStrict || this.keepsFrames)) return;
      x.operands[0] = holder.operands[0];
      x.checked = true;
    }
    if (this.isNotNil(x.operands[0])) x.checked = false;
    else if (x.checked && x.operands[0].kind === "local") this.pending.push(x.operands[0].local);
  }
}

/** The locals that are not nil where the test has this outcome. */
function notNilIf(test: Expr, outcome: boolean): Local[] {
  if (test.kind === "unary") return notNilIf(test.operands[0], !outcome);
  if (test.kind !== "binary") return [];
  const [x, y] = test.operands;
  if (test.op === (outcome ? "&&" : "||")) return [...notNilIf(x, outcome), ...notNilIf(y, outcome)];
  const isTest = test.op === (outcome ? "!==" : "===") && y.kind === "literal" && y.value === null;
  return isTest && x.kind === "local" ? [x.local] : [];
}
