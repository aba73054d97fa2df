import { faultAt } from "../parser/fault.js";
import { tooDeepToCheck } from "../parser/limits.js";
import type { Diagnostic } from "../parser/source.js";
import { Collector } from "./declarations/collect.js";
import { Checker } from "./env.js";
import { checkImportClashes, reportIfUnused } from "./declarations/imports.js";
import type { CheckedPackage, CheckInput } from "./info.js";
import { orderInitialization } from "./declarations/init-order.js";
import { checkInstantiationCycles } from "./declarations/instantiation-cycles.js";
import { LimitExceeded } from "./limits.js";
import { checkLinkNames } from "./declarations/link-names.js";
import { resolutionOrder } from "./declarations/resolution-order.js";

export function checkPackage(input: CheckInput): CheckedPackage {
  const checker = new Checker(input);
  try {
    checkDeclarations(checker);
    if (checker.diagnostics.length === 0) checkWholePackage(checker);
  } catch (error) {
    if (error instanceof LimitExceeded) checker.error(checker.progress, error.message);
    else if (isStackOverflow(error)) checker.error(checker.progress, tooDeepToCheck);
    else throw faultAt(input.fileSet, checker.progress, error);
  }
  return {
    input,
    pkg: checker.pkg,
    info: checker.info,
    diagnostics: sortedDistinct(checker.diagnostics),
    bodyless: checker.bodyless,
    lacks: checker.lacks,
    linkNames: checker.linkNames,
  };
}

function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack|too much recursion/i.test(error.message);
}

function checkDeclarations(checker: Checker): void {
  const collector = new Collector(checker);
  for (const file of checker.input.files) collector.addFile(file);
  collector.files.forEach(checkImportClashes);
  collector.files.forEach((env, index) => checkLinkNames(env, checker.input.files[index]));
  collector.attachMethods();
  for (const header of resolutionOrder(collector.headers)) header.check();
  runPending(checker);
  for (const check of collector.bodies) {
    check();
    runPending(checker);
  }
  orderInitialization(checker);
  collector.imports.forEach(reportIfUnused);
}

/** A pending check may add more. */
export function runPending({ pending }: Checker): void {
  for (const check of pending) check();
  pending.length = 0;
}

function checkWholePackage(checker: Checker): void {
  checkInstantiationCycles(checker);
  if (checker.diagnostics.length > 0) return;
  for (const check of checker.lateChecks) check();
  // Like the Go compiler on its own, accept declarations without bodies in what cannot be run as it stands.
  if (checker.pkg.name === "main" && checker.scope.own("main")) checker.diagnostics.push(...checker.bodyless);
}

/** A repeated constant expression, or a cycle met twice, would say the same thing again. */
function sortedDistinct(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const seen = new Set<string>();
  return diagnostics
    .toSorted((a, b) => a.pos - b.pos)
    .filter(({ pos, message }) => seen.size < seen.add(`${pos} ${message}`).size);
}
