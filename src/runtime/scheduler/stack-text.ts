/** An error's stack with JavaScript's own positions, which another tool's formatter, or Node's, might rewrite. */
export function plainStack(holder: object): string {
  const engine = Error as { prepareStackTrace?: unknown };
  const formatter = engine.prepareStackTrace;
  engine.prepareStackTrace = (error: Error, sites: object[]) => [error.message, ...sites].join("\n    at ");
  const stack = String((holder as Error).stack);
  engine.prepareStackTrace = formatter;
  return stack;
}
