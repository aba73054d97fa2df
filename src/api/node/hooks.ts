// The module hooks that `goferry/register` installs.
import type { LoadHook } from "node:module";
import { fileURLToPath } from "node:url";
import { levelOf } from "../../launch/request.js";
import { importGo } from "./import-go.js";

export const load: LoadHook = async (url, context, nextLoad) => {
  if (!url.startsWith("file:") || !new URL(url).pathname.endsWith(".go")) return nextLoad(url, context);
  const { code, map } = await importGo(fileURLToPath(url), {
    optimize: levelOf(process.env.GOFERRY_OPTIMIZE || undefined, "GOFERRY_OPTIMIZE"),
  });
  const source = `${code}//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}\n`;
  return { format: "module", source, shortCircuit: true };
};
