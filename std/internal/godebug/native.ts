import * as go from "../../../src/runtime/index.js";

export function setDefaults(settings: string): void {
  go.setDebugDefaults(settings);
}

export function lookUp(name: string, environment: string): string {
  return go.debugSetting(name, environment);
}
