import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { buildSite, serve } from "../scripts/site.js";

declare module "vitest" {
  interface ProvidedContext {
    siteUrl: string;
  }
}

/** Builds the site and serves it from a sub-path, as a host of many sites would. */
export default async function setup(project: TestProject): Promise<() => Promise<void>> {
  const folder = fs.mkdtempSync(join(tmpdir(), "goferry-playground-"));
  await buildSite(join(folder, "some/path"));
  const server = await serve(folder);
  project.provide("siteUrl", `${server.url}some/path/`);
  return async () => {
    await server.close();
    fs.rmSync(folder, { recursive: true });
  };
}
