import { setFlagsFromString } from "node:v8";

/**
 * Go code is made of many small functions, and V8's usual allowance for inlining runs out within one loop of such code.
 * Changing a flag invalidates code caches, so this comes after their use.
 */
export function tuneEngine(): void {
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=1500");
}
