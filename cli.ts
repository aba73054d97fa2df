import { Command, Option } from "commander";
import { version } from "./package.json";
import type { BuildFlags } from "./src/commands/build.js";
import { check } from "./src/commands/check.js";
import { withSearchFlags, withRunningFlags } from "./src/commands/concurrency-flags.js";
import type { ExploreFlags } from "./src/commands/explore.js";
import type { Invocation } from "./src/launch/node/invocation.js";
import { level, levelHelp } from "./src/commands/level-flag.js";
import { run, type RunFlags } from "./src/commands/run.js";
import { type CompileFlags, Session } from "./src/commands/session.js";
import { describeFlags } from "./src/commands/test/flags.js";
import { nodeConfig } from "./src/launch/disk/source-files.js";

function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  goferry ${line}`).join("\n")}`;
}

function checking(parent: Command, name: string): Command {
  return parent
    .command(name)
    .option("--tags <list>", "build tags to set, separated by commas; also spelt -tags")
    .option("--all-errors", "report every compile error, not only the first ten");
}

function compiling(parent: Command, name: string, defaultLevel?: string): Command {
  return checking(parent, name).option("--optimize <level>", levelHelp(defaultLevel), level);
}

/** Accepts `-tags` and `-u=patch` as the go command spells them, up to where a program's own arguments may begin. */
function respellFlags(args: readonly string[]): string[] {
  if (args[0] === "get") return args.map((arg) => (arg === "-u=patch" ? "--patch" : arg));
  const takesValue = (flag: string): boolean => /^(?:-e|--eval|--?tags|--optimize|--seed|--trace|--replay)$/.test(flag);
  const operand = args.findIndex((arg, at) => at > 0 && !/^-./.test(arg) && !takesValue(args[at - 1]));
  const end = args[0] === "run" && operand > 0 ? operand : args.length;
  return args.map((arg, at) => (at < end && /^-tags(?:=|$)/.test(arg) ? `-${arg}` : arg));
}

export async function main(invocation: Invocation): Promise<void> {
  const session = new Session(invocation);
  const program = new Command("goferry")
    .description("Runs Go without Go, and compiles it to readable TypeScript.")
    .version(version)
    .enablePositionalOptions()
    .addHelpText("after", examples("run main.go", "build . -o out --js", "help run"));

  withRunningFlags(compiling(program, "run"))
    .description("compile and run a program")
    .usage("[options] FILE...|DIR|- [arguments]")
    .argument("[words...]", "Go files, a package, or - for standard input; then the program's arguments")
    .option("-e, --eval <snippet>", "run statements, declarations or a whole file")
    .option("--watch", "run again whenever a source file changes")
    .passThroughOptions()
    .addHelpText(
      "after",
      examples("run main.go", "run --watch ./cmd/server -port 8080", `run -e 'fmt.Println(math.Sqrt(2))'`),
    )
    .action((words: string[], flags: RunFlags) => session.perform(flags, () => run(session, words, flags)));

  withSearchFlags(compiling(program, "explore"))
    .description("search a program's schedules for races, deadlocks, leaks and panics")
    .usage("[options] FILE...|DIR [-- arguments]")
    .argument("[words...]", "Go files or a package (default: .); then the program's arguments")
    .option("-e, --eval <snippet>", "explore statements, declarations or a whole file")
    .addHelpText(
      "after",
      examples("explore main.go", "explore --time 2m --shard 2/4 --json .", "explore --trace bug.html ."),
    )
    .action((words: string[], flags: ExploreFlags) =>
      session.perform({ allErrors: flags.allErrors }, async () =>
        (await import("./src/commands/explore.js")).explore(session, words, flags),
      ),
    );

  program
    .command("test")
    .description("run Go tests, examples and benchmarks, as go test does")
    .usage("[flags] [packages] [-args ...]")
    .argument("[words...]", "Go files, directories or patterns (default: .)")
    .allowUnknownOption()
    .addHelpText("after", describeFlags)
    .addHelpText(
      "after",
      examples(
        "test ./...",
        "test --watch ./...",
        "test -v -run 'TestSplit/empty' ./ledger",
        "test -explore -run TestPool",
      ),
    )
    .action(() =>
      session.perform({}, async () =>
        (await import("./src/commands/test/test.js")).test(session, invocation.args.slice(1)),
      ),
    );

  compiling(program, "repl")
    .description("evaluate Go an entry at a time")
    .addHelpText("after", examples("repl", "repl < session.txt"))
    .action((flags: CompileFlags) =>
      session.perform(flags, async () => (await import("./src/commands/repl/repl.js")).repl(session, flags)),
    );

  checking(program, "check")
    .description("report compile errors without running anything")
    .argument("[packages...]", "Go files, directories or patterns (default: .)")
    .option("--json", "print the errors as a JSON array on standard output")
    .addOption(new Option("--unsupported", "list the reachable code that goferry cannot run").conflicts("json"))
    .addHelpText("after", examples("check main.go", "check --all-errors ./..."))
    .action((names: string[], flags: CompileFlags) => session.perform(flags, () => check(session, names, flags)));

  compiling(program, "build", "readable for TypeScript, full for JavaScript")
    .description("write a self-contained TypeScript project")
    .argument("[package...]", "Go files or a directory (default: .)")
    .requiredOption("-o, --output <folder>", "where to write it")
    .option("--js", "also write JavaScript and declarations, so that node runs it as it is")
    .addOption(
      new Option("--bindings <kind>", "how a library's values cross (default: classic)").choices(["classic", "data"]),
    )
    .addOption(
      new Option("--package <name@version>", "write an npm package with data bindings instead").conflicts([
        "js",
        "verify",
      ]),
    )
    .option("--shared-runtime", "let the package import goferry/runtime, and not hold a copy")
    .option("--deep-recursion", "let recursion go deep on a small stack, as in a browser, at a cost in speed")
    .option("--verify", "type-check the output as tsc --strict does")
    .option("--unsupported", "list the reachable code that goferry cannot run")
    .option("--watch", "build again whenever a source file changes")
    .addHelpText(
      "after",
      examples(
        "build main.go -o out",
        "build ./store -o out --watch",
        "build ./store -o out --package @shop/store@1.0.0",
        "build ./cmd/tool -o out --js && node out/index.js",
      ),
    )
    .action((names: string[], flags: BuildFlags) =>
      session.perform(flags, async () => (await import("./src/commands/build.js")).build(session, names, flags)),
    );

  program
    .command("get")
    .description("add, upgrade, downgrade or remove requirements in go.mod")
    .argument("[packages...]", "packages or modules, each with an optional @version, @latest or @none (default: .)")
    .option("-u", "also upgrade the modules that they import; with -u=patch, only to later patches")
    .addOption(new Option("--patch").hideHelp())
    .option("-t", "also get what their tests import")
    .addHelpText("after", examples("get golang.org/x/sync/errgroup", "get golang.org/x/text@v0.14.0", "get -u ./..."))
    .action((words: string[], { u, patch, t: tests }: Record<string, boolean>) =>
      session.perform({}, async () => {
        const upgrade = patch ? "patch" : u ? "upgrade" : undefined;
        return (await import("./src/commands/mod/get.js")).get(nodeConfig(), words, { upgrade, tests });
      }),
    );

  const mod = program
    .command("mod")
    .description("work with modules")
    .addHelpText("after", examples("mod init example.com/hello", "mod tidy", "mod download"));

  mod
    .command("init")
    .description("start a module in the working directory")
    .argument("<path>", "the module's path")
    .addHelpText("after", examples("mod init example.com/hello"))
    .action((path: string) =>
      session.perform({}, async () => (await import("./src/commands/mod/init.js")).init(nodeConfig(), path)),
    );

  mod
    .command("tidy")
    .description("make go.mod and go.sum list what the module's packages need, and no more")
    .addHelpText("after", examples("mod tidy"))
    .action(() => session.perform({}, async () => (await import("./src/commands/mod/tidy.js")).tidy(nodeConfig())));

  mod
    .command("download")
    .description("fill the module cache with what go.mod requires, from the proxy that GOPROXY names")
    .argument("[modules...]", "paths of required modules, or std for Go's own source (default: all that is needed)")
    .addHelpText("after", examples("mod download", "mod download golang.org/x/sync", "mod download std"))
    .action((paths: string[]) =>
      session.perform({}, async () => {
        const { download } = await import("./src/commands/mod/download.js");
        return download(nodeConfig(), paths, (path) => session.library.has(path));
      }),
    );

  await program.parseAsync(respellFlags(invocation.args), { from: "user" });
}
