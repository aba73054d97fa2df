import { PastLimit } from "../../grammar/base.js";
import { GoParser, type TopLevel } from "../../grammar/parser.js";
import { Abandon } from "../../grammar/recovery.js";
import * as t from "../../grammar/tokens.js";
import type * as ast from "./ast.js";
import { scan } from "./lexical.js";
import { maxFileLength, stackTooSmall } from "./limits.js";
import type { Diagnostic, SourceFile } from "./source.js";

export interface Parsed {
  /** After a syntax error, it lacks the statements and declarations that were broken. */
  readonly file: ast.File;
  /** In source order, at most one a line. */
  readonly diagnostics: Diagnostic[];
}

/** Building a parser records the grammar, so one serves every file. */
let parser: GoParser | undefined;

/** Runs the grammar. With `snippet`, a source without a package clause may have statements at the top level. */
export function parse(source: SourceFile, snippet: boolean): Parsed & { statements: ast.Stmt[] } {
  const top: TopLevel = { imports: [], decls: [], statements: [] };
  const refusal = reasonToRefuse(source.text);
  const { comments, diagnostics } = refusal
    ? { comments: [], diagnostics: [{ pos: source.base, message: `syntax error: ${refusal}` }] }
    : runGrammar(source, snippet, top);
  const pos = source.base;
  const { packageName = { kind: "Ident", pos, end: pos, name: "" }, imports, decls, statements } = top;
  const file: ast.File = {
    kind: "File",
    pos,
    end: pos + source.text.length,
    source,
    packageName,
    imports,
    decls,
    comments,
  };
  return { file, diagnostics: firstOfEachLine(source, diagnostics), statements };
}

interface Findings {
  readonly comments: ast.Comment[];
  readonly diagnostics: Diagnostic[];
}

function reasonToRefuse(text: string): string | undefined {
  if (text.length > maxFileLength) return `file is too large (the limit is ${maxFileLength >> 20} MiB)`;
  const everyOtherIsNul = [0, 1].some((first) => text[first] === "\0" && text[first + 2] === "\0");
  if (!everyOtherIsNul) return undefined;
  return "invalid NUL character (the file seems to be UTF-32, or UTF-16 without a byte-order mark; save it as UTF-8)";
}

function runGrammar(source: SourceFile, snippet: boolean, top: TopLevel): Findings {
  const { tokens, comments, malformed, diagnostics } = scan(source);
  parser ??= new GoParser();
  parser.load({ source, tokens, malformed, diagnostics });
  try {
    if (snippet && tokens[0].tokenType !== t.Package) parser.Snippet(top);
    else parser.SourceFile(top);
    // Every rule reports its own errors, so one that chevrotain raised would be a gap in the grammar.
    if (parser.errors.length > 0) throw parser.errors[0];
  } catch (thrown) {
    if (thrown instanceof PastLimit) {
      diagnostics.push({
        pos: parser.here(),
        message: `syntax error: ${thrown.message}`,
      });
    } else if (isStackOverflow(thrown)) {
      diagnostics.push({ pos: parser.here(), message: stackTooSmall });
    } else if (!(thrown instanceof Abandon)) {
      throw thrown;
    }
  } finally {
    parser.load(undefined);
  }
  return { comments, diagnostics };
}

/** Firefox throws an InternalError where other engines throw a RangeError. */
function isStackOverflow(thrown: unknown): boolean {
  return thrown instanceof Error && (thrown.name === "RangeError" || thrown.name === "InternalError");
}

/** A second error on a line is nearly always an echo of the first one found, and lexical errors are found first. */
function firstOfEachLine(source: SourceFile, diagnostics: Diagnostic[]): Diagnostic[] {
  const byLine = new Map<number, Diagnostic>();
  for (const diagnostic of diagnostics) {
    const line = source.line(diagnostic.pos);
    if (!byLine.has(line)) byLine.set(line, diagnostic);
  }
  return [...byLine.values()].sort((a, b) => a.pos - b.pos);
}
