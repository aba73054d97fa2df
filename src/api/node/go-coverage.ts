import fs from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { slashed } from "../../loader/go-env.js";
import { decodeSource } from "../../parser/decode.js";
import { parseFile } from "../../parser/index.js";
import { FileSet } from "../../parser/source.js";
import { fileCoverage, type FileCoverage } from "../../testing/imported-cover.js";
import { coverageVariable, readCounts } from "./coverage-log.js";

interface CoverageMap {
  files(): string[];
  filter(keep: (file: string) => boolean): void;
  addFileCoverage(coverage: FileCoverage): void;
}

interface Vitest {
  readonly config: {
    readonly coverage: { readonly enabled: boolean };
    readonly browser?: { readonly enabled: boolean };
  };
  /** Vitest 4 has the first, and earlier ones the second. */
  readonly coverageProvider?: {
    isIncluded?(file: string): boolean;
    testExclude?: { shouldInstrument(file: string): boolean };
  } | null;
}

/**
 * A reporter that puts Go's own count in place of what Vitest makes of the compiled JavaScript, which is wrong for code
 * that was never linked, and knows nothing of `goTests`.
 */
export class GoCoverage {
  enabled = false;
  readonly untested = new Set<string>();
  private vitest: Vitest | undefined;

  /** Before 3.1, Vitest has no hook through which a plugin can add a reporter. */
  joinOlderVitest(config: { root?: string; test?: { reporters?: unknown } }): void {
    if (!process.env.VITEST) return;
    try {
      const { version } = createRequire(resolve(config.root ?? ".", "package.json"))("vitest/package.json") as {
        version: string;
      };
      if (!/^(?:[0-2]\.|3\.0\.)/.test(version)) return;
      const usual = ["default", ...(process.env.GITHUB_ACTIONS === "true" ? ["github-actions"] : [])];
      (config.test ??= {}).reporters = [...[config.test.reporters ?? usual].flat(), this.asPlainObject()];
    } catch {
      // Vitest is installed elsewhere, and so is taken to be a recent one.
    }
  }

  /** Vitest copies what its configuration holds. */
  private asPlainObject(): object {
    return {
      onInit: (vitest: Vitest) => this.onInit(vitest),
      onWatcherRerun: () => this.onWatcherRerun(),
      onFinished: (_files: unknown, _errors: unknown, map?: CoverageMap) => map && this.onCoverage(map),
    };
  }

  onInit(vitest: Vitest): void {
    this.vitest = vitest;
    this.enabled = vitest.config.coverage.enabled && !vitest.config.browser?.enabled;
    if (!this.enabled || process.env[coverageVariable]) return;
    const folder = (process.env[coverageVariable] = fs.mkdtempSync(join(tmpdir(), "goferry-coverage-")));
    process.once("exit", () => fs.rmSync(folder, { recursive: true, force: true }));
  }

  /** A file may have changed, and its blocks with it. */
  onWatcherRerun(): void {
    const folder = this.enabled && process.env[coverageVariable];
    if (folder) for (const name of fs.readdirSync(folder)) fs.rmSync(join(folder, name));
  }

  onCoverage(map: CoverageMap): void {
    const folder = this.enabled && process.env[coverageVariable];
    if (!folder) return;
    const counts = readCounts(folder);
    const provider = this.vitest?.coverageProvider;
    const isIncluded = (file: string): boolean =>
      provider?.isIncluded?.(file) ?? provider?.testExclude?.shouldInstrument(file) ?? true;
    const run = new Set([...counts.keys()].map((block) => block.slice(0, block.lastIndexOf(":"))));
    const isGo = (file: string): boolean => file.endsWith(".go");
    const files = new Set([...map.files().filter(isGo).map(slashed), ...this.untested, ...[...run].filter(isIncluded)]);
    map.filter((file) => !isGo(file));
    for (const path of files) {
      if (path.endsWith("_test.go") || !fs.existsSync(path)) continue;
      const { file, diagnostics } = parseFile(new FileSet().add(path, decodeSource(fs.readFileSync(path))));
      if (diagnostics.length === 0) map.addFileCoverage(fileCoverage(file, counts));
    }
  }
}
