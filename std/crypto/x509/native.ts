import * as go from "../../../src/runtime/index.js";

export function hostRoots(builtIn: boolean): string {
  const authorities = go.capability<go.tls.Authorities>("authorities");
  return (builtIn ? authorities?.builtIn() : authorities?.added()) ?? "";
}
