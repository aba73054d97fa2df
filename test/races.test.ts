import fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { bugs, serviceWith } from "../scripts/service/bugs.js";
import { goferry, inFolder, root } from "./process.js";

const cwd = join(root, "testdata/library-races");

describe.concurrent("test -race", () => {
  test("fails each test that races through the library, and none that shares what is safe", async () => {
    const { status, stdout } = await goferry(["test", "-race", "-v"], { cwd, timeoutMs: 180_000 });
    const verdicts = (name) => [...stdout.matchAll(new RegExp(`--- (\\w+): ${name}/(\\S+)`, "g"))];
    const other = (name, verdict) => verdicts(name).flatMap(([, got, subtest]) => (got === verdict ? [] : subtest));
    expect([status, other("TestRacy", "FAIL"), other("TestSafe", "PASS")]).toEqual([1, [], []]);
    expect([verdicts("TestRacy").length > 60, verdicts("TestSafe").length > 30]).toEqual([true, true]);
    expect(stdout).toContain("race detected during execution of test");
    expect(stdout.match(/^ {6}\S+:\d+$/gm).filter((line) => !line.includes("_test.go"))).toEqual([]);
  });

  test("gives both accesses their callers, and fails two tests that share a race", async () => {
    const source = `package p
import ("encoding/json"; "sync"; "testing")
type T struct{ N int }
func encode(v *T) { json.Marshal(v) }
func change(v *T) { v.N++ }
func race() {
	v, wg := new(T), new(sync.WaitGroup)
	wg.Go(func() { encode(v) })
	wg.Go(func() { defer change(v) })
	wg.Wait()
}
func TestOne(t *testing.T) { race() }
func TestCalm(t *testing.T) {}
func TestTwo(t *testing.T) { race() }`;
    const { stdout } = await inFolder({ "p_test.go": source }, (cwd) =>
      goferry(["test", "-race", "p_test.go"], { cwd }),
    );
    const stacks = stdout.split("\n\n").map((part) => [...part.matchAll(/p_test\.go:(\d+)/g)].map(([, line]) => +line));
    expect(stacks.slice(0, 3)).toEqual([
      [4, 8],
      [5, 9],
      [8, 12],
    ]);
    expect(stdout.match(/^--- \w+: \w+/gm)).toEqual(["--- FAIL: TestOne", "--- FAIL: TestTwo"]);
  });
});

describe.concurrent("the world of a schedule", () => {
  const search = (cwd, runs = "8") =>
    goferry(["test", "-explore", "-json", "-workers", "1", "-runs", runs, "./p"], { cwd, env: { WORD: "set" } });
  const header =
    'package p\nimport ("net"; "os"; "os/exec"; "testing"; "unsafe")\nvar _, _, _, _ = net.Dial, os.Open, exec.Command, unsafe.Pointer(nil)\n';

  test("has the module's files and the environment, and keeps writes in memory", async () => {
    const files = {
      "go.mod": "module m\ngo 1.26\n",
      "schema.sql": "old",
      "p/gone.txt": "here",
      "p/p_test.go": `${header}func TestFiles(t *testing.T) {
        done := make(chan bool)
        go close(done)
        <-done
        if text, _ := os.ReadFile("../schema.sql"); string(text) != "old" || os.Getenv("WORD") != "set" { t.Fatal(text) }
        file, _ := os.OpenFile("../schema.sql", os.O_APPEND|os.O_WRONLY, 0)
        file.WriteString("er")
        if text, _ := os.ReadFile("../schema.sql"); string(text) != "older" { t.Fatal(text) }
        if err := os.Rename("gone.txt", "new.txt"); err != nil { t.Fatal(err) }
        if list, _ := os.ReadDir("."); len(list) != 2 || list[0].Name() != "new.txt" { t.Fatal(list) }
      }`,
    };
    await inFolder(files, async (cwd) => {
      expect(JSON.parse((await search(cwd)).stdout)).toMatchObject({ findings: [], limits: [] });
      expect(fs.readFileSync(join(cwd, "schema.sql"), "utf8")).toBe("old");
      expect(fs.readdirSync(join(cwd, "p"))).toEqual(["gone.txt", "p_test.go"]);
    });
  });

  test("lets two requests meet in a handler that never synchronises", async () => {
    const files = {
      "go.mod": "module m\ngo 1.26\n",
      "p/p_test.go": `package p
        import ("net/http"; "net/http/httptest"; "sync"; "testing")
        func TestHits(t *testing.T) {
          hits, wg := 0, new(sync.WaitGroup)
          server := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { hits++ }))
          defer server.Close()
          for range 2 { wg.Go(func() { http.Head(server.URL) }) }
          wg.Wait()
        }`,
    };
    const { findings, limits } = JSON.parse((await inFolder(files, (cwd) => search(cwd, "40"))).stdout);
    expect([findings.map(({ kind }) => kind), limits]).toEqual([["race"], []]);
  });

  // The network in memory refuses the name, so nothing is sent anywhere.
  test("tells of what it lacks as limits, not as findings", async () => {
    const files = {
      "go.mod": "module m\ngo 1.26\n",
      "p/p_test.go": `${header}func TestChild(t *testing.T) { if err := exec.Command("./p_test.go").Run(); err != nil { t.Error(err) } }
        func TestHost(t *testing.T) { if _, err := net.Dial("tcp", "db.invalid:5432"); err != nil { t.Fatal(err) } }
        func TestMemory(t *testing.T) { t.Log(**(**int)(unsafe.Pointer(new(1.5)))) }`,
    };
    const { status, stdout } = await inFolder(
      files,
      (cwd) => (fs.chmodSync(join(cwd, "p/p_test.go"), 0o755), search(cwd)),
    );
    const { findings, limits, complete } = JSON.parse(stdout);
    expect([status, findings, complete]).toEqual([0, [], false]);
    expect(limits.map(({ message }) => message).sort()).toEqual([
      "a search cannot reach the host db.invalid at p_test.go:5",
      "a search cannot start another program at p_test.go:4",
      expect.stringContaining("goferry knows no variable at the address"),
    ]);
  });
});

test("a search finds the stale cache fill behind the example's HTTP handlers", async () => {
  const [stale] = bugs.map(serviceWith);
  const flags = ["-json", "-workers", "1", "-runs", "60", "-run", "NewPrice"];
  const { stdout } = await inFolder(stale, (cwd) =>
    goferry(["test", "-explore", ...flags], { cwd, timeoutMs: 180_000 }),
  );
  expect(JSON.parse(stdout).findings).toMatchObject([{ kind: "test", test: "TestNewPriceIsServed" }]);
});
