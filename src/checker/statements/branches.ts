import type * as ast from "../../parser/ast.js";
import type { Pos } from "../../parser/source.js";
import type { Env } from "../env.js";
import type { Label } from "../objects.js";
import { lastStatement } from "./termination.js";

/** A list of statements, as `goto` sees it. */
interface Block {
  readonly span: ast.Span;
  /** The variables declared directly in it, in order. */
  readonly variables: { readonly name: string; readonly pos: Pos }[];
}

interface LabelSite {
  readonly entity: Label;
  readonly statement: ast.Labeled;
  readonly block: Block;
  /** The last variable that the block declares before the label. */
  readonly lastVariable: Block["variables"][number] | undefined;
  used: boolean;
}

/** Checks a function's labels and its `break`, `continue`, `goto` and `fallthrough` statements. */
export function checkBranches(env: Env, body: ast.Block): void {
  const branches = new Branches(env);
  branches.visitBlock(body, body.statements);
  branches.resolveLabels();
}

function isLoop(statement: ast.Stmt): boolean {
  return statement.kind === "For" || statement.kind === "Range";
}

function isBreakable(statement: ast.Stmt): boolean {
  return isLoop(statement) || ["Switch", "TypeSwitch", "Select"].includes(statement.kind);
}

function contains(span: ast.Span, pos: Pos): boolean {
  return span.pos <= pos && pos < span.end;
}

class Branches {
  private readonly labels = new Map<string, LabelSite>();
  private readonly jumps: [ast.Branch, ast.Ident][] = [];
  /** The loops, switches and selects around the statement being visited. */
  private readonly enclosing: ast.Stmt[] = [];

  constructor(private readonly env: Env) {}

  /** `atEnd` is the error for a final `fallthrough`: empty where that is allowed. */
  visitBlock(span: ast.Span, statements: readonly ast.Stmt[], atEnd?: string): void {
    const block: Block = { span, variables: [] };
    const last = lastStatement(statements);
    for (const statement of statements) this.visit(statement, block, statement === last ? atEnd : undefined);
  }

  private visit(statement: ast.Stmt, block: Block, fallthroughError = "fallthrough statement out of place"): void {
    switch (statement.kind) {
      case "Labeled":
        this.declare(statement, block);
        return this.visit(statement.body, block, fallthroughError);
      case "Branch":
        if (statement.keyword !== "fallthrough") this.visitBranch(statement);
        else if (fallthroughError) this.env.error(statement, fallthroughError);
        return;
      case "Assign":
        if (statement.op === ":=" && statement.lhs[0].kind === "Ident")
          block.variables.push({ name: statement.lhs[0].name, pos: statement.opPos });
        return;
      case "DeclStmt":
        for (const spec of statement.decl.specs) {
          if (statement.decl.keyword === "var" && spec.kind === "ValueSpec") block.variables.push(spec.names[0]);
        }
        return;
      case "Block":
        return this.visitBlock(statement, statement.statements);
      case "If": {
        let branch: ast.Stmt | undefined = statement;
        for (; branch?.kind === "If"; branch = branch.else) this.visit(branch.then, block);
        return branch && this.visit(branch, block);
      }
      default:
        this.enclosing.push(statement);
        if (statement.kind === "For" || statement.kind === "Range") this.visit(statement.body, block);
        else if ("clauses" in statement) this.visitClauses(statement);
        this.enclosing.pop();
    }
  }

  private visitClauses({ kind, clauses }: ast.Switch | ast.TypeSwitch | ast.Select): void {
    for (const clause of clauses) {
      const inSwitch = clause === clauses.at(-1) ? "cannot fallthrough final case in switch" : "";
      const atEnd =
        kind === "Switch" ? inSwitch : kind === "TypeSwitch" ? "cannot fallthrough in type switch" : undefined;
      this.visitBlock(clause, clause.statements, atEnd);
    }
  }

  private declare(statement: ast.Labeled, block: Block): void {
    const { env } = this;
    const { name, pos } = statement.label;
    const entity: Label = { kind: "label", name, pos, pkg: env.pkg };
    env.info.defs.set(statement.label, entity);
    const other = this.labels.get(name);
    if (other) env.error(statement.label, `label ${name} already defined at ${env.checker.where(other.entity.pos)}`);
    else if (name !== "_")
      this.labels.set(name, { entity, statement, block, lastVariable: block.variables.at(-1), used: false });
  }

  private visitBranch(branch: ast.Branch): void {
    if (branch.label) return void this.jumps.push([branch, branch.label]);
    if (branch.keyword === "continue") {
      if (!this.enclosing.some(isLoop)) this.env.error(branch, "continue is not in a loop");
    } else if (this.enclosing.length > 0) this.env.checker.brokenOutOf.add(this.enclosing[this.enclosing.length - 1]);
    else this.env.error(branch, "break is not in a loop, switch, or select");
  }

  resolveLabels(): void {
    const { env } = this;
    for (const [branch, label] of this.jumps) {
      const { keyword } = branch;
      const site = this.labels.get(label.name);
      if (!site || (keyword !== "goto" && site.entity.pos > branch.pos)) {
        env.error(
          label,
          keyword === "goto" ? `label ${label.name} not defined` : `${keyword} label not defined: ${label.name}`,
        );
        continue;
      }
      site.used = true;
      env.info.uses.set(label, site.entity);
      const target = site.statement.body;
      if (keyword === "goto") this.checkGoto(label, site);
      else if (!contains(target, branch.pos) || !(keyword === "break" ? isBreakable(target) : isLoop(target))) {
        env.error(label, `invalid ${keyword} label ${label.name}`);
      } else if (keyword === "break") env.checker.brokenOutOf.add(target);
    }
    for (const { used, statement, entity } of this.labels.values()) {
      if (!used) env.error(statement.label, `label ${entity.name} defined and not used`);
    }
  }

  private checkGoto(label: ast.Ident, { block, lastVariable }: LabelSite): void {
    const { env } = this;
    if (!contains(block.span, label.pos)) {
      return env.error(label, `goto ${label.name} jumps into block starting at ${env.checker.where(block.span.pos)}`);
    }
    if (!lastVariable || lastVariable.pos < label.pos) return;
    const { name, pos } = lastVariable;
    env.error(label, `goto ${label.name} jumps over declaration of ${name} at ${env.checker.where(pos)}`);
  }
}
