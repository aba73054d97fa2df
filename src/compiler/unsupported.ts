import { Reachability } from "../analysis/reachability.js";
import { symbolOf } from "../analysis/summary.js";
import { dependencyOrder } from "./dependencies.js";
import { linkedPath } from "../loader/loader.js";
import type { Loaded } from "./request.js";

/** The fatal errors for what goferry cannot run that a command's `main`, or anything in a library, can reach. */
export async function reachableUnsupported({ compiler, roots }: Loaded): Promise<string[]> {
  const { library } = compiler;
  const imported = dependencyOrder(roots).flatMap(({ imports }) => [...imports.keys()]);
  await library.prepare([linkedPath, ...imported.filter((path) => library.has(path))], ["javascript.jsonl"]);
  const found = roots.flatMap((root) => {
    const reachability = new Reachability(compiler.compile(root), false);
    const { units } = reachability.require(root.path);
    const isCommand = root.name === "main" && units.some(({ name }) => name === "main");
    reachability.mark((isCommand ? ["main"] : units.map(({ name }) => name)).map((it) => symbolOf(root.path, it)));
    const functions = [...reachability.live.values()].flatMap(({ unit }) => unit.functions ?? []);
    return functions.flatMap(({ unsupported = [] }) => unsupported);
  });
  return [...new Set(found)].sort(new Intl.Collator("en", { numeric: true }).compare);
}
