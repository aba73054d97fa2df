import { ConditionKind, Mark } from "../emit/template.js";
import type { Unit } from "../emit/unit.js";
import { Conditions } from "./conditions.js";
import type { LinkedPackage, Program } from "./program.js";

/** What differs between a script and a TypeScript module. */
export interface Form {
  readonly typed: boolean;
  nameOf(symbol: string): string;
  isExported(unit: Unit): boolean;
}

/** A place in the output (line from 1, column from 0), and the Go that it came from, if any. */
export interface Mapping {
  readonly line: number;
  readonly column: number;
  readonly origin?: { readonly file: string; readonly line: number; readonly column: number; readonly func: string };
}

/** Fills the holes of declarations, and gathers the text with its positions. */
export class Renderer {
  text = "";
  readonly mappings: Mapping[] = [];
  private line = 1;
  private column = 0;
  private depth = 0;

  constructor(
    private readonly program: Program,
    private readonly form: Form,
  ) {}

  write(text: string): void {
    for (let start = 0; start < text.length;) {
      const newline = text.indexOf("\n", start);
      const end = newline < 0 ? text.length : newline + 1;
      if (newline !== start) this.indent();
      this.text += text.slice(start, end);
      this.column = newline < 0 ? this.column + end - start : 0;
      if (newline >= 0) this.line++;
      start = end;
    }
  }

  render(linked: LinkedPackage, unit: Unit): void {
    const { text } = unit;
    const conditions = new Conditions(this.program, unit);
    const closers: string[] = [];
    const marks = /[\x81-\x8e]/g;
    let position = 0;
    const argument = (terminator: string): string =>
      text.slice(position, (position = text.indexOf(terminator, position) + 1) - 1);
    for (let match; (match = marks.exec(text)); marks.lastIndex = position) {
      this.write(text.slice(position, match.index));
      position = match.index + 1;
      switch (match[0]) {
        case Mark.Ref:
          this.write(this.form.nameOf(argument(Mark.Close)));
          break;
        case Mark.Need:
          argument(Mark.Close);
          break;
        case Mark.If:
          if (!this.holds(argument(Mark.Then), unit, conditions)) position = skipTo(text, position, Mark.Else);
          break;
        case Mark.Else:
          position = skipTo(text, position, Mark.End);
          break;
        case Mark.Position:
          this.mark(linked, unit, argument(Mark.Close));
          break;
        case Mark.Indent:
        case Mark.Dedent:
          this.depth += match[0] === Mark.Indent ? 1 : -1;
          break;
        case Mark.Members:
          this.renderMembers(linked, unit);
          break;
        case Mark.Call:
          closers.push(this.openCall(conditions.awaiting(argument(Mark.Close))));
          break;
        case Mark.CallEnd:
          this.write(closers.pop()!);
      }
    }
    this.write(text.slice(position));
    if (unit.functions) this.mark(linked, unit, "");
  }

  private holds(condition: string, unit: Unit, conditions: Conditions): boolean {
    if (condition === ConditionKind.Typed) return this.form.typed;
    return condition === ConditionKind.Exported
      ? this.form.isExported(unit)
      : conditions.holds(condition[0], condition.slice(1));
  }

  private openCall(awaiting: ReturnType<Conditions["awaiting"]>): string {
    if (awaiting === "none") return "";
    this.write(awaiting === "direct" ? "yield* " : `yield* ${this.form.nameOf(":" + awaiting)}(`);
    return awaiting === "direct" ? "" : ")";
  }

  private renderMembers(linked: LinkedPackage, parent: Unit): void {
    for (const member of linked.members.get(parent.name) ?? []) {
      const isMethod = member.initRank === undefined;
      if (this.column > 0 || (isMethod && this.form.typed && !this.text.endsWith("{\n"))) this.write("\n");
      this.render(linked, member);
    }
  }

  private mark({ pkg }: LinkedPackage, unit: Unit, position: string): void {
    const column = this.column === 0 && this.form.typed && position ? this.depth * 2 : this.column;
    if (position === "") return void this.mappings.push({ line: this.line, column });
    const [line, goColumn, func] = position.split(":");
    const origin = {
      file: pkg.files[unit.file!],
      line: Number(line),
      column: Number(goColumn),
      func: unit.functions![Number(func)].name,
    };
    this.mappings.push({ line: this.line, column, origin });
  }

  private indent(): void {
    if (this.column > 0 || !this.form.typed) return;
    this.text += "  ".repeat(this.depth);
    this.column = this.depth * 2;
  }
}

/** The position after the `Else` or `End` of the condition that is open at `from`. */
function skipTo(text: string, from: number, mark: Mark.Else | Mark.End): number {
  const [wanted, opening, closing] = [mark.charCodeAt(0), Mark.If.charCodeAt(0), Mark.End.charCodeAt(0)];
  for (let position = from, depth = 0; ; position++) {
    const code = text.charCodeAt(position);
    if (code === wanted && depth === 0) return position + 1;
    if (code === opening) depth++;
    else if (code === closing) depth--;
  }
}
