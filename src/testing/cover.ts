// Adds counters to Go source, for the same blocks as Go's own coverage. Every line keeps its number.
import type * as ast from "../parser/ast.js";
import type { Pos, Position } from "../parser/source.js";
import { inspect } from "../parser/walk.js";

export const coverModes = ["set", "count", "atomic"] as const;
export type CoverMode = (typeof coverModes)[number];

/** A run of statements that is entered only at its start. */
export interface CoverBlock {
  readonly start: Position;
  readonly end: Position;
  readonly statements: number;
}

const branching = new Set(["Block", "Branch", "For", "If", "Labeled", "Range", "Select", "Switch", "TypeSwitch"]);
const labelTargets = new Set(["For", "Range", "Select", "Switch", "TypeSwitch"]);

function firstFunctionBody(node: ast.Node): Pos | undefined {
  let found: Pos | undefined;
  inspect(node, (inner) => {
    if (inner.kind === "FuncLit") found ??= inner.body.pos;
    return found === undefined;
  });
  return found;
}

function endsBlock(statement: ast.Stmt): boolean {
  if (branching.has(statement.kind) || firstFunctionBody(statement) !== undefined) return true;
  const call = statement.kind === "ExprStmt" ? statement.x : undefined;
  return call?.kind === "Call" && call.fun.kind === "Ident" && call.fun.name === "panic";
}

class Instrumenter {
  readonly blocks: CoverBlock[] = [];
  readonly insertions: { pos: Pos; text: string }[] = [];
  /** Where an `else` block counts from: just after the keyword. */
  private readonly elseStarts = new Map<ast.Node, Pos>();

  constructor(
    private readonly file: ast.File,
    private readonly counter: (index: number) => string,
  ) {}

  visit(node: ast.Node): boolean {
    if (node.kind === "FuncDecl") return node.name.name !== "_";
    if (node.kind === "Block")
      this.divide(node.statements, this.elseStarts.get(node) ?? node.pos, node.pos + 1, node.end);
    if (node.kind === "If" && node.else) this.openElse(node.then, node.else);
    if (node.kind === "CaseClause" || node.kind === "CommClause") {
      const last = node.kind === "CaseClause" ? node.list?.at(-1) : node.comm;
      const start = this.find(":", last?.end ?? node.pos) + 1;
      this.divide(node.statements, start, start, node.statements.at(-1)?.end ?? start);
    }
    return true;
  }

  private openElse(then: ast.Block, other: ast.Block | ast.If): void {
    const start = this.find("else", then.end) + "else".length;
    if (other.kind === "Block") return void this.elseStarts.set(other, start);
    this.insertions.push({ pos: start, text: "{" });
    this.divide([other], start, start, other.end);
    this.insertions.push({ pos: other.end, text: "}" });
  }

  /** Gives each block of a list a counter. The first block starts at `start`, and its counter goes at `place`. */
  private divide(statements: readonly ast.Stmt[], start: Pos, place: Pos, end: Pos): void {
    let count = 0;
    const close = (boundary: Pos): void => {
      this.insertions.push({ pos: place, text: this.counter(this.blocks.length) });
      const { source } = this.file;
      this.blocks.push({ start: source.position(start), end: source.position(boundary), statements: count });
      count = 0;
    };
    for (let statement of statements) {
      if (count++ === 0 && statement !== statements[0]) start = place = statement.pos;
      // A `goto` may arrive at such a label, so what follows it is a block of its own.
      while (statement.kind === "Labeled" && !labelTargets.has(statement.body.kind)) {
        close(statement.pos);
        statement = statement.body;
        start = place = statement.pos;
        count = 1;
      }
      if (endsBlock(statement)) close(this.boundary(statement));
    }
    if (statements.length === 0) start = place;
    // Only an undivided list counts up to its closing brace.
    if (count === statements.length) close(end);
    else if (count > 0) close(statements[statements.length - 1].end);
  }

  /** Where the straight-line part of a statement ends: at its first body. */
  private boundary(statement: ast.Stmt): Pos {
    if (statement.kind === "Labeled") return this.boundary(statement.body);
    return Math.min(this.openingBrace(statement), firstFunctionBody(statement) ?? Infinity);
  }

  private openingBrace(statement: ast.Stmt): Pos {
    switch (statement.kind) {
      case "Block":
        return statement.pos;
      case "If":
        return statement.then.pos;
      case "For":
      case "Range":
        return statement.body.pos;
      case "Switch":
        return this.find("{", (statement.tag ?? statement.init)?.end ?? statement.pos);
      case "TypeSwitch":
        return this.find("{", statement.x.end);
      case "Select":
        return this.find("{", statement.pos);
      default:
        return statement.end;
    }
  }

  /** Finds a token that the tree does not record. Only other tokens without text of their own, and comments, precede it. */
  private find(token: string, from: Pos): Pos {
    const { source, comments } = this.file;
    const pos = source.text.indexOf(token, from - source.base) + source.base;
    const comment = comments.find((each) => each.pos <= pos && pos < each.end);
    return comment ? this.find(token, comment.end) : pos;
  }
}

/** Gives a file's text with counters, which it declares as the array `variable`. */
export function instrument(file: ast.File, variable: string, mode: CoverMode): Instrumented {
  // Goroutines never run at the same instant, so counting is atomic as it is.
  const { text, blocks } = withStatements(file, (index) => `${variable}[${index}]${mode === "set" ? "=1" : "++"};`);
  return { text: `${text}\nvar ${variable} [${blocks.length}]uint32\n`, blocks };
}

export interface Instrumented {
  readonly text: string;
  readonly blocks: CoverBlock[];
}

/** Gives a file's text with a statement at the start of each block. */
export function withStatements(file: ast.File, statement: (index: number) => string): Instrumented {
  const instrumenter = new Instrumenter(file, statement);
  inspect(file, (node) => instrumenter.visit(node));
  const { blocks, insertions } = instrumenter;
  const { text: original, base } = file.source;
  let [text, copied] = ["", 0];
  for (const { pos, text: inserted } of insertions.sort((a, b) => a.pos - b.pos)) {
    text += original.slice(copied, pos - base) + inserted;
    copied = pos - base;
  }
  return { text: text + original.slice(copied), blocks };
}
