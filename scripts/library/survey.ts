import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { projectRoot } from "../harness/processes.js";

export type Kind = "Example" | "Test";

export interface Case {
  readonly name: string;
  readonly output: string;
  readonly unordered: boolean;
  /** Why it does not compile against the bundled library; empty if it does. */
  readonly refused: string;
}

/** How one bundled package compares with Go's. */
export interface Survey {
  readonly path: string;
  readonly names: number;
  readonly missing: readonly string[];
  /** Each is a name, a colon and the two types. */
  readonly different: readonly string[];
  readonly extra: readonly string[];
  readonly cases: readonly Case[];
}

const std = join(projectRoot, "std");

function isPublic(path: string): boolean {
  return !/(?:^|\/)(?:internal|vendor|testdata)(?:\/|$)/.test(path) && path !== "unsafe";
}

function go(...args: string[]): string {
  return execFileSync("go", args, { encoding: "utf8", maxBuffer: 2 ** 26, stdio: ["ignore", "pipe", "inherit"] });
}

export function standardPackages(): string[] {
  return go("list", "std").trim().split("\n").filter(isPublic);
}

export function bundledPackages(): string[] {
  const files = readdirSync(std, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".go"));
  // Go has syscall/js only for js/wasm, so there is nothing to compare it with here.
  return [...new Set(files.map((name) => dirname(name)))]
    .filter((path) => isPublic(path) && path !== "syscall/js")
    .sort();
}

/** Also leaves the program that runs each package's cases in `programFolder`. */
export function survey(paths: readonly string[], kind: Kind, scratch: string): Survey[] {
  const folder = join(projectRoot, "scripts/library/survey");
  const sources = readdirSync(folder).map((name) => join(folder, name));
  return JSON.parse(go("run", ...sources, std, scratch, kind, ...paths)) as Survey[];
}

export function programFolder(scratch: string, path: string): string {
  return join(scratch, path, "_");
}
