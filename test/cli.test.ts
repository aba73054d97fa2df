import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { cli, execute, goferry, inFolder, root } from "./process.js";

const snippet = (text, options?) => goferry(["run", "-e", text], options);
const recursion = "func depth(n int) int { if n == 0 { return 0 }; return depth(n-1) + 1 }";

describe.concurrent("run", () => {
  test("passes arguments, input and the exit code", () => {
    const main = `package main\nimport ("fmt"; "os")\nfunc main() { var s string; fmt.Scan(&s); fmt.Println(s, os.Args[1:], n); os.Exit(7) }`;
    return inFolder({ "a b/main.go": main, "a b/n.go": "package main\nconst n = 1" }, async (cwd) => {
      for (const target of [["a b"], ["a b/main.go", "a b/n.go"]]) {
        const outcome = await goferry(["run", ...target, "-e", "-tags", "--help"], { cwd, input: "hi" });
        expect(outcome).toEqual({ status: 7, stdout: "hi [-e -tags --help] 1\n", stderr: "" });
      }
    });
  });

  test("completes snippets, and places errors in what was typed", async () => {
    expect((await goferry(["run", "-"], { input: 'fmt.Println(strings.Repeat("a", 3))' })).stdout).toBe("aaa\n");
    expect(await snippet("x := 1")).toMatchObject({ status: 1, stderr: "snippet.go:1:1: declared and not used: x\n" });
  });

  test("shows one address for a pointer in println, %p and reflect", async () => {
    const pointers = [
      "&s[2]",
      "&rows[1]",
      "&rows[1].n",
      "&rows",
      "&table[1]",
      "new([100]int)",
      "map[int]int{}",
      "main",
    ];
    const shown = pointers.map(
      (p) => `{ p := ${p}; println(p); println(fmt.Sprintf("%p\\n%#x", p, reflect.ValueOf(p).Pointer())) }`,
    );
    const declared = "s, rows, table := []byte{1, 2, 3}, make([]struct{ _ [9]int; n int }, 2), [2][50]int{}";
    const lines = (await snippet([declared, ...shown].join("\n"))).stderr.trim().split("\n");
    expect(lines).toEqual(pointers.flatMap((_, i) => Array(3).fill(lines[3 * i])));
    expect(lines[0]).toMatch(/^0xc0/);
  });

  test("gives GOROOT as it was set, and a heap without its garbage", async () => {
    const code = `var before, after runtime.MemStats
      kept := make([]byte, 110<<20)
      runtime.ReadMemStats(&before)
      func() { kept = kept[:0:0]; kept = nil }()
      runtime.GC()
      runtime.ReadMemStats(&after)
      os.Setenv("GOROOT", "/later")
      fmt.Println(runtime.GOROOT(), before.Alloc > 100<<20, after.Alloc < 50<<20)`;
    expect((await snippet(code, { env: { ...process.env, GOROOT: "/some/go" } })).stdout).toBe("/some/go true true\n");
  });

  test("sets -tags", () =>
    inFolder(
      { "a.go": "package main\nfunc main() { f() }", "b.go": "//go:build x\npackage main\nfunc f() {}" },
      async (cwd) => {
        expect((await goferry(["run", "-tags", "y,x", "."], { cwd })).status).toBe(0);
        expect((await goferry(["check"], { cwd })).stderr).toBe("a.go:2:15: undefined: f\n");
      },
    ));

  test.each([
    [["run", "absent.go"], /^goferry: absent.go: no such file or directory\n$/],
    [["run", "-e", 'import "x.org/y"; y.F()'], /^snippet.go:1:8: .*x.org\/y.*\n$/],
    [["run", "-e", "package lib"], /^snippet.go:1:9: package lib is not a main package\n$/],
  ])("%j gets one clear line", async (args, line) => {
    expect(await goferry(args)).toEqual({ status: 1, stdout: "", stderr: expect.stringMatching(line) });
  });

  test("keeps the two streams in order", async () => {
    const text =
      'for i := range 3 { fmt.Print(i); fmt.Fprint(os.Stderr, "e") }; fmt.Print(strings.Repeat("x", 1e5)); print("!")';
    const { stdout } = await execute("sh", ["-c", '"$0" "$1" run -e "$2" 2>&1', process.execPath, cli, text]);
    expect(stdout).toBe(`0e1e2e${"x".repeat(1e5)}!`);
  });

  test("shows output during an endless computation", async () => {
    const child = spawn(process.execPath, [cli, "run", "-e", 'fmt.Print("ready"); for {}']);
    const [data] = await once(child.stdout, "data");
    child.kill();
    expect(`${data}`).toBe("ready");
  });

  test("ends quietly when its reader goes", async () => {
    const script = '"$0" "$1" run -e "for { fmt.Println(1) }" | head -n 1';
    expect(await execute("sh", ["-c", script, process.execPath, cli])).toEqual({
      status: 0,
      stdout: "1\n",
      stderr: "",
    });
  });

  test("shows the method in the trace of a nil receiver", async () => {
    const { stderr } = await goferry(["run", join(root, "testdata/run/lang_nil_receiver_trace.go")]);
    expect(stderr).toContain("main.(*counter).add(");
  });

  test("recurses a million deep, and not for ever", async () => {
    const { status, stdout, stderr } = await snippet(`${recursion}; fmt.Println(depth(1000000)); depth(-1)`);
    expect([status, stdout]).toEqual([2, "1000000\n"]);
    expect(stderr).toMatch(/fatal error: stack overflow\n\ngoroutine 1 \[running\]:\nmain.depth/);
  });

  test.each([
    "type node struct{ next *node }; var list *node; for { list = &node{list} }",
    "var all [][]byte; for { all = append(all, bytes.Repeat([]byte{1}, 1<<20)) }",
  ])("reports exhausted memory: %s", async (text) => {
    const outcome = await snippet(`fmt.Print("before"); ${text}`, { env: { GOFERRY_MAX_MEMORY_MB: "300" } });
    expect(outcome).toEqual({ status: 2, stdout: "before", stderr: "fatal error: runtime: out of memory\n" });
  });

  test.each([
    ["x := int32(1); println(*(*int64)(unsafe.Pointer(&x)))", "cannot use offset 4 of int32 as int64"],
    ["m := map[int]int{}; println(**(**int)(unsafe.Pointer(&m)))", "cannot use offset 0 of map[int]int as int"],
    [
      "n := uintptr(4096); println(*(*byte)(unsafe.Pointer(n)))",
      "knows no variable at the address 0x1000, used as *uint8",
    ],
  ])("names what unsafe cannot reach: %s", async (text, message) => {
    const { status, stderr } = await snippet(`import "unsafe"; ${text}`);
    expect(status).toBe(2);
    expect(stderr).toContain(`fatal error: goferry ${message}`);
    expect(stderr).toContain("main.main()");
  });

  test("compiles deeply nested source", async () => {
    const input = `n := 1; fmt.Println(${"(n + ".repeat(900)}n${")".repeat(900)}, n${" + n".repeat(10_000)})`;
    expect(await goferry(["run", "-"], { input })).toEqual({ status: 0, stdout: "901 10001\n", stderr: "" });
  });

  test("survives a damaged code cache", () =>
    inFolder({}, async (folder) => {
      const env = { GOFERRY_CACHE: folder };
      await goferry(["build", "-", "-o", join(folder, "out")], { env, input: "println()" });
      const file = join(
        folder,
        fs.readdirSync(folder).find((name) => name.endsWith(".v8")),
      );
      fs.writeFileSync(file, fs.readFileSync(file).fill(7, 2000, 90_000));
      expect((await goferry(["build", "-", "-o", join(folder, "out")], { env, input: "println()" })).status).toBe(0);
    }));
});

describe.concurrent("check", () => {
  test("finds a pattern that embeds nothing", async () => {
    const input = 'package p\nimport _ "embed"\n//go:embed absent.txt\nvar text string';
    const { status, stderr } = await goferry(["check", "-"], { input });
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^stdin.go:4:5: pattern absent.txt: no matching files found\n$/),
    ]);
  });

  test("takes any package, stops at ten errors, and can give data", () =>
    inFolder(
      { "go.mod": "module m", "a/a.go": `package a\n${"var _ int = nil\n".repeat(12)}`, "b/b.go": "package b" },
      async (cwd) => {
        const count = async (...args) =>
          (await goferry(["check", ...args], { cwd })).stderr.match(/^a\/a.go:\d+:13: cannot/gm).length;
        expect([await count("./..."), await count("--all-errors", "a")]).toEqual([10, 12]);
        expect(await goferry(["check", "--json", "b"], { cwd })).toEqual({ status: 0, stdout: "[]\n", stderr: "" });
        expect(JSON.parse((await goferry(["check", "--json", "a"], { cwd })).stdout)[0]).toMatchObject({
          file: "a/a.go",
          line: 2,
        });
      },
    ));
});

describe.concurrent("build", () => {
  test("a command runs alone, with a deep stack and Go's traces", () => {
    const main = `package main\n\nimport "fmt"\n\n${recursion}\n\nfunc fail() {\n\tpanic("boom")\n}\n\nfunc main() {\n\tfmt.Println(depth(1000000))\n\tfail()\n}\n`;
    return inFolder({ "main.go": main }, async (cwd) => {
      expect(await goferry(["build", "main.go", "-o", "out", "--js", "--verify"], { cwd })).toEqual({
        status: 0,
        stdout: "",
        stderr: "",
      });
      const { status, stdout, stderr } = await execute(process.execPath, ["out/index.js"], { cwd });
      expect([status, stdout]).toEqual([2, "1000000\n"]);
      expect(stderr).toMatch(
        /^panic: boom\n\ngoroutine 1 \[running\]:\nmain.fail\(.*\)\n\t.*main.go:8\b.*\nmain.main\(.*\)\n\t.*main.go:13\b/,
      );

      const before = fs.readFileSync(join(cwd, "out/main.ts"), "utf8");
      fs.appendFileSync(join(cwd, "main.go"), "}");
      expect((await goferry(["build", "main.go", "-o", "out"], { cwd })).status).toBe(1);
      expect(fs.readFileSync(join(cwd, "out/main.ts"), "utf8")).toBe(before);
    });
  });

  test("a method can assign to its helpers, though its type is in another file", () => {
    const files = {
      "go.mod": "module example.com/m\ngo 1.26",
      "type.go": "package m\ntype T struct{ n int }\nvar kept *int\nfunc Run() int { return new(T).pick(1) + *kept }",
      "method.go": "package m\nfunc (t *T) pick(i int) int { kept = &t.n; t.n = 2; return []int{10, 40}[i] }",
      "use.mjs": 'import { Run } from "./out/index.js";\nconsole.log(Run());',
    };
    return inFolder(files, async (cwd) => {
      expect((await goferry(["build", ".", "-o", "out", "--js"], { cwd })).stderr).toBe("");
      expect(await execute(process.execPath, ["use.mjs"], { cwd })).toMatchObject({ stdout: "42\n", stderr: "" });
    });
  });

  test("another package gets a typed face", () => {
    const user = `import { Split, NewAccount, Count, Slow } from "./out/index.js";\nconst parts: bigint[] = Split(10, 3);
      const account = NewAccount("é"); account.Deposit(2); const later: Promise<number> = Slow(1);
      // @ts-expect-error a string is no number
      const wrong = () => Split("10", 3);
      for await (const n of Count(2)) console.log(n satisfies number);
      console.log(parts, account.Owner satisfies string, account.Balance(), await later);`;
    const files = { "user.ts": user, "package.json": '{ "type": "module" }' };
    return inFolder(files, async (cwd) => {
      const source = join(import.meta.dirname, "../testdata/embed");
      expect(await goferry(["build", source, "-o", "out"], { cwd })).toEqual({ status: 0, stdout: "", stderr: "" });
      const tsc = [
        join(cli, "../../node_modules/typescript/bin/tsc"),
        "--strict",
        "--target",
        "es2022",
        "--module",
        "esnext",
        "--moduleResolution",
        "bundler",
      ];
      expect((await execute(process.execPath, [...tsc, "--skipLibCheck", "user.ts"], { cwd })).stdout).toBe("");
      const { stdout } = await execute(process.execPath, ["user.js"], { cwd });
      expect(Buffer.from(stdout, "latin1").toString()).toBe("0\n1\n[ 4n, 3n, 3n ] é 2 1\n");
    });
  });
});
