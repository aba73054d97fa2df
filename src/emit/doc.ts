// Printed code is a tree of text and holes. A hole stands wherever the code depends on the whole program, or on the file
// that it ends up in, and the linker fills it. It is plain data, so the bundled library is stored in this form.

export type Doc = string | Hole | readonly Doc[];

export type Hole = Ref | Helper | When | Position | Indent | Members | Awaited | SiteName;

/** A symbol. One with an empty path is a name in the runtime, and `^` before that lets a module import it by name. */
export interface Ref {
  readonly ref: string;
}

/** A copy of one of the runtime's site helpers. */
export interface Helper {
  readonly helper: string;
}

export const enum Condition {
  /** Something outside this declaration's file needs it. */
  Exported = "exported",
  /** The function of this index is a generator. */
  Generator = "generator",
  /** This call site does not block, though its callee's TypeScript type admits it. */
  SiteNarrows = "narrows",
  /** A deferred call of this function blocks. */
  DefersBlock = "defers",
  /** The type of methods of this name, or function values of this arity, admits blocking. */
  TypeBlocks = "type",
  /** Nothing could end a wait on a channel, so an operation on one goes ahead at once or has deadlocked. */
  NoPartner = "alone",
  /** A long loop in this function yields to other goroutines. */
  Yields = "yields",
  /** A long loop in this function, which cannot yield, runs other goroutines itself. */
  Shares = "shares",
  /** This function can recurse while a timer waits to fire, so it runs other goroutines as a long loop would. */
  RecursionShares = "recursion",
  /** Interface values can have unexported methods of this name from more than one package. */
  Ambiguous = "ambiguous",
}

/** A function's index in its unit, and the index of one of its calls. */
export type CallKey = readonly [fn: number, site: number];

export interface When {
  readonly when: Condition;
  readonly of?: number | string | CallKey;
  readonly then: Doc;
  readonly else?: Doc;
}

/** Where the Go of the code that follows stands; the function is -1 outside any. Empty for code that traces leave out. */
export interface Position {
  readonly at: readonly [line: number, column: number, fn: number] | readonly [];
}

/** The lines that start within it are indented one step more. */
export interface Indent {
  readonly indent: Doc;
}

/** Where the live members of this declaration go. */
export interface Members {
  readonly members: true;
}

/** A call, which gains `yield*` if it blocks. */
export interface Awaited {
  readonly call: CallKey;
  readonly doc: Doc;
  /** With `yield*` it needs parentheses. */
  tight?: true;
}

/** The string that names a place to the runtime. Its file is the unit's. */
export interface SiteName {
  readonly site: readonly [func: string, line: number, operation?: string];
}

export function when(condition: Condition, of: When["of"], then: Doc, otherwise?: Doc): When {
  return otherwise === undefined ? { when: condition, of, then } : { when: condition, of, then, else: otherwise };
}

export const exportKeyword: Doc = { when: Condition.Exported, then: "export " };

export const hidden: Doc = { at: [] };

/** Lines, each ending in a line break, that start on a line of their own. */
export const indented = (lines: Doc): Doc => ({ indent: ["\n", lines] });

export const isEmpty = (doc: Doc): boolean => doc === "" || (Array.isArray(doc) && doc.every(isEmpty));

export const braces = (lines: Doc): Doc => (isEmpty(lines) ? "{}" : ["{", indented(lines), "}"]);

export function joined(docs: readonly Doc[], separator = ", "): Doc {
  return docs.flatMap((doc, index) => (index === 0 ? [doc] : [separator, doc]));
}

/** The same text in the fewest pieces. Without `columns`, only the first position of each run of one line is kept. */
export function compact(doc: Doc, columns: boolean): Doc {
  let last: Position["at"] | undefined;
  function flatten(part: Doc, pieces: (string | Hole)[]): void {
    if (typeof part === "string") {
      if (typeof pieces.at(-1) === "string") pieces.push((pieces.pop() as string) + part);
      else if (part !== "") pieces.push(part);
    } else if (Array.isArray(part)) for (const inner of part as Doc[]) flatten(inner, pieces);
    else {
      const hole = part as Hole;
      if ("at" in hole) {
        if (columns || !last || last[0] !== hole.at[0] || last[2] !== hole.at[2]) pieces.push(hole);
        last = hole.at;
      } else if ("when" in hole) pieces.push({ ...hole, then: all(hole.then), else: hole.else && all(hole.else) });
      else if ("indent" in hole) pieces.push({ indent: all(hole.indent) });
      else pieces.push("call" in hole ? { ...hole, doc: all(hole.doc) } : hole);
    }
  }
  function all(part: Doc): Doc {
    const pieces: (string | Hole)[] = [];
    flatten(part, pieces);
    return pieces.length > 1 ? pieces : (pieces[0] ?? "");
  }
  return all(doc);
}
