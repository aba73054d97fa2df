/**
 * Emitted code has holes wherever it depends on the whole program or on the form of the output, and the linker fills
 * them. They are marked with control characters, which never reach the output as text: strings escape them and comments
 * drop them.
 */
export const enum Mark {
  /** A symbol, up to `Close`; one with an empty path is a name in the runtime. */
  Ref = "\x81",
  Close = "\x82",
  /** A condition up to `Then`, followed by text up to `Else` and text up to `End`. */
  If = "\x83",
  Then = "\x84",
  Else = "\x86",
  End = "\x87",
  /** `line:column:function` of the Go code that follows, up to `Close`. */
  Position = "\x88",
  /** A symbol that the code needs without naming it, up to `Close`. */
  Need = "\x89",
  Indent = "\x8a",
  Dedent = "\x8b",
  /** Where the live members of this declaration go. */
  Members = "\x8c",
  /** `function.site` up to `Close`, then a call up to `CallEnd`: gains `yield*` if it blocks. */
  Call = "\x8d",
  CallEnd = "\x8e",
}

/** A letter, then its argument. */
export type Condition = `${ConditionKind}${string}`;

export const enum ConditionKind {
  /** The output is TypeScript for people to read, rather than a script to run. */
  Typed = "T",
  /** Something outside this declaration's file needs it. */
  Exported = "E",
  /** The function of this index is a generator. */
  Generator = "f",
  /** This call site blocks. */
  SiteBlocks = "c",
  /** This call site does not block, though its callee's TypeScript type admits it. */
  SiteNarrows = "n",
  /** A deferred call of this function blocks. */
  DefersBlock = "d",
  /** The type of methods of this name, or function values of this arity, admits blocking. */
  TypeBlocks = "a",
  /** A long loop in this function yields to other goroutines. */
  Yields = "y",
  /** A long loop in this function, which cannot yield, runs other goroutines itself. */
  Shares = "s",
  /** This function can recurse while a timer waits to fire, so it runs other goroutines as a long loop would. */
  RecursionShares = "r",
  /** Interface values can have unexported methods of this name from more than one package. */
  Ambiguous = "m",
}

export const ref = (symbol: string): string => Mark.Ref + symbol + Mark.Close;

export const runtime = (name: string): string => ref(":" + name);

/** A type of the runtime, or its `nil`, which a TypeScript file imports by name unless that name is taken. */
export const bare = (name: string): string => ref(":^" + name);

export const need = (symbol: string): string => Mark.Need + symbol + Mark.Close;

export const when = (condition: Condition, then: string, otherwise = ""): string =>
  Mark.If + condition + Mark.Then + then + Mark.Else + otherwise + Mark.End;

export const typed = (text: string, inScript = ""): string =>
  text === inScript ? text : when(ConditionKind.Typed, text, inScript);

/** Code that follows belongs to no Go function, and traces leave it out. */
export const hidden = Mark.Position + Mark.Close;

export const exportKeyword = when(ConditionKind.Exported, "export ");

export const indented = (lines: string): string => "\n" + Mark.Indent + lines + Mark.Dedent;

export const braces = (lines: string): string => (lines === "" ? "{}" : `{${indented(lines)}}`);

/** The symbols that a text needs as a script, and those that only its TypeScript needs. */
export function referencesOf(text: string): { refs: string[]; typeRefs: string[] } {
  const [refs, typeRefs] = [new Set<string>(), new Set<string>()];
  const open: boolean[] = [];
  let typedDepth = 0;
  for (const [match, symbol] of text.matchAll(/[\x81\x89]([^\x82]*)\x82|\x83.|\x86/g)) {
    if (symbol !== undefined) {
      if (!symbol.startsWith(":") && !symbol.includes(":@")) (typedDepth > 0 ? typeRefs : refs).add(symbol);
    } else if (match === Mark.Else) {
      if (open.pop()) typedDepth--;
    } else {
      const isTyped = match[1] === ConditionKind.Typed;
      open.push(isTyped);
      if (isTyped) typedDepth++;
    }
  }
  return { refs: [...refs], typeRefs: [...typeRefs].filter((symbol) => !refs.has(symbol)) };
}
