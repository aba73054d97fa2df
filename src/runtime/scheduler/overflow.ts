// Which limit a recursion has met.

/** The deepest recursion of blocking functions. */
export const maxCallers = 2_500_000;

/** Thrown when a goroutine's explicit stack is full. */
export class TooManyCallers extends Error {}

/** No engine's own stack has room for this many calls, and the one that goferry gives a program has far more. */
const manyCalls = 200_000;

function isEngineOverflow(thrown: unknown): boolean {
  return /^(RangeError: .*call stack|InternalError: too much recursion|SyntaxError: .*[Ss]tack overflow)/.test(
    String(thrown),
  );
}

function stackIsSmall(): boolean {
  const descend = (depth: number): number => (depth === 0 ? 0 : descend(depth - 1) + 1);
  try {
    return descend(manyCalls) < manyCalls;
  } catch {
    return true;
  }
}

/** Whether a program ran out of a stack so much smaller than Go's that it may well be correct. */
export function outgrewHost(thrown: unknown): boolean {
  return isEngineOverflow(thrown) && stackIsSmall();
}

/** The limit in the words of a crash report, if what was thrown is an overflow of the stack. */
export function exceededLimit(thrown: unknown): string | undefined {
  if (thrown instanceof TooManyCallers) return `${maxCallers}-call limit`;
  if (outgrewHost(thrown)) return "the JavaScript engine's limit of some thousands of calls (see deepRecursion)";
  return isEngineOverflow(thrown) ? "1000000000-byte limit" : undefined;
}
