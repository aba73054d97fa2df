import * as go from "../../../src/runtime/index.js";

export function complete(f: () => go.MayBlock<void>): void {
  if (!go.wait(f())[Symbol.iterator]().next().done)
    throw new go.Fatal("goferry: a call that must return at once had to wait");
}
