import * as go from "../../src/runtime/index.js";

export function goexit(): void {
  go.goexit();
}
