import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import type { ProgramJob } from "../../launch/node/program-thread.js";
import { runInProcess } from "../../launch/node/job-process.js";
import { slashed } from "../../launch/disk/source-files.js";
import { CompileError, UsageError } from "../../loader/errors.js";
import { basename } from "../../loader/paths.js";
import { findTargets, type Target } from "../../loader/targets.js";
import { FileSet } from "../../parser/source.js";
import { type Coverage, loadTestProgram, type Surroundings, type TestProgram } from "../../testing/program.js";
import { printLine, renderErrors } from "../report.js";
import { prepareJob } from "../run.js";
import { configOf, type Session } from "../session.js";
import { parseTestFlags, type TestFlags, type TestRequest } from "./flags.js";
import { failed, type Outcome, PackagePrinter } from "./printer.js";
import { Profile } from "./profile.js";
import { searchTests } from "./search.js";

const defaultTimeout = 10 * 60_000;
/** How long a program that overran its own timeout gets to report that, before it is killed. */
const grace = 5000;

function coverageOf(flags: TestFlags, { config, fileSet }: Surroundings): Coverage | undefined {
  const { cover, covermode, coverpkg, coverprofile } = flags;
  if (!cover && (covermode ?? coverpkg ?? coverprofile) === undefined) return undefined;
  if (flags.race || flags.leaks || flags.explore || flags.replay !== undefined || flags.trace !== undefined)
    throw new UsageError("coverage cannot be measured with -race, -leaks, -trace, -explore or -replay");
  const mode = covermode ?? "set";
  if (coverpkg === undefined) return { mode, suffix: "" };
  const patterns = coverpkg.split(",");
  const { targets } = findTargets(config, fileSet, patterns);
  return {
    mode,
    suffix: ` in ${patterns.join(", ")}`,
    directories: new Set(targets.map(({ directory }) => directory)),
  };
}

/** One `goferry test`. */
class TestCommand {
  private readonly flags: TestFlags;
  private readonly coverage: Coverage | undefined;
  private readonly profile: Profile | undefined;
  private anyFailed = false;

  constructor(
    private readonly dist: string,
    private readonly around: Surroundings,
    private readonly request: TestRequest,
  ) {
    const { coverprofile, outputdir = "" } = (this.flags = request.flags);
    this.coverage = coverageOf(this.flags, around);
    if (this.coverage && coverprofile) this.profile = new Profile(resolve(outputdir, coverprofile), this.coverage.mode);
  }

  /** Compiles each package while earlier ones run, and prints their results in order. */
  async run(targets: readonly Target[]): Promise<number> {
    const { p = availableParallelism(), bench, failfast, json } = this.flags;
    const running = new Set<Promise<void>>();
    let printed = Promise.resolve();
    for (const target of targets) {
      const program = await this.load(target);
      while (running.size >= (bench ? 1 : p)) await Promise.race(running);
      if (failfast && this.anyFailed) break;
      if (!program) continue;
      const printer = new PackagePrinter(target.importPath, this.request);
      const ended = Promise.resolve("kind" in program ? program : this.execute(target, program, printer)).then(
        (outcome) => {
          this.anyFailed ||= failed(outcome);
          printer.end(outcome);
          running.delete(ended);
        },
      );
      running.add(ended);
      printed = printed.then(() => printer.takeTurn()).then(() => ended);
      if (bench) await printed;
    }
    await printed;
    this.profile?.close();
    if (this.anyFailed && !json && this.request.packages.length > 0) printLine(1, "FAIL");
    return Number(this.anyFailed);
  }

  async explore(targets: readonly Target[]): Promise<number> {
    let status = 0;
    for (const target of targets) {
      const program = await loadTestProgram(this.around, target);
      if (!program?.hasTestFiles) continue;
      const found = await searchTests(this.dist, this.around, target, program, this.request, this.argumentsFor(target));
      status ||= found;
    }
    return status;
  }

  private async load(target: Target): Promise<TestProgram | Outcome | undefined> {
    try {
      const program = await loadTestProgram(this.around, target, this.coverage);
      if (program && !program.hasTestFiles && !this.coverage) return { kind: "no test files" };
      return program;
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      return { kind: "build failed", errors: renderErrors(error, this.request.packages, this.flags, !this.flags.json) };
    }
  }

  private argumentsFor(target: Target, extra: readonly string[] = []): string[] {
    const { v, json, explore, artifacts } = this.flags;
    const verbosity = json && !explore ? "test2json" : Boolean(v);
    const folder = artifacts ? [`-test.outputdir=${slashed(resolve(this.flags.outputdir ?? ""))}`] : [];
    const name = `${basename(target.importPath)}.test`;
    return [name, "-test.paniconexit0", `-test.v=${verbosity}`, ...folder, ...extra, ...this.request.args];
  }

  private async execute(target: Target, program: TestProgram, printer: PackagePrinter): Promise<Outcome> {
    const { timeout = defaultTimeout, virtualTime, replay, leaks, bench } = this.flags;
    // The program's own timer would ring at once in virtual time, and would hide a deadlock from the checks.
    const timesItself = !virtualTime && !leaks && replay === undefined;
    const args = this.argumentsFor(target, [
      ...(timesItself ? [`-test.timeout=${timeout}ms`] : []),
      ...(this.profile ? [`-test.coverprofile=${this.profile.newPart()}`] : []),
    ]);
    const { instrumented, ...prepared } = prepareJob(program.compiler, program.entry, this.flags, args);
    const job: ProgramJob = {
      ...prepared,
      oneStream: true,
      instrumented: instrumented && {
        ...instrumented,
        directory: target.directory,
        testing: true,
        tests: program.tests,
      },
    };
    const limit = timeout > 0 && !bench ? timeout + (timesItself ? grace : 0) : Infinity;
    const { hasTestFiles } = program;
    const write = (bytes: Uint8Array): void => printer.write(bytes);
    return { kind: "ran", hasTestFiles, ...(await runInProcess(this.dist, job, target.directory, limit, write)) };
  }
}

export async function test(session: Session, words: readonly string[]): Promise<number> {
  const request = parseTestFlags(words);
  const { flags, packages } = request;
  if (flags.watch && !session.isWatched) return session.watch(false);
  const config = configOf(flags);
  const fileSet = new FileSet();
  const { resolver, targets: found } = findTargets(
    config,
    fileSet,
    packages.length > 0 ? packages.map(slashed) : ["."],
  );
  if (found.length === 0) throw new UsageError(`${packages.join(" ")} matched no packages`);
  if (found.length > 1 && (flags.replay ?? flags.trace) !== undefined)
    throw new UsageError("-replay and -trace take one package");
  const command = new TestCommand(
    session.invocation.dist,
    { config, fileSet, resolver, library: session.library },
    request,
  );
  const status = await (flags.explore ? command.explore(found) : command.run(found));
  session.invocation.saveCodeCache();
  return status;
}
