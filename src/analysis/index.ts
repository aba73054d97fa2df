import type { CheckedPackage } from "../checker/info.js";
import type { Call } from "../parser/ast.js";
import { stringValue } from "../parser/literals.js";
import { Receivers } from "./receivers.js";
import { findStackAppends } from "./stack-slices.js";
import { Syntax } from "./syntax.js";
import { Variables } from "./variables.js";

/** What lowering needs to know of one checked package. What needs the whole program is in reachability.ts and blocking.ts. */
export interface Analysis {
  readonly syntax: Syntax;
  readonly variables: Variables;
  readonly receivers: Receivers;
  readonly stackAppends: ReadonlyMap<Call, number>;
}

export function analyzePackage({ input: { files }, info }: CheckedPackage, instrumented: boolean): Analysis {
  const syntax = new Syntax(info);
  const variables = new Variables(syntax, files);
  if (instrumented) variables.giveSharedAddresses();
  return { syntax, variables, receivers: new Receivers(syntax, files), stackAppends: findStackAppends(syntax, files) };
}

/** The paths that the files import, `unsafe` included. */
export function importsOf(files: CheckedPackage["input"]["files"]): string[] {
  return [...new Set(files.flatMap((file) => file.imports.map((spec) => stringValue(spec.path.text))))].sort();
}
