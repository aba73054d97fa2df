import type { CheckedPackage } from "../checker/info.js";
import type { Call, Expr } from "../parser/ast.js";
import { stringValue } from "../parser/literals.js";
import { Effects } from "./effects.js";
import { Flows } from "./flows.js";
import { findFrozen } from "./frozen.js";
import { Ranges } from "./ranges.js";
import { Receivers } from "./receivers.js";
import { Resizing } from "./resizing.js";
import { frozenTypes } from "./shapes.js";
import { findStackAppends } from "./stack-slices.js";
import { Syntax } from "./syntax.js";
import { findTables } from "./tables.js";
import { Variables } from "./variables.js";

/** The facts about one checked package. What needs the whole program is in reachability.ts and blocking.ts. */
export interface Analysis {
  readonly syntax: Syntax;
  readonly variables: Variables;
  readonly effects: Effects;
  readonly receivers: Receivers;
  readonly ranges: Ranges;
  readonly resizing: Resizing;
  readonly tables: ReadonlySet<Expr>;
  readonly stackAppends: ReadonlyMap<Call, number>;
}

/** Packages that never set a field of the program's by reflection, nor hand it structs to convert. */
const inertPackages =
  /^(bufio|bytes|cmp|container\/\w+|context|errors|fmt|hash(\/\w+)?|io|iter|log|maps|math(\/.*)?|os|regexp|runtime|slices|sort|strconv|strings|sync(\/atomic)?|text\/tabwriter|time|unicode(\/\w+)?)$/;

/** Who else can reach the package's variables and functions: code that is not seen, an importer, the race detector. */
export interface Exposure {
  readonly open?: boolean;
  readonly imported?: boolean;
  readonly watched?: boolean;
}

export function analyzePackage({ input, pkg, info }: CheckedPackage, { open, imported, watched }: Exposure): Analysis {
  const { files } = input;
  const syntax = new Syntax(info);
  frozenTypes.delete(pkg);
  const variables = new Variables(syntax, files);
  if (watched) variables.giveSharedAddresses();
  const effects = new Effects(syntax, variables, files);
  const closed =
    pkg.name === "main" && !open && !imported && importsOf(files).every((path) => inertPackages.test(path));
  if (closed && !watched) frozenTypes.set(pkg, findFrozen(syntax, variables, files));
  // The library's native code writes to the fields of its structs.
  const scope = { pkg, closed, open: open || input.standard };
  const ranges = new Ranges(syntax, new Flows(syntax, variables, scope, files));
  const tuned = watched || input.standard ? [] : files;
  const resizing = new Resizing(syntax, variables, effects, scope, tuned);
  const tables = findTables(syntax, open ? [] : tuned);
  const stackAppends = findStackAppends(syntax, files);
  return {
    syntax,
    variables,
    effects,
    ranges,
    resizing,
    tables,
    stackAppends,
    receivers: new Receivers(syntax, effects, files),
  };
}

export function importsOf(files: CheckedPackage["input"]["files"]): string[] {
  const paths = files.flatMap((file) => file.imports.map((spec) => stringValue(spec.path.text)));
  return [...new Set(paths)].filter((path) => path !== "unsafe").sort();
}
