// The statements that hold others, and the jumps among them.
import type * as ir from "../ir/tree.js";
import { leaves } from "../ir/walk.js";
import { braces, Condition, type Doc, indented, joined, when } from "./doc.js";
import { value, widened } from "./expressions.js";
import { labelName } from "./names.js";
import { narrow, narrowedBy, withNarrowed } from "./narrowing.js";
import type { Labelled, Printer } from "./printer.js";
import { asExpressions, declarator, declaresAll, pattern, statements } from "./statements.js";
import { runtime } from "./types.js";

const block = (p: Printer, list: readonly ir.Stmt[]): Doc => braces(p.names.inBlock(() => statements(p, list)));

export function controlStatement(p: Printer, s: ir.Stmt): Doc {
  switch (s.kind) {
    case "if":
      return ifStatement(p, s);
    case "loop":
      return loop(p, s);
    case "each":
      return each(p, s);
    case "switch":
      return labelled(p, s.target, "switch", () => switchStatement(p, s));
    case "block": {
      const [body] = s.blocks;
      const isBare = !s.written && body.length === 1 && body[0].kind === "if";
      const print = (): Doc => (isBare ? ifStatement(p, body[0] as ir.If) : block(p, body));
      return s.target ? labelled(p, s.target, "block", print) : print();
    }
    case "jump":
      return jump(p, s);
    case "guarded":
      return guarded(p, s);
    case "finally":
      return ["try ", block(p, s.blocks[0]), " finally ", block(p, s.blocks[1])];
    case "preempt":
      return preemption(p, s);
    default:
      throw new Error(`the printer met a ${s.kind} out of its place`);
  }
}

function ifStatement(p: Printer, { operands: [test], blocks: [then, otherwise] }: ir.If): Doc {
  const head = [
    "if (",
    value(p, test),
    ") ",
    withNarrowed(
      p,
      () => narrowedBy(test, true),
      () => block(p, then),
    ),
  ];
  const [next] = otherwise;
  const isChain = otherwise.length === 1 && next.kind === "if";
  const rest = (): Doc => (isChain ? [p.mark(next.at?.pos), ifStatement(p, next)] : block(p, otherwise));
  const doc = otherwise.length === 0 ? head : [head, " else ", withNarrowed(p, () => narrowedBy(test, false), rest)];
  if (leaves(then) || leaves(otherwise)) narrow(p, () => narrowedBy(test, !leaves(then)));
  return doc;
}

/** Prints a statement that jumps can name, and labels it if one does. */
function labelled(p: Printer, target: ir.Target, form: Labelled["form"], print: () => Doc): Doc {
  const entry: Labelled = { target, form };
  p.frame.targets.push(entry);
  const doc = print();
  p.frame.targets.pop();
  return entry.label ? [entry.label + ": ", doc] : doc;
}

function jump(p: Printer, { keyword, target }: ir.Jump): Doc {
  const { targets } = p.frame;
  const innermost = targets.findLast(({ form }) => form === "loop" || (form === "switch" && keyword === "break"));
  const entry = targets.findLast((it) => it.target === target)!;
  if (entry === innermost && !(target.labelled && keyword === "continue")) return keyword + ";";
  if (!entry.label) {
    const wanted = labelName(target.name ?? (entry.form === "loop" ? "outer" : "cases"));
    entry.label = targets.some((it) => it !== entry && (it.label ?? it.target.name) === wanted)
      ? p.names.numbered(wanted)
      : wanted;
  }
  return `${keyword} ${entry.label};`;
}

function loop(p: Printer, { operands: [test], blocks: [init, body, post], target }: ir.Loop): Doc {
  p.summary.loops = true;
  // A head holds either declarations or expressions, so what comes before the last run of one kind precedes the loop.
  const declares = init.length > 0 && declaresAll(init.at(-1)!);
  const split =
    init.findLastIndex((s) => declaresAll(s) !== declares || (s.kind === "unpack" && !declares) || s.kind === "throw") +
    1;
  const before = statements(p, init.slice(0, split));
  const own = init.slice(split);
  const print = (): Doc => {
    const start = declares ? ["let ", joined(own.map((s) => declarator(p, s as ir.Declare)))] : asExpressions(p, own);
    const [condition, step] = [test ? value(p, test) : "", asExpressions(p, post)];
    const lines = withNarrowed(
      p,
      () => (test ? narrowedBy(test, true) : []),
      () => block(p, body),
    );
    if (own.length === 0 && post.length === 0) return test ? ["while (", condition, ") ", lines] : ["for (;;) ", lines];
    return ["for (", start, "; ", condition, "; ", step, ") ", lines];
  };
  const doc = withHoisted(p, () => p.names.inBlock(() => labelled(p, target, "loop", print)));
  if (test) narrow(p, () => narrowedBy(test, false));
  return [before, doc];
}

/** What a loop's head assigns to is named within the loop's block, so it is declared in a block of its own. */
function withHoisted(p: Printer, print: () => Doc): Doc {
  const outer = p.hoisted;
  const hoisted: Doc[] = (p.hoisted = []);
  const doc = print();
  p.hoisted = outer;
  return hoisted.length === 0 ? doc : braces([hoisted, doc, "\n"]);
}

function each(p: Printer, { operands: [iterable], blocks: [body], locals, target, indexed }: ir.Each): Doc {
  p.summary.loops = true;
  const items = value(p, iterable);
  return p.names.inBlock(() => {
    const names = locals.map((local) => local && p.names.declare(local));
    const head = `for (const ${names.length > 1 ? pattern(names, indexed) : names[0]} of `;
    return labelled(p, target, "loop", () => [head, items, ") ", block(p, body)]);
  });
}

function switchStatement(p: Printer, { operands: [subject, ...values], blocks, clauses }: ir.Switch): Doc {
  const head = ["switch (", widened(p, subject).doc, ") "];
  let next = 0;
  const cases = clauses.map(({ values: count, comments, at }, index) => {
    const own = values.slice(next, (next += count));
    const start = [comments.map((line) => line + "\n"), p.mark(at?.pos)];
    const labels =
      count === 0
        ? "default:"
        : joined(
            own.map((x) => ["case ", value(p, x), ":"]),
            "\n",
          );
    const body = blocks[index];
    const lines = withNarrowed(
      p,
      () => (count > 0 ? [subject] : []),
      () => p.names.inBlock(() => statements(p, body)),
    );
    return [start, labels, body.some(needsScope) ? [" ", braces(lines), "\n"] : indented(lines)];
  });
  return [head, braces(cases)];
}

/** Whether the statement may declare something in the block that holds it. */
function needsScope(s: ir.Stmt): boolean {
  const holdsStatements = (x: ir.Expr): boolean => x.kind === "sequence" || x.operands.some(holdsStatements);
  if (s.kind === "if" || s.kind === "block")
    return s.operands.some(holdsStatements) || s.blocks.at(-1)!.some((it) => it.kind === "if" && needsScope(it));
  if (s.kind === "loop") return s.blocks[0].length > 1;
  return s.kind === "declare" || s.kind === "unpack" || s.kind === "preempt" || s.operands.some(holdsStatements);
}

function guarded(p: Printer, { blocks: [body, recovered, last], list, at }: ir.Guarded): Doc {
  const { index } = p.frame;
  p.deferrers.set(list, index);
  const defers = p.names.of(list);
  const attempt = block(p, body);
  const thrown = p.names.spare("thrown");
  const handler = braces([`${defers}.catch(${thrown});\n`, statements(p, recovered)]);
  const run = [
    p.mark(at && at.end - 1),
    when(Condition.DefersBlock, index, `yield* ${defers}.runBlocking();\n`, `${defers}.run();\n`),
  ];
  return ["try ", attempt, ` catch (${thrown}) `, handler, " finally ", braces([run, statements(p, last)])];
}

function preemption(p: Printer, { point, always, rounds, at }: ir.Preempt): Doc {
  const { index } = p.frame;
  const mark = p.markLine(at?.pos);
  const weight = rounds ? String(rounds.limit) : "";
  const sharing = [runtime("share"), `(${weight});\n`];
  if (point === "recursion") return [mark, always ? sharing : when(Condition.RecursionShares, index, sharing)];
  const choose = (yields: Doc, shares: Doc): Doc =>
    when(Condition.Yields, index, yields, always ? shares : when(Condition.Shares, index, shares));
  if (point === "start") {
    const declaration = `let ${p.names.declare(rounds!.local)} = 0;\n`;
    return choose(declaration, declaration);
  }
  const counter = rounds && p.names.of(rounds.local);
  const counted = (lines: Doc): Doc =>
    counter ? [`if (++${counter} === ${weight}) `, braces([`${counter} = 0;\n`, lines]), "\n"] : lines;
  return [
    mark,
    choose(
      counted(["if (", runtime("preempted"), `(${weight})) yield* `, runtime("gosched"), "();\n"]),
      counted(sharing),
    ),
  ];
}
