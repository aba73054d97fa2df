import * as go from "../../../src/runtime/index.js";

export function terminalSize(fd: go.int): [go.int, go.int, boolean] {
  const size = go.capability<go.Terminals>("terminal")?.size(fd);
  return [size?.columns ?? 0, size?.rows ?? 0, size !== undefined];
}
