import type * as ast from "../parser/ast.js";
import type { Pos } from "../parser/source.js";
import { typed } from "./template.js";

/** Carries a file's comments and blank lines over to the output, in order. */
export class Comments {
  private next = 0;
  private lastLine = 0;

  constructor(private readonly file: ast.File) {}

  /** The comments that stand before a statement or element, with the blank lines among them. */
  leading(pos: Pos, first = false): string {
    let text = "";
    const gap = (before: Pos): void => {
      if (this.line(before) > this.lastLine + 1 && !(first && text === "")) text += "\n";
    };
    for (const comment of this.take(pos)) {
      gap(comment.pos);
      text += lineComment(comment);
      this.lastLine = this.line(comment.end);
    }
    gap(pos);
    return typed(text);
  }

  /** The comments that remain before a closing brace. */
  remaining(end: Pos): string {
    return typed(this.take(end).map(lineComment).join(""));
  }

  /** Ends a line, after the comment that follows `end` on the same line of the source, if there is one. */
  endLine(end: Pos): string {
    this.take(end);
    this.lastLine = this.line(end);
    const comment = this.file.comments[this.next] as ast.Comment | undefined;
    const { text, base } = this.file.source;
    if (
      !comment?.text.startsWith("//") ||
      !/^[ \t,]*$/.test(text.slice(end - base, Math.min(comment.pos, end + 200) - base))
    )
      return "\n";
    this.next++;
    return typed(" " + lineComment(comment).trimEnd()) + "\n";
  }

  /** The comments before a declaration; the group that touches it becomes its documentation. */
  documentation(pos: Pos): { text: string; directives: string[] } {
    const comments = this.take(pos);
    let start = comments.length;
    for (let line = this.line(pos); start > 0 && this.line(comments[start - 1].end) >= line - 1;)
      line = this.line(comments[--start].pos);
    const attached = comments.slice(start);
    const lines = attached.filter((comment) => !isDirective(comment)).flatMap(linesOf);
    while (lines.at(-1)?.trim() === "") lines.pop();
    const safe = lines.map((line) => line.replaceAll("*/", "*\\/"));
    const doc =
      safe.length > 1
        ? `/**\n${safe.map((line) => ` *${line.replace(/^\//, " /")}\n`).join("")} */\n`
        : safe.map((line) => `/** ${line.trim()} */\n`).join("");
    const detached = comments.slice(0, start).map(lineComment).join("");
    return {
      text: typed((detached && detached + "\n") + doc),
      directives: attached.filter(isDirective).map((comment) => comment.text.slice(2).trim()),
    };
  }

  hasBefore(pos: Pos): boolean {
    return this.next < this.file.comments.length && this.file.comments[this.next].pos < pos;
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

function lineComment(comment: ast.Comment): string {
  return isDirective(comment)
    ? ""
    : linesOf(comment)
        .map((line) => `//${line}\n`)
        .join("");
}
