import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { check, CompileError, explore, load, run, transpile } from "../dist/index.js";
import { execute, inFolder, root } from "./process.js";

const faulty = "package main\n\nfunc main() { fmt.Println() }\n";
const module = {
  "go.mod": "module app\ngo 1.26",
  "main.go": 'package main\nimport "app/lib"\nfunc main() { println(lib.N) }',
  "lib/lib.go": "package lib\nconst N = 4",
};

test("a source is a text, a map or a path", async () => {
  expect(await run('fmt.Println("é")')).toEqual({ stdout: "é\n", stderr: "", exitCode: 0, timedOut: false });
  expect((await run(module)).stderr).toBe("4\n");
  await inFolder(module, async (folder) => {
    expect((await run(folder)).stderr).toBe("4\n");
    expect(await check(pathToFileURL(join(folder, "main.go")))).toEqual([]);
  });
  await expect(run("absent.go")).rejects.toThrow("absent.go: no such file");
  await expect(run(42)).rejects.toThrow(TypeError);
});

test("check lists errors, and the others reject with the same list", async () => {
  const diagnostics = [{ file: "main.go", line: 3, column: 15, message: "undefined: fmt" }];
  expect(await check(faulty)).toEqual(diagnostics);
  for (const call of [run, load, transpile]) {
    const error = await call(faulty).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(CompileError);
    expect(error.diagnostics).toEqual(diagnostics);
  }
  expect(await check(`n := 1; _ = ${"(n + ".repeat(900)}n${")".repeat(900)}`)).toEqual([]);
});

test("transpile gives files and source maps", async () => {
  const { files, sourceMaps } = await transpile(module);
  expect(files["main.ts"]).toContain("function main()");
  expect(JSON.parse(sourceMaps["main.ts"])).toMatchObject({
    sources: ["main.go"],
    sourcesContent: [module["main.go"]],
  });
});

test("a program sees what it is given, and nothing of the host", async () => {
  const text = `in, _ := io.ReadAll(os.Stdin); data, err := os.ReadFile(os.Args[1]); fmt.Println(string(in), string(data), err, os.Environ()); os.Exit(5)`;
  const given = await run(text, { stdin: "in", args: ["d/a.txt"], env: { A: "1" }, files: { "d/a.txt": "data" } });
  expect(given).toMatchObject({ stdout: "in data <nil> [A=1]\n", exitCode: 5 });
  await inFolder({ "real.txt": "real" }, async (folder) => {
    const args = [join(folder, "real.txt")];
    expect((await run(text, { args })).stdout).toMatch(/no such file or directory \[\]\n$/);
    expect((await run(text, { args, hostFiles: true })).stdout).toBe(" real <nil> []\n");
  });
});

test("the network is there only when it is granted", async () => {
  let requests = 0;
  const server = createServer((_, response) => response.end(`${++requests}`));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const text = "r, err := http.Get(os.Args[1]); if err != nil { os.Exit(3) }; io.Copy(os.Stdout, r.Body)";
  const args = [`http://127.0.0.1:${server.address().port}/`];
  try {
    expect([(await run(text, { args })).exitCode, requests]).toEqual([3, 0]);
    expect((await run(text, { args, network: true })).stdout).toBe("1");
  } finally {
    server.closeAllConnections();
    server.close();
  }
});

test("a timeout keeps what was printed", async () => {
  const chunks = [];
  const result = await run('fmt.Print("early"); for {}', { timeoutMs: 500, onStdout: (text) => chunks.push(text) });
  expect(result).toEqual({ stdout: "early", stderr: "", exitCode: 124, timedOut: true });
  expect(chunks).toEqual(["early"]);
});

test("a signal stops a program", async () => {
  const controller = new AbortController();
  const running = run("println(); for {}", { signal: controller.signal, onStderr: () => controller.abort() });
  await expect(running).rejects.toMatchObject({ name: "AbortError" });
});

test("output and memory have limits", async () => {
  expect(await run('for { fmt.Print("é") }', { maxOutputBytes: 5 })).toMatchObject({ stdout: "éé", truncated: true });
  for (const item of ["new([64]int)", "bytes.Repeat([]byte{1}, 1<<20)"]) {
    const result = await run(`fmt.Print("a"); var all []any; for { all = append(all, ${item}) }`, { maxMemoryMb: 32 });
    expect(result).toMatchObject({ stdout: "a", stderr: expect.stringContaining("out of memory"), exitCode: 2 });
  }
  const garbage = await run("n := 0; for i := range 3000 { n += len(make([]byte, 1<<20+i)) }; print(n > 0)", {
    maxMemoryMb: 32,
  });
  expect(garbage).toMatchObject({ stderr: "true", exitCode: 0 });
});

test("a seed and virtual time make a run repeatable", async () => {
  const text = "start := time.Now(); time.Sleep(time.Hour); fmt.Println(time.Since(start), rand.Int())";
  const [first, second] = await Promise.all([1, 2].map(() => run(text, { seed: 7, virtualTime: true })));
  expect(first.stdout).toMatch(/^1h0m0s \d+\n$/);
  expect(second).toEqual(first);
});

test("a panic gives Go's trace, and idle isolates let the process end", async () => {
  const script = `const { run } = await import("goferry"); console.log((await run("panic(1)")).stderr)`;
  const { status, stdout } = await execute(process.execPath, ["--input-type=module", "-e", script], {
    cwd: root,
    timeoutMs: 20_000,
  });
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/^panic: 1\n\ngoroutine 1 \[running\]:\nmain.main\(.*\)\n\t.*main.go:1/),
  ]);
});

test("check demands a main function only of a command, and names a missing import", async () => {
  expect(await check("package main\n")).toEqual([]);
  expect(await check("package main\n", { command: true })).toEqual([
    { file: "main.go", line: 1, column: 9, message: "function main is undeclared in the main package" },
  ]);
  expect(await check(faulty, { details: true })).toMatchObject([{ hint: 'add import "fmt"' }]);
});

test("explore finds a bug, and run replays and checks it", async () => {
  const text = "n := 0; done := make(chan bool); go func() { n++; done <- true }(); n++; <-done; print(n)";
  const { findings, schedules } = await explore(text, { runs: 50 });
  expect([findings.map(({ kind }) => kind), schedules > 0]).toEqual([["race"], true]);
  expect((await run(text, { replay: findings[0].token })).exitCode).toBe(66);
  expect((await run(`// moved\n${text}`, { replay: findings[0].token })).stderr).toContain("met the same fault");
  await expect(run(text, { replay: findings[0].token.slice(0, -1) })).rejects.toThrow("token");
  const { exitCode, stderr, timeline } = await run(text, { race: true, timeline: true });
  expect([exitCode, stderr]).toEqual([66, expect.stringContaining("DATA RACE")]);
  expect(timeline.events.map(({ kind }) => kind)).toContain("send");
});

test("goferry/register imports Go", async () => {
  const script = `import { Split, DivMod } from "./testdata/embed/embed.go"; console.log(Split(3, 2)); try { DivMod(1, 0) } catch (e) { console.log(e.stack) }`;
  const { stdout, stderr } = await execute(
    process.execPath,
    ["--import", "goferry/register", "--input-type=module", "-e", script],
    { cwd: root },
  );
  expect(stdout, stderr).toMatch(/^\[ 2n, 1n \]\nGoPanic: [^]*embed\.DivMod/);
});
