/** Generic types can nest exponentially deeper than their source. */
const maxTypeDepth = 50_000;

/** Ends the checking of a package. */
export class LimitExceeded extends Error {}

export function checkTypeDepth(depth: number): void {
  if (depth > maxTypeDepth) throw new LimitExceeded(`type is nested too deeply (the limit is ${maxTypeDepth} levels)`);
}
