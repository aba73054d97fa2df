// The hook that `goferry/register` installs where Node has `registerHooks`.
import { spawnSync } from "node:child_process";
import type { LoadFnOutput } from "node:module";
import { fileURLToPath } from "node:url";
import { CompileError } from "../errors.js";
import type { Diagnostic, ImportOptions } from "../types.js";

export type Compiled =
  { readonly source: string } | { readonly diagnostics?: readonly Diagnostic[]; readonly message: string };

export function isGo(url: string): boolean {
  return url.startsWith("file:") && new URL(url).pathname.endsWith(".go");
}

type Load = (url: string, context: object) => LoadFnOutput;

export function loadNow(options: () => ImportOptions): (...args: [...Parameters<Load>, next: Load]) => LoadFnOutput {
  return (url, context, next) => (isGo(url) ? compile(url, options()) : next(url, context));
}

/** The hook must answer at once, and compiling is asynchronous, so another process compiles. */
function compile(url: string, options: ImportOptions): LoadFnOutput {
  const script = fileURLToPath(new URL("compile-import.js", import.meta.url));
  const { stdout, stderr, status, error } = spawnSync(process.execPath, [script, url, JSON.stringify(options)], {
    env: { ...process.env, NODE_OPTIONS: undefined },
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (status !== 0) throw error ?? new Error(`goferry: internal error: cannot compile ${url}\n${stderr}`);
  const compiled = JSON.parse(stdout) as Compiled;
  if ("source" in compiled) return { format: "module", source: compiled.source, shortCircuit: true };
  throw compiled.diagnostics ? new CompileError(compiled.diagnostics) : new Error(compiled.message);
}
