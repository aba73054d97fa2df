// The one form of a float that Print needs, apart from strconv so that it brings none of the others into a program.
import * as go from "../../src/runtime/index.js";

export function plainFloat(x: number, bits: number): string {
  if (bits === 32 && x !== 0 && Number.isFinite(x)) x = Number(go.shortestExponential(x, 32));
  return Math.abs(x) >= 1e-4 && Math.abs(x) < 1e6 ? "" + x : go.printFloat(x, 64);
}
