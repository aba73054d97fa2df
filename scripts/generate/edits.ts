// Proposes ways to shorten a generated program. Most do not compile, and the checker throws those out.

/** Replaces a stretch of the text. */
export interface Cut {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export type Edit = readonly Cut[];

/** Makes each edit that overlaps no earlier one. */
export function applyEdits(program: string, edits: readonly Edit[]): string {
  const cuts: Cut[] = [];
  const overlaps = (cut: Cut): boolean => cuts.some(({ start, end }) => cut.start < end && start < cut.end);
  for (const edit of edits) if (!edit.some(overlaps)) cuts.push(...edit);
  return cuts
    .sort((a, b) => b.start - a.start)
    .reduce((text, cut) => text.slice(0, cut.start) + cut.text + text.slice(cut.end), program);
}

interface Line extends Cut {
  /** The line that closes the block that this one opens, or else this one. */
  last: Cut;
}

function linesOf(program: string): Line[] {
  const open: Line[] = [];
  return [...program.matchAll(/.*\n?/g)].slice(0, -1).map(({ 0: text, index: start }) => {
    const own = { start, end: start + text.length, text };
    const line = { ...own, last: own };
    const opens = text.split("{").length - text.split("}").length;
    if (opens > 0) open.push(line);
    if (opens < 0) open.pop()!.last = own;
    return line;
  });
}

function removal(start: number, end: number): Cut {
  return { start, end, text: "" };
}

/** Removes a statement or a declaration, the braces of a block, or every line that mentions a variable. */
export function statementEdits(program: string): Edit[] {
  const lines = linesOf(program).filter(({ text }) => !/^(?:func program|\})/.test(text));
  const whole = ({ start, last }: Line): Cut => removal(start, last.end);
  const mentions = [...new Set(program.match(/\b(?:v\d+|(?:g|fn)\d+_)/g))].map((name) => {
    const cuts = lines.filter(({ text }) => new RegExp(`\\b${name}\\b`).test(text)).map(whole);
    return cuts.filter((cut, i) => cuts.slice(0, i).every(({ end }) => end <= cut.start));
  });
  const braces = lines.filter(({ start, last }) => last.start > start);
  return [
    ...lines.map((line) => [whole(line)]),
    ...mentions,
    ...braces.map(({ start, end, last }) => [removal(start, end), removal(last.start, last.end)]),
  ];
}

/** Drops one item of a list, or puts one operand in the place of the whole. A loop's header must keep its bound. */
export function expressionEdits(program: string): Edit[] {
  const edits: Edit[] = [];
  for (const line of linesOf(program).filter(({ text }) => !/\bfor\b/.test(text))) {
    const open: { start: number; marks: { start: number; end: number }[] }[] = [];
    for (const { 0: token, index } of line.text.matchAll(
      /\w*(?:\[[^()]*\])?\(|[[{)\]}]|[,;] | [-+*/%&|^<>=!]{1,2} /g,
    )) {
      const mark = { start: line.start + index, end: line.start + index + token.length };
      if (/[([{]$/.test(token)) open.push({ start: mark.start, marks: [mark] });
      else open.at(-1)?.marks.push(mark);
      const group = /^[)\]}]/.test(token) ? open.pop() : undefined;
      for (const [i, after] of group?.marks.slice(1).entries() ?? []) {
        const before = group!.marks[i];
        if (token === ")")
          edits.push([{ start: group!.start, end: mark.end, text: program.slice(before.end, after.start) }]);
        edits.push([
          after === mark ? removal(i > 0 ? before.start : before.end, after.start) : removal(before.end, after.end),
        ]);
      }
    }
  }
  return edits;
}
