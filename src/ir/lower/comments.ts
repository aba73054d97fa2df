import type * as ast from "../../parser/ast.js";
import type { Pos } from "../../parser/source.js";
import type { Documentation } from "../declarations.js";
import type { Note } from "../tree.js";

const none: readonly string[] = [];

/** Hands out a file's comments and blank lines, in order. A line of comment starts with `//`. */
export class Comments {
  private next = 0;
  private lastLine = 0;

  /** Unless they are `kept`, only directives are handed out. */
  constructor(
    private readonly file: ast.File,
    private readonly kept: boolean,
  ) {}

  /** The comments that stand before a statement or element, with the blank lines among them. */
  leading(pos: Pos, first = false): readonly string[] {
    if (!this.kept) return none;
    const lines: string[] = [];
    const gap = (before: Pos): void => {
      if (this.line(before) > this.lastLine + 1 && !(first && lines.length === 0)) lines.push("");
    };
    for (const comment of this.take(pos)) {
      gap(comment.pos);
      lines.push(...lineComments(comment));
      this.lastLine = this.line(comment.end);
    }
    gap(pos);
    return lines;
  }

  /** The comments that remain before a closing brace. */
  remaining(end: Pos): readonly string[] {
    const comments = this.take(end);
    return this.kept ? comments.flatMap(lineComments) : none;
  }

  /** The comment that follows `end` on the same line of the source, if there is one. */
  trailing(end: Pos): string | undefined {
    if (!this.kept) return undefined;
    this.take(end);
    this.lastLine = this.line(end);
    const comment = this.file.comments[this.next] as ast.Comment | undefined;
    const { text, base } = this.file.source;
    const gap = comment && text.slice(end - base, Math.min(comment.pos, end + 200) - base);
    if (!comment?.text.startsWith("//") || !/^[ \t,]*$/.test(gap!)) return undefined;
    this.next++;
    return lineComments(comment)[0];
  }

  /** Lowers the items of a list that opens at `open`, and notes where the source breaks its lines. */
  layOut<T>(
    open: Pos,
    items: readonly ast.Node[],
    lower: (index: number) => T,
  ): { values: T[]; notes?: (Note | undefined)[] } {
    if (!this.kept || items.length === 0 || this.line(items.at(-1)!.pos) === this.line(open))
      return { values: items.map((_, index) => lower(index)) };
    const notes: (Note | undefined)[] = [];
    const values = items.map((item, index) => {
      const startsLine = this.line(item.pos) > this.line(index === 0 ? open : items[index - 1].end);
      const before = startsLine ? this.leading(item.pos, index === 0 || !notes.some(Boolean)) : undefined;
      const value = lower(index);
      const endsLine = index + 1 === items.length || this.line(items[index + 1].pos) > this.line(item.end);
      const after = endsLine ? this.trailing(item.end) : undefined;
      notes.push(before || after ? { before, after } : undefined);
      return value;
    });
    return notes.some((note) => note?.before) ? { values, notes } : { values };
  }

  /** The comments before a declaration; the group that touches it becomes its documentation. */
  documentation(pos: Pos): Documentation & { readonly directives: readonly string[] } {
    const comments = this.take(pos);
    let start = comments.length;
    for (let line = this.line(pos); start > 0 && this.line(comments[start - 1].end) >= line - 1;)
      line = this.line(comments[--start].pos);
    const attached = comments.slice(start);
    const directives = attached.filter(isDirective).map((comment) => comment.text.slice(2).trim());
    if (!this.kept) return { detached: none, lines: none, directives };
    const lines = attached.filter((comment) => !isDirective(comment)).flatMap(linesOf);
    while (lines.at(-1)?.trim() === "") lines.pop();
    return { detached: comments.slice(0, start).flatMap(lineComments), lines, directives };
  }

  line(pos: Pos): number {
    return this.file.source.line(pos);
  }

  private take(before: Pos): ast.Comment[] {
    const start = this.next;
    while (this.next < this.file.comments.length && this.file.comments[this.next].pos < before) this.next++;
    return this.file.comments.slice(start, this.next);
  }
}

const isDirective = (comment: ast.Comment): boolean => /^\/\/(go|goferry):/.test(comment.text);

/** A comment's text, without what JavaScript takes for a line break or its tools for an instruction. */
function linesOf(comment: ast.Comment): string[] {
  const body = comment.text.startsWith("//") ? comment.text.slice(2) : comment.text.slice(2, -2);
  return body
    .replace(/[\r\x80-\x9f\u2028\u2029]/g, " ")
    .replace(/<(?=\/script|!--|reference )/gi, "<\\")
    .replace(/@(?=ts-|jsx)|[#@](?= ?source(Mapping)?URL)/g, "$&\\")
    .split("\n")
    .map((line) => line.trimEnd());
}

const lineComments = (comment: ast.Comment): string[] =>
  isDirective(comment) ? [] : linesOf(comment).map((line) => `//${line}`);
