// Removes the copies of structs and arrays that nothing could notice.
import { needsCopy } from "../../analysis/shapes.js";
import { operationOf, withoutCast } from "../build.js";
import { type Location, overlap, unite } from "../facts/effect.js";
import type { Effects } from "../facts/effects.js";
import { copiedParameter, rootOf, type Usages } from "../facts/usage.js";
import type { PackageTree } from "../package-tree.js";
import type { Copy, Expr, Fn, Local, Stmt } from "../tree.js";

/** Past this many writes in a variable's life, it keeps its copy. That keeps the pass linear. */
const mostWrites = 500;

/** A copy that can go if nothing writes to its source from `from` until `until`, or until the last read of `local`. */
interface Candidate {
  readonly local?: Local;
  readonly source?: Expr;
  readonly from: number;
  until?: number;
  remove(): void;
}

export function copies(pkg: PackageTree): void {
  for (const fn of pkg.functions) new Copies(fn, pkg.effects, pkg.usages).run();
  pkg.forgetUsages();
}

const isPlainCopy = (x: Expr | undefined): x is Copy => x?.kind === "copy" && !x.converts;

/** What a map or an interface value holds is replaced, but never changed in place. */
function isImmutable(x: Expr): boolean {
  const root = rootOf(x);
  return root.kind === "local"
    ? root.local.immutable === true
    : root.kind === "entry" || operationOf(root) === ".unbox";
}

/** Follows one function in the order of evaluation. Time is the count of writes so far. */
class Copies {
  private readonly writes: (readonly Location[])[] = [];
  /** How many locals were declared before each. */
  private readonly born = new Map<Local, number>();
  private readonly lastRead = new Map<Local, number>();
  private readonly readLog: Local[] = [];
  /** For a temporary that only names a part of a local: that local. */
  private readonly aliases = new Map<Local, Local>();
  /** The temporaries whose objects something goes on to keep. */
  private readonly given = new Set<Local>();
  /** The locals that share their object, each with the memory that it consists of. */
  private readonly borrowed = new Map<Local, readonly Location[]>();
  private readonly candidates: Candidate[] = [];
  /** Operands that are stored where nothing changes them, each as a list and an index. */
  private readonly frozen: [Expr[], number][] = [];
  private readonly returns: Stmt[] = [];
  private readonly closures: Fn[] = [];

  constructor(
    private readonly fn: Fn,
    private readonly effects: Effects,
    private readonly usages: Usages,
  ) {}

  run(): void {
    this.statements(this.fn.body);
    for (const candidate of this.candidates) this.decide(candidate);
    for (const [operands, index] of this.frozen) {
      const copy = operands[index];
      if (isPlainCopy(copy) && isImmutable(copy.operands[0])) operands[index] = copy.operands[0];
    }
    for (const s of this.returns) this.move(s);
    for (const fn of this.closures) new Copies(fn, this.effects, this.usages).run();
  }

  private decide({ local, source, from, until, remove }: Candidate): void {
    const usage = local && this.usages.of(local);
    if (usage && (usage.writes > 0 || usage.mutated || local.addressed || this.given.has(local))) return;
    const isFixed = source !== undefined && isImmutable(source);
    const memory = isFixed ? [] : source ? this.memoryOf(source) : this.effects.contentsOfType(local!.type);
    const end = until ?? this.lastRead.get(local!) ?? from;
    if (!isFixed && (usage?.captured || end - from > mostWrites)) return;
    for (let time = from; time < end && !isFixed; time++) if (overlap(this.writes[time], memory)) return;
    remove();
    if (!local) return;
    this.borrowed.set(local, memory);
    local.immutable = isFixed;
  }

  private memoryOf(source: Expr): readonly Location[] {
    const root = rootOf(withoutCast(source));
    const memory = this.effects.contents(source);
    if (root.kind !== "local") return memory;
    // A closure cannot see what the enclosing function's variable borrows.
    if (this.usages.of(root.local).owner !== this.fn) return unite(memory, this.effects.contentsOfType(source.type));
    const owner = this.aliases.get(root.local) ?? root.local;
    return unite(memory, this.borrowed.get(owner) ?? [owner]);
  }

  /** A local's own object can be returned as it is, since nothing can reach it afterwards. */
  private move(s: Stmt): void {
    const operands: Expr[] = s.operands[0]?.kind === "list" ? s.operands[0].operands : s.operands;
    const moved = new Set<Local>();
    operands.forEach((x, index) => {
      const source = isPlainCopy(x) ? x.operands[0] : undefined;
      if (source?.kind !== "local") return;
      const { local } = source;
      const isOwn =
        local.role === "variable" && !this.borrowed.has(local) && !local.addressed && !this.usages.of(local).captured;
      if (!isOwn || moved.has(local) || this.fn.forwards) return;
      moved.add(local);
      operands[index] = source;
    });
  }

  private statements(list: Stmt[]): void {
    for (const s of [...list]) this.statement(s, list);
  }

  private statement(s: Stmt, list: Stmt[]): void {
    const param = copiedParameter(this.fn, s);
    if (param)
      return void this.candidates.push({ local: param, from: 0, remove: () => list.splice(list.indexOf(s), 1) });
    if (s.kind === "loop") {
      this.statements(s.blocks[0]);
      return this.repeated(() => [
        this.consume(s.operands),
        this.statements(s.blocks[1]),
        this.statements(s.blocks[2]),
      ]);
    }
    const roots = s.kind === "assign" ? this.assignment(s.operands, s.inPlace) : this.consume(s.operands);
    this.write(this.effects.ofStatement(s).writes);
    const [value] = s.operands;
    const from = this.writes.length;
    const remove = (): void => void (s.operands[0] = value!.operands[0]!);
    if (s.kind === "return") this.returns.push(s);
    if (s.kind === "declare") {
      this.born.set(s.local, this.born.size);
      if (isPlainCopy(value)) this.candidates.push({ local: s.local, source: value.operands[0], from, remove });
      else if (roots[0]) this.aliases.set(s.local, this.aliases.get(roots[0]) ?? roots[0]);
    }
    if (s.kind !== "each") return s.blocks.forEach((block) => this.statements(block));
    const candidate: Candidate | undefined = isPlainCopy(value)
      ? { source: value.operands[0], from, remove }
      : undefined;
    if (candidate) this.candidates.push(candidate);
    this.repeated(() => this.statements(s.blocks[0]));
    if (candidate) candidate.until = this.writes.length;
  }

  private assignment(operands: [Expr, Expr], inPlace: boolean): (Local | undefined)[] {
    const [place, value] = operands;
    if (place.kind === "entry") this.frozen.push([operands, 1]);
    const roots = [...place.operands.map((x) => this.expr(x, true)), this.expr(value, inPlace)];
    for (const root of roots) this.read(root);
    return roots;
  }

  /** What is declared outside a loop and read in it is read again after everything in the loop. */
  private repeated(run: () => unknown): void {
    const [start, declared] = [this.readLog.length, this.born.size];
    run();
    for (const local of this.readLog.slice(start))
      if ((this.born.get(local) ?? -1) < declared) this.lastRead.set(local, this.writes.length);
  }

  private write(locations: readonly Location[]): void {
    if (locations.length > 0) this.writes.push(locations);
  }

  private read(local: Local | undefined): void {
    if (!local) return;
    this.lastRead.set(local, this.writes.length);
    this.readLog.push(local);
    this.read(this.aliases.get(local));
  }

  /** Evaluates operands. A borrowed one is read only when all are ready. */
  private consume(operands: readonly Expr[], onlyLooks = false): (Local | undefined)[] {
    const roots = operands.map((x) => this.expr(x, onlyLooks));
    for (const root of roots) this.read(root);
    return roots;
  }

  /** Gives the local whose struct or array, or a part of that, the value is. */
  private expr(x: Expr, isLookedAt: boolean): Local | undefined {
    if (x.kind === "local") {
      if (!needsCopy(x.type)) return undefined;
      if (x.fresh && !isLookedAt) this.given.add(x.local);
      return x.local;
    }
    if (x.kind === "closure") this.closures.push(x.fn);
    if (x.kind === "sequence") this.statements(x.statements);
    if (x.kind === "box") this.frozen.push([x.operands, 0]);
    const isPart = x.kind === "field" || x.kind === "element";
    const passesOn = x.kind === "cast" || x.kind === "sequence" || x.kind === "member" || x.kind === "box";
    const looks = isPart || x.kind === "copy" || x.kind === "member" || /^\.(equal|length)$/.test(operationOf(x));
    const [root] = this.consume(x.operands, looks);
    this.write(this.effects.ofNode(x).writes);
    return passesOn || (isPart && needsCopy(x.type)) ? root : undefined;
  }
}
