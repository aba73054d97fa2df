// Shortens a program for as long as goferry and Go disagree on it.
import { sourceOf } from "./batch.js";
import { applyEdits, expressionEdits, statementEdits } from "./edits.js";
import { go, runBatch, unoptimisedGo, type Goferry, type Runner } from "./runners.js";

const address = /0x[0-9a-f]{6}/;

export async function reduce(goferry: Goferry, runner: Runner, program: string): Promise<string> {
  /** The indices of those that still show a fault. Go takes them as one batch, and goferry each alone. */
  const failing = async (candidates: readonly string[]): Promise<number[]> => {
    const batch = new Map<number, string>();
    for (const [id, text] of candidates.entries())
      if (await goferry.accepts(sourceOf(new Map([[id, text]])))) batch.set(id, text);
    const actual = new Map<number, string>();
    for (const [id, text] of batch) actual.set(id, (await runner(sourceOf(new Map([[id, text]])))).output);
    for (const reference of [go, unoptimisedGo])
      for (const [id, { status, output }] of await runBatch(reference, batch))
        if (status !== 0 || address.test(output) || output === actual.get(id)) batch.delete(id);
    return [...batch.keys()];
  };

  const shorten = async (propose: typeof statementEdits): Promise<boolean> => {
    const proposed = propose(program)
      .map((edit) => ({ edit, text: applyEdits(program, [edit]) }))
      .filter(({ text }) => text.length < program.length)
      .sort((a, b) => a.text.length - b.text.length);
    const edits = (await failing(proposed.map(({ text }) => text))).map((id) => proposed[id].edit);
    if (edits.length === 0) return false;
    // Edits that each keep the fault mostly keep it together.
    const together = [...new Set(edits.map((_, count) => applyEdits(program, edits.slice(0, count + 1))))];
    program = together[(await failing(together)).at(-1) ?? 0];
    return true;
  };

  while ((await shorten(statementEdits)) || (await shorten(expressionEdits)));
  return program;
}
