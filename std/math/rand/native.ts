import * as go from "../../../src/runtime/index.js";

export function seedingIsOn(): boolean {
  const settings = (go.host().env.GODEBUG ?? "").split(",");
  return settings.findLast((setting) => setting.startsWith("randseednop=")) === "randseednop=0";
}
