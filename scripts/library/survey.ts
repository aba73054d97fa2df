import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { portablePackages } from "../../src/loader/go-source.js";
import { projectRoot } from "../harness/processes.js";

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

/** The tests of a package that are written inside it, or those that are written outside. */
export interface Suite {
  readonly path: string;
  /** Holds the modules `go` and `goferry`. */
  readonly folder: string;
  readonly digest: string;
  /** Those that compile under Go. */
  readonly tests: readonly string[];
  /** How many more need something private to Go's library. */
  readonly private: number;
  /** Why a test does not compile against goferry's library. */
  readonly refused: Readonly<Record<string, string>>;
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

function ask(subject: "examples" | "tests", paths: readonly string[], scratch: string): unknown {
  const folder = join(projectRoot, "scripts/library/survey");
  const sources = readdirSync(folder).map((name) => join(folder, name));
  return JSON.parse(go("run", ...sources, subject, std, scratch, portablePackages.join(), ...paths));
}

/** Also leaves the program that runs each package's examples in `programFolder`. */
export function survey(paths: readonly string[], scratch: string): Survey[] {
  return ask("examples", paths, scratch) as Survey[];
}

export function writeSuites(paths: readonly string[], scratch: string): Suite[] {
  return ask("tests", paths, scratch) as Suite[];
}

export function programFolder(scratch: string, path: string): string {
  return join(scratch, path, "_");
}
