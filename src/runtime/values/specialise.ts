let allowed = true;
let serial = 0;

/**
 * Evaluates a function expression with the given values bound to `$0`, `$1` and so on. Code made for one type has
 * its own feedback in V8, and inlines like code written by hand.
 *
 * Gives `undefined` where the host forbids evaluation, so every caller has a general version to fall back on.
 */
export function specialise<F>(source: string, bound: readonly unknown[]): F | undefined {
  if (!allowed) return undefined;
  const names = bound.map((_, i) => `$${i}=$[${i}]`);
  try {
    // V8 shares the feedback of identical texts, hence the serial number.
    return new Function("$", `"use strict";const ${[...names, `_=${serial++}`].join()};return ${source}`)(bound) as F;
  } catch (error) {
    if (!(error instanceof EvalError)) throw error;
    allowed = false;
    return undefined;
  }
}

/** The source that reads a property. */
export function member(object: string, property: string): string {
  return `${object}[${JSON.stringify(property)}]`;
}
