import fs from "node:fs";
import { basename, dirname } from "node:path";
import { productOf } from "../outcome.js";
import type { Job } from "../../launch/compile.js";
import { toRequest } from "../../launch/request.js";
import type { GoModule } from "../../compiler/go-module.js";
import type { ImportOptions } from "../types.js";
import { platform } from "./platform.js";

const mark = "// Written by goferry.";

/** Compiles the package that an imported Go file belongs to: all of its directory. */
export async function importGo(
  file: string,
  { tags, optimize, bindings, fakeTimers }: ImportOptions,
  { cover, debug }: Pick<Job, "cover" | "debug">,
): Promise<GoModule> {
  const request = toRequest(`${dirname(file)}/`, { tags, optimize }, platform.disk);
  return productOf(await platform.compile({ kind: "module", request, bindings, fakeTimers, cover, debug }));
}

/** Writes `NAME.go.d.ts` beside a Go file, unless somebody else's file has that name. */
export function writeDeclarations(file: string, { types }: GoModule): void {
  const [path, text] = [`${file}.d.ts`, `${mark} These are the types of ${basename(file)}'s package.\n\n${types}`];
  const present = fs.existsSync(path) ? fs.readFileSync(path, "utf8") : undefined;
  if (present === undefined || (present !== text && present.startsWith(mark))) fs.writeFileSync(path, text);
}
