import { parse } from "../parser/parse.js";
import { FileSet } from "../parser/source.js";

/** Comments and literals, whose brackets do not count; one that is still open; and brackets. */
const pieces = /\/\/.*|\/\*[^]*?\*\/|`[^`]*`|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\*|[`()[\]{}]/g;

/** How many brackets are open at the end of the text, or undefined inside a raw string or a comment. */
function openBrackets(text: string): number | undefined {
  let depth = 0;
  for (const [piece] of text.matchAll(pieces)) {
    if (piece === "`" || piece === "/*") return undefined;
    if (/^[([{]$/.test(piece)) depth++;
    else if (/^[)\]}]$/.test(piece) && --depth < 0) return 0;
  }
  return depth;
}

/** Whether the text needs more lines: it stops inside brackets, a raw string or a comment, or after an operator. */
export function isIncomplete(text: string): boolean {
  if (openBrackets(text) !== 0) return true;
  const code = text.replace(pieces, (piece) => (piece.startsWith("/") ? " " : piece)).trimEnd();
  if (!/[-+*/%&|^<>=!,.:]$/.test(code) || /\n\s*\n$/.test(text + "\n")) return false;
  const source = new FileSet().add("", code);
  const [first] = parse(source, true).diagnostics;
  return first !== undefined && first.pos >= source.base + code.length;
}
