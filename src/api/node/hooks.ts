// The hook that `goferry/register` installs where Node lacks `registerHooks`.
import type { InitializeHook, LoadHook } from "node:module";
import { fileURLToPath } from "node:url";
import { bindingsOf, levelOf } from "../../launch/request.js";
import type { ImportOptions } from "../types.js";
import { importGo } from "./import-go.js";
import { isGo } from "./sync-hooks.js";

export async function moduleSource(url: string, options: ImportOptions): Promise<string> {
  const { GOFERRY_OPTIMIZE, GOFERRY_BINDINGS } = process.env;
  const { code, map } = await importGo(
    fileURLToPath(url),
    {
      ...options,
      optimize: options.optimize ?? levelOf(GOFERRY_OPTIMIZE || undefined, "GOFERRY_OPTIMIZE"),
      bindings: options.bindings ?? bindingsOf(GOFERRY_BINDINGS || undefined, "GOFERRY_BINDINGS"),
    },
    { debug: true },
  );
  return `${code}//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}\n`;
}

let options: ImportOptions = {};

export const initialize: InitializeHook<ImportOptions | undefined> = (given) => void (options = given ?? options);

export const load: LoadHook = async (url, context, nextLoad) =>
  isGo(url)
    ? { format: "module", source: await moduleSource(url, options), shortCircuit: true }
    : nextLoad(url, context);
