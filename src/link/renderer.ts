import { quoteText } from "../emit/code.js";
import { type Awaited, Condition, type Doc, type Hole, type Position } from "../emit/doc.js";
import type { CompiledPackage, Unit } from "../emit/unit.js";
import { Conditions } from "./conditions.js";
import type { LinkedPackage, Program } from "./program.js";

/** For each of the runtime's site helpers, its text after its name. */
export type SiteHelpers = Readonly<Record<string, Doc>>;

/** What depends on where the code goes: into one script, or into a module. */
export interface Form {
  readonly indents: boolean;
  nameOf(symbol: string): string;
  /** The name of a copy of the helper, for the place that is being rendered. */
  copyOf(helper: string): string;
  isExported(unit: Unit): boolean;
  /** How the running program names a Go file. */
  fileName(file: string, pkg: CompiledPackage): string;
}

/** A place in the output (line from 1, column from 0), and the Go that it came from, if any. */
export interface Mapping {
  readonly line: number;
  readonly column: number;
  readonly origin?: { readonly file: string; readonly line: number; readonly column: number; readonly func: string };
}

/** The declaration whose holes are being filled. */
interface Current {
  readonly linked: LinkedPackage;
  readonly unit: Unit;
  readonly conditions: Conditions;
}

/** The text of a site helper, which has no holes but the runtime's names. */
export function helperText(helper: Doc, nameOf: Form["nameOf"]): string {
  if (typeof helper === "string") return helper;
  return "ref" in helper ? nameOf(helper.ref) : (helper as Doc[]).map((part) => helperText(part, nameOf)).join("");
}

/** Fills the holes of declarations, and gathers the text with its positions. */
export class Renderer {
  text = "";
  readonly mappings: Mapping[] = [];
  private line = 1;
  private column = 0;
  private depth = 0;
  private current!: Current;

  constructor(
    private readonly program: Program,
    private readonly form: Form,
  ) {}

  write(text: string): void {
    for (let start = 0; start < text.length;) {
      const newline = text.indexOf("\n", start);
      const end = newline < 0 ? text.length : newline + 1;
      if (newline !== start) this.indent();
      this.text += start === 0 && end === text.length ? text : text.slice(start, end);
      this.column = newline < 0 ? this.column + end - start : 0;
      if (newline >= 0) this.line++;
      start = end;
    }
  }

  render(linked: LinkedPackage, unit: Unit): void {
    const outer = this.current;
    const marked = this.mappings.length;
    this.current = { linked, unit, conditions: new Conditions(this.program, unit) };
    this.doc(unit.doc);
    if (this.mappings.length > marked) this.mark([]);
    this.current = outer;
  }

  private doc(doc: Doc): void {
    if (typeof doc === "string") this.write(doc);
    else if (Array.isArray(doc)) for (let index = 0; index < doc.length; index++) this.doc(doc[index] as Doc);
    else this.fill(doc as Hole);
  }

  private fill(hole: Hole): void {
    const { form, current } = this;
    if ("ref" in hole) this.write(form.nameOf(hole.ref));
    else if ("at" in hole) this.mark(hole.at);
    else if ("helper" in hole) this.write(form.copyOf(hole.helper));
    else if ("call" in hole) this.call(hole);
    else if ("when" in hole) {
      const holds = hole.when === Condition.Exported ? form.isExported(current.unit) : current.conditions.holds(hole);
      this.doc(holds ? hole.then : (hole.else ?? ""));
    } else if ("indent" in hole) {
      this.depth++;
      this.doc(hole.indent);
      this.depth--;
    } else if ("site" in hole) {
      const [func, line, ...operation] = hole.site;
      const { pkg } = current.linked;
      const file = form.fileName(pkg.files[current.unit.file!], pkg);
      this.write(quoteText([func, `${file}:${line}`, ...operation].join("\n")));
    } else this.members();
  }

  private call({ call, doc, tight }: Awaited): void {
    const awaiting = this.current.conditions.awaiting(call);
    if (awaiting === "none") return this.doc(doc);
    const isDirect = awaiting === "direct";
    this.write(`${tight ? "(" : ""}yield* ${isDirect ? "" : this.form.nameOf(":" + awaiting) + "("}`);
    this.doc(doc);
    this.write((isDirect ? "" : ")") + (tight ? ")" : ""));
  }

  private members(): void {
    const { linked, unit } = this.current;
    for (const member of linked.members.get(unit.name) ?? []) {
      const isMethod = member.initRank === undefined;
      if (this.column > 0 || (isMethod && this.form.indents && !this.text.endsWith("{\n"))) this.write("\n");
      this.render(linked, member);
    }
  }

  private mark(at: Position["at"]): void {
    const { line } = this;
    if (at.length === 0) return void this.mappings.push({ line, column: this.column });
    const { linked, unit } = this.current;
    const column = this.column === 0 && this.form.indents ? this.depth * 2 : this.column;
    const origin = {
      file: linked.pkg.files[unit.file!],
      line: at[0],
      column: at[1],
      func: unit.functions?.[at[2]]?.name ?? "",
    };
    // Of several at one place, the last is the one that the code there stands for.
    const last = this.mappings.at(-1);
    if (last?.line === line && last.column === column) this.mappings.pop();
    this.mappings.push({ line, column, origin });
  }

  private indent(): void {
    if (this.column > 0 || !this.form.indents) return;
    this.text += "  ".repeat(this.depth);
    this.column = this.depth * 2;
  }
}
