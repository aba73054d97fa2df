// The module hooks that `goferry/register` installs.
import type { InitializeHook, LoadHook } from "node:module";
import { fileURLToPath } from "node:url";
import { bindingsOf, levelOf } from "../../launch/request.js";
import type { ImportOptions } from "../types.js";
import { importGo } from "./import-go.js";

let options: ImportOptions = {};

export const initialize: InitializeHook<ImportOptions | undefined> = (given) => void (options = given ?? options);

export const load: LoadHook = async (url, context, nextLoad) => {
  if (!url.startsWith("file:") || !new URL(url).pathname.endsWith(".go")) return nextLoad(url, context);
  const { GOFERRY_OPTIMIZE, GOFERRY_BINDINGS } = process.env;
  const { code, map } = await importGo(fileURLToPath(url), {
    ...options,
    optimize: options.optimize ?? levelOf(GOFERRY_OPTIMIZE || undefined, "GOFERRY_OPTIMIZE"),
    bindings: options.bindings ?? bindingsOf(GOFERRY_BINDINGS || undefined, "GOFERRY_BINDINGS"),
  });
  const source = `${code}//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}\n`;
  return { format: "module", source, shortCircuit: true };
};
