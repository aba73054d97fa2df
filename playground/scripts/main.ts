// Builds the playground, and with --serve serves it.
import { parseArgs } from "node:util";
import { buildSite, serve, siteFolder } from "./site.js";

try {
  const { values } = parseArgs({ options: { serve: { type: "boolean" }, port: { type: "string" } } });
  if (values.port !== undefined && !(/^\d+$/.test(values.port) && Number(values.port) < 65536))
    throw new Error(`--port needs a number below 65536, but is ${values.port}`);
  await buildSite(siteFolder);
  if (values.serve) {
    const { url } = await serve(siteFolder, values.port === undefined ? undefined : Number(values.port));
    console.log(`The playground is at ${url}`);
  } else console.log(`Wrote ${siteFolder}`);
} catch (error) {
  console.error((error as Error).message);
  process.exit(1);
}
