// Joins many programs into one Go file, since starting a compiler costs more than compiling one of them.
import { readFileSync } from "node:fs";
import { flavourOf } from "./features.js";
import { times } from "./random.js";

/** The text of each program, by its number. */
export type Batch = ReadonlyMap<number, string>;

const prelude = readFileSync(new URL("prelude.go", import.meta.url), "utf8")
  .trim()
  .split("\n\n")
  .flatMap((text) => {
    const name = /^(?:func|type) (\w+)/m.exec(text)?.[1];
    return name ? [{ text, mention: new RegExp(`\\b${name}\\b`) }] : [];
  });

export function sourceOf(batch: Batch): string {
  const marked = batch.size > 1;
  const programs = [...batch].map(
    ([id, text]) => `${marked ? `var _ = begin(${id})\n` : ""}${text.replaceAll("$", `${id}`)}`,
  );
  const calls = [...batch.keys()].map((id) => `${marked ? `begin(${id})\n` : ""}program_${id}()`);
  let source = [...programs, `func main() {\n${calls.join("\n")}\n}`].join("\n\n");
  // A declaration of the prelude mentions only earlier ones.
  for (const { text, mention } of [...prelude].reverse()) if (mention.test(source)) source += `\n\n${text}`;
  const imports = ["fmt", "reflect"].filter((name) => source.includes(`${name}.`));
  return `package main\n\n${imports.map((name) => `import "${name}"\n`).join("")}\n${source}\n`;
}

/** Splits what a batch printed. Each program prints in two stretches: while it is initialised, and while it runs. */
export function outputsOf(batch: Batch, output: string): Map<number, string> {
  if (batch.size === 1) return new Map([...batch.keys()].map((id) => [id, output]));
  const outputs = new Map<number, string>();
  const parts = output.split(/^=== (\d+)\n/m);
  for (let i = 1; i < parts.length; i += 2) {
    const id = Number(parts[i]);
    outputs.set(id, (outputs.get(id) ?? "") + parts[i + 1]);
  }
  return outputs;
}

/** A seed's batch has the same neighbours in every run that covers it, so Go's stored output is found again. */
export function groupSeeds(first: number, count: number, span: number): number[][] {
  const groups = new Map<string, number[]>();
  for (const seed of times(count, (index) => first + index)) {
    const key = `${Math.floor((seed - 1) / span)} ${flavourOf(seed)}`;
    groups.set(key, [...(groups.get(key) ?? []), seed]);
  }
  return [...groups.values()];
}
