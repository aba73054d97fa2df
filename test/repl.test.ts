import { spawn } from "node:child_process";
import { describe, expect, test } from "vitest";
import { cli, goferry, inFolder } from "./process.js";

const repl = (...lines: string[]) => goferry(["repl"], { input: lines.join("\n") + "\n" });

async function prints(lines: string[], expected: string[]) {
  const { status, stdout, stderr } = await repl(...lines);
  expect({ status, stderr, lines: stdout.split("\n") }).toEqual({ status: 0, stderr: "", lines: [...expected, ""] });
}

describe.concurrent("goferry repl", { timeout: 60_000 }, () => {
  test("prints values with their types, and imports on first use", () =>
    prints(
      ["1 + 2", `strings.Fields("a b")`, `strconv.Atoi("7")`, `fmt.Println("once")`, "var e any = 1.5", "e", "1 << 62"],
      [
        "3 (int)",
        `["a" "b"] ([]string)`,
        "7 (int)",
        "nil (error)",
        "once",
        "1.5 (any: float64)",
        "4611686018427387904 (int)",
      ],
    ));

  test("shares a uint64 that one entry updates with the others", () =>
    prints(["var s uint64 = 3", "func f() uint64 { s ^= s << 3; return s }", "f()"], ["27 (uint64)"]));

  test("hides a variable that is declared again, but assigns where Go would", () =>
    prints(
      ["x := 1", "get := func() int { return x }", "x, y := 2, 3", "get()", `x := fmt.Sprint(x + y)`, "x", "get()"],
      ["2 (int)", `"5" (string)`, "2 (int)"],
    ));

  test("earlier code calls a function's replacement, even one that blocks or gives a large result", () =>
    prints(
      [
        "func f() int { return 1 }; func g() int { return f() + 1 }",
        "g()",
        "func f() int { time.Sleep(1); return 1 << 60 }",
        "g()",
        `func f() string { return "other" }`,
        "f()",
        "g()",
      ],
      ["2 (int)", "1152921504606846977 (int)", `"other" (string)`, "1152921504606846977 (int)"],
    ));

  test("a method added later reaches values that are already in interfaces", () =>
    prints(
      [
        "type A int; type B struct{ A }; type G[T any] struct{ v T }",
        "func (B) Other() {}; func (G[T]) Other() {}",
        "all := []any{A(1), B{2}, &B{3}, G[int]{4}}",
        "fmt.Println(all...)",
        `func (a A) String() string { return "A" + strconv.Itoa(int(a)) }`,
        `func (g G[T]) String() string { return fmt.Sprint("G", g.v) }`,
        "fmt.Println(all...)",
        `func (a A) String() string { return "new" }`,
        "fmt.Println(all...)",
        "G[int]{5}.String()",
      ],
      ["1 {2} &{3} {4}", "A1 A2 A3 G4", "new new new G4", `"G5" (string)`],
    ));

  test("values keep a type that is declared again", () =>
    prints(
      [
        "type T struct{ A int }",
        "old := T{1}",
        "type T struct{ B string }",
        "_, same := any(old).(T)",
        "old.A",
        "same",
      ],
      ["1 (int)", "false (bool)"],
    ));

  test("goroutines live on, and an entry may span lines", () =>
    prints(
      ["c := make(chan int)", "go func() {", "for i := 0; ; i++ { c <- i }", "}()", "<-c", "<-c +", "10", "`a", "b`"],
      ["0 (int)", "11 (int)", `"a\\nb" (string)`],
    ));

  test("takes a whole file as one entry", () =>
    prints(
      [
        ":{",
        "package main",
        "var a = b + 1",
        "func main() { fmt.Println(a, later()) }",
        "var b = later()",
        "func later() int { return 2 }",
        ":}",
        "main()",
      ],
      ["3 2"],
    ));

  test("a program reads the lines that follow its entry", () =>
    prints(["var s string", "_, _ = fmt.Scanln(&s)", "word", "s"], [`"word" (string)`]));

  test("an entry that does not compile changes nothing", async () => {
    const { status, stdout, stderr } = await repl(
      "type T int; x := T(1)",
      `x := "s"; func (T) M() {}; nope`,
      "x.M()",
      "func (T) M() int { return 2 }",
      "func (T) M() string { return `` }",
      "x.M() + int(x)",
    );
    expect(stderr).toMatch(/^entry2:1:28: undefined: nope\nentry3:1:3: x.M undefined.*\nentry5:1:10: method M already/);
    expect([status, stdout]).toEqual([1, "3 (int)\n"]);
  });

  test("a panic keeps the declarations that ran", async () => {
    const { stdout, stderr } = await repl(
      "b := 1",
      "a := 2; b := []int{}[a]; c := 3",
      `go panic("aside")`,
      "a + b",
      "c",
    );
    expect(stderr).toContain(
      "index out of range [2] with length 0\n\ngoroutine 3 [running]:\nmain.entry()\n\tentry2:1\n",
    );
    expect(stderr).toMatch(/panic: aside[^]*undefined: c/);
    expect(stdout).toBe("3 (int)\n");
  });

  test("a deadlocked entry takes no later value or lock", async () => {
    const { stdout, stderr } = await repl(
      "c := make(chan int, 1); var mu sync.RWMutex; mu.RLock()",
      `defer fmt.Println("deferred"); <-c`,
      "select { case <-c: case <-make(chan int): }",
      "mu.Lock()",
      "c <- 7; <-c",
      "mu.TryRLock()",
    );
    expect(stderr.match(/all goroutines are asleep/g)).toHaveLength(3);
    expect(stdout).toBe("deferred\n7 (int)\ntrue (bool)\n");
  });

  test.each(["for {}", "for i := 1; i > 0; i *= 1 {}", "fib(99)", "time.Sleep(time.Hour)"])(
    "SIGINT ends %s",
    async (code) => {
      const child = spawn(process.execPath, [cli, "repl"], { timeout: 50_000, killSignal: "SIGKILL" });
      let [stdout, stderr] = ["", ""];
      child.stderr.on("data", (text) => (stderr += text));
      child.stdout.on("data", (text) => (stdout += text) === "started\n" && child.kill("SIGINT"));
      const fib = "func fib(n int) int { if n < 2 { return n }; return fib(n-1) + fib(n-2) }";
      child.stdin.end(
        [fib, "n := 1", `defer func() { n++ }(); fmt.Println("started"); ${code}`, "n", "select {}", ""].join("\n"),
      );
      await new Promise((resolve) => child.on("close", resolve));
      expect(stdout).toBe("started\n2 (int)\n");
      expect(stderr).toMatch(/^interrupted\nfatal error: all goroutines are asleep/);
    },
  );

  test("os.Exit ends the session", async () => {
    expect(await repl("os.Exit(3)", "1")).toEqual({ status: 3, stdout: "", stderr: "" });
  });

  test("imports a package of the module, and initialises it once", () =>
    inFolder(
      {
        "go.mod": "module example.com/m\n\ngo 1.26\n",
        "count/count.go": `package count\nvar n = start()\nfunc start() int { println("init"); return 10 }\nfunc Next() int { n++; return n }\nfunc Peek() int { return n }\n`,
      },
      async (cwd) => {
        const input = `import "example.com/m/count"\ncount.Next()\nimport c "example.com/m/count"\nc.Peek()\n`;
        expect(await goferry(["repl"], { cwd, input })).toEqual({
          status: 0,
          stdout: "11 (int)\n11 (int)\n",
          stderr: "init\n",
        });
      },
    ));
});
