import type { Context, Temporary } from "./context.js";
import { typed } from "./template.js";

/** A JavaScript statement that also fits in the head of a `for`: an expression, or one declarator. */
export interface Line {
  readonly keyword?: "const" | "let";
  readonly text: string;
}

const declarationOf = ({ name, type, value }: Temporary): Line => ({
  keyword: "const",
  text: `${name}${type && typed(": " + type)} = ${value}`,
});

/** The lines, after those of the temporaries that emitting them called for. */
export function withTemporaries(cx: Context, emit: () => readonly Line[]): Line[] {
  const [temporaries, lines] = cx.collectTemporaries(emit);
  return [...temporaries.map(declarationOf), ...lines];
}

export const renderLines = (lines: readonly Line[]): string =>
  lines.map(({ keyword, text }) => `${keyword ? keyword + " " : ""}${text};`).join("\n");

/** Statements in order, without the empty ones. */
export const sequenceOf = (...statements: string[]): string => statements.filter((text) => text !== "").join("\n");

export const terminated = (statements: string): string => statements && statements + "\n";

/** A statement, after the temporaries that emitting it called for. */
export function prepared(cx: Context, emit: () => string): string {
  const [temporaries, text] = cx.collectTemporaries(emit);
  return sequenceOf(renderLines(temporaries.map(declarationOf)), text);
}
