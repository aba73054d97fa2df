import * as go from "../../../src/runtime/index.js";

export function Ambient(): go.uint32 {
  return go.randomUint32();
}
