import { noPos, type Diagnostic, type FileSet } from "../parser/source.js";
import { excerptOf, visible, widthOf } from "./excerpt.js";

/** `plain` is what the Go compiler prints; the others add the source line and the hint. */
export type Style = "plain" | "excerpt" | "colour";

export interface RenderOptions {
  readonly style?: Style;
  /** Without it, ten are shown. */
  readonly allErrors?: boolean;
}

const errorLimit = 10;

/** Follows the NO_COLOR convention: any value but the empty one turns colour off. */
export function styleFor(isTerminal: boolean | undefined, env: Readonly<Record<string, string | undefined>>): Style {
  if (!isTerminal) return "plain";
  return env.NO_COLOR || env.TERM === "dumb" ? "excerpt" : "colour";
}

/** The text for standard error, ending in a newline. */
export function renderDiagnostics(
  fileSet: FileSet,
  diagnostics: readonly Diagnostic[],
  options: RenderOptions = {},
): string {
  const { style = "plain", allErrors = false } = options;
  const shown = allErrors ? diagnostics : diagnostics.slice(0, errorLimit);
  const blocks = shown.map((diagnostic) =>
    style === "plain"
      ? `${placeOf(fileSet, diagnostic)}${fileSet.display(diagnostic.message)}\n`
      : annotate(fileSet, diagnostic, style),
  );
  if (shown.length < diagnostics.length) {
    const advice =
      style === "plain" ? "" : ` (check --all-errors shows the other ${diagnostics.length - shown.length})`;
    blocks.push(`${placeOf(fileSet, shown[errorLimit - 1])}too many errors${advice}\n`);
  }
  return blocks.join(style === "plain" ? "" : "\n");
}

function placeOf(fileSet: FileSet, { pos }: Diagnostic): string {
  if (pos === noPos) return "";
  const { file, line, column } = fileSet.position(pos);
  return `${file}:${line}:${column}: `;
}

const codes = { bold: "1", red: "1;31", dim: "2", cyan: "36" };

function annotate(fileSet: FileSet, diagnostic: Diagnostic, style: Style): string {
  const paint = (colour: keyof typeof codes, text: string): string =>
    style === "colour" && text !== "" ? `\x1b[${codes[colour]}m${text}\x1b[0m` : text;
  const [headline, ...details] = fileSet.display(diagnostic.message).split("\n").map(visible);
  const lines = [paint("bold", placeOf(fileSet, diagnostic)) + headline, ...details];
  let margin = "";
  if (diagnostic.pos !== noPos) {
    const source = fileSet.fileOf(diagnostic.pos);
    const { before, marked, after } = excerptOf(source, diagnostic);
    const number = ` ${source.line(diagnostic.pos)} `;
    margin = " ".repeat(number.length);
    lines.push(`${paint("dim", `${number}|`)} ${before}${paint("red", marked)}${after}`.trimEnd());
    lines.push(
      `${paint("dim", `${margin}|`)} ${" ".repeat(widthOf(before))}${paint("red", "^".repeat(widthOf(marked) || 1))}`,
    );
  }
  if (diagnostic.hint) lines.push(`${margin}${paint("cyan", "hint:")} ${visible(diagnostic.hint)}`);
  return `${lines.join("\n")}\n`;
}
