import fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { goferry, inFolder, root } from "./process.js";

const cwd = join(root, "testdata/explore");
const read = (...path) => fs.readFileSync(join(...path), "utf8");

async function explore(...args) {
  const { status, stdout, stderr } = await goferry(["explore", "--json", "--workers", "1", ...args], { cwd });
  expect(stderr).toBe("");
  return { status, ...JSON.parse(stdout) };
}

const snippet = (text, ...flags) => goferry(["run", ...flags, "-e", text]);

describe.concurrent("explore", () => {
  test.for(fs.readdirSync(cwd))("%s", async (file) => {
    const kind = /^\/\/ finds: (\w+)/.exec(read(cwd, file))[1];
    const { status, findings } = await explore("--runs", file === "endless_loop.go" ? "3" : "1500", file);
    if (kind === "none") return expect([status, findings]).toEqual([0, []]);
    const finding = findings.find((each) => each.kind === kind);
    expect([status, finding?.kind]).toEqual([1, kind]);
    const replay = await goferry(["run", "--replay", finding.token, file], { cwd });
    expect(replay.status).not.toBe(0);
    expect(replay.stderr).toContain(finding.message);
    expect(replay.stderr).toContain("The replay met the same fault");
  });

  test("says whether the search was complete, and shrinks what it finds", async () => {
    const { complete, findings } = await explore("transfer_lock_order.go");
    expect([complete, findings.length, findings[0].preemptions]).toEqual([true, 1, 1]);
    expect(findings[0].report).toContain("cycle: goroutine 2 -> goroutine 3 -> goroutine 2");
    expect(await explore("--runs", "2", "endless_loop.go")).toMatchObject({ complete: false, schedules: 2, cutOff: 2 });
  });

  test("a later shard finds a bug by random schedules alone", async () => {
    const { complete, findings } = await explore("--shard", "2/3", "--runs", "300", "transfer_lock_order.go");
    expect([complete, findings[0].kind]).toEqual([false, "deadlock"]);
  });

  test.for([
    ["--runs", "0"],
    ["--time", "soon"],
    ["--shard", "3/2"],
    ["--trace", "out.txt"],
  ])("refuses %s %s", async (flag) => {
    const { status, stderr } = await goferry(["explore", ...flag, "double_close.go"], { cwd });
    expect([status, stderr.includes(flag[0])]).toEqual([1, true]);
  });
});

describe.concurrent("a replay token", () => {
  // Users keep tokens, so this one from the first release must never stop working.
  const token = "gf1.02t03jw.AAEBCCBDCCB.4wo";
  const source = read(cwd, "transfer_lock_order.go");
  const replay = (text, given) =>
    inFolder({ "a.go": text }, (cwd) => goferry(["run", "--replay", given, "a.go"], { cwd }));

  test("works wherever the source lies, and however its lines end", async () => {
    const { status, stderr } = await replay(source.replaceAll("\n", "\r\n"), token);
    expect([status, stderr.includes("cycle: goroutine 2 -> goroutine 3")]).toEqual([2, true]);
  });

  test.for([
    ["the source has changed", `${source}// more\n`, token],
    ["a part of it is missing", source, token.slice(0, -6)],
    ["needs a newer goferry", source, token.replace("gf1", "gf3")],
  ])("is refused when %s", async ([message, text, given]) => {
    const { status, stderr } = await replay(text, given);
    expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  });
});

describe.concurrent("run", () => {
  test("--race reports the lines that race, and no others", async () => {
    const file = join(root, "testdata/race/accesses.go");
    const marked = read(file)
      .split("\n")
      .flatMap((line, index) => (line.endsWith("// RACE") ? [index + 1] : []));
    const { status, stderr } = await goferry(["run", "--race", file]);
    const reported = [...stderr.matchAll(/ by .*:\n.*\n.*:(\d+)\n/g)].map((match) => Number(match[1]));
    expect([status, [...new Set(reported)].sort((a, b) => a - b)]).toEqual([66, marked]);
  });

  test.for(["worker_pool", "lang_evaluation_order", "lang_generic_forms", "value_copies", "defer_recover"])(
    "--race changes nothing in %s",
    async (name) => {
      const { status, stdout } = await goferry(["run", "--race", join(root, `testdata/run/${name}.go`)]);
      expect([status, stdout]).toEqual([0, fs.readFileSync(join(root, `testdata/run/${name}.out`), "latin1")]);
    },
  );

  test("--seed with --virtual-time repeats a run", async () => {
    const text = `var wg sync.WaitGroup
      for key := range map[int]bool{1: true, 2: true, 3: true, 4: true} {
        wg.Go(func() { time.Sleep(time.Hour); fmt.Println(key, rand.Intn(1000), time.Now()) })
      }
      wg.Wait()`;
    const [a, b, c] = await Promise.all(["7", "7", "8"].map((seed) => snippet(text, "--seed", seed, "--virtual-time")));
    expect(a.stdout).toContain("2009-11-11 00:00:00 +0000 UTC m=+3600.000000000");
    expect([a.stdout === b.stdout, a.stdout === c.stdout]).toEqual([true, false]);
  });

  test("--leaks lists those that are stuck, not those that sleep or can run, and shows nothing that they print", async () => {
    const { status, stdout, stderr } = await snippet(
      `c := make(chan int)
      go func() { c <- 1 }()
      go func() { time.Sleep(time.Hour); fmt.Println("late") }()
      go func() { fmt.Println("ready") }()`,
      "--leaks",
    );
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr).toMatch(
      /^Found 1 leaked goroutine.*\ngoroutine 2 waits to send on a channel at .*snippet.go:2 \(c <- 1\)/,
    );
  });

  test("virtual time passes for a loop that polls the clock", async () => {
    const { status } = await snippet("for start := time.Now(); time.Since(start) < time.Second; {}", "--virtual-time");
    expect(status).toBe(0);
  });

  test("an ordinary deadlock says who holds the lock", async () => {
    const { status, stderr } = await snippet("var mu sync.Mutex\nmu.Lock()\nmu.Lock()");
    expect(status).toBe(2);
    expect(stderr).toMatch(
      /goroutine 1 holds it, and locked it at .*snippet.go:2 .*\ncycle: goroutine 1 -> goroutine 1\n/,
    );
  });

  test("--trace writes a page in which source stays text, or trace events", () =>
    inFolder({}, async (folder) => {
      const text = `c := make(chan string)\ngo func() { c <- "<script>" }()\n<-c`;
      for (const name of ["t.html", "t.json"])
        expect((await snippet(text, "--trace", join(folder, name))).status).toBe(0);
      expect(read(folder, "t.html")).toContain("&#60;script&#62;");
      expect(read(folder, "t.html")).not.toContain("<script");
      const events = JSON.parse(read(folder, "t.json")).traceEvents;
      expect(events.filter(({ ph }) => ph === "X").map(({ cat }) => cat)).toEqual(
        expect.arrayContaining(["send", "receive"]),
      );
    }));
});

describe.concurrent("test", () => {
  const files = {
    "go.mod": "module counter\n\ngo 1.26\n",
    "counter_test.go": `package counter
      import ("sync"; "sync/atomic"; "testing"; "testing/synctest"; "time")
      func TestLostUpdate(t *testing.T) {
        var n atomic.Int32
        var wg sync.WaitGroup
        for range 2 { wg.Go(func() { n.Store(n.Load() + 1) }) }
        if wg.Wait(); n.Load() != 2 { t.Fail() }
      }
      func TestLeak(t *testing.T) { go func() { make(chan int) <- 1 }() }
      func TestBubble(t *testing.T) {
        synctest.Test(t, func(t *testing.T) {
          x := 0
          go func() { time.Sleep(time.Second); x = 1 }()
          time.Sleep(time.Minute)
          if synctest.Wait(); x != 1 { t.Fail() }
        })
      }`,
  };

  test.for([
    ["-explore -run LostUpdate", 1, "1. TestLostUpdate failed"],
    ["-leaks -run Leak", 1, "Found 1 leaked goroutine"],
    ["-race -run Bubble", 0, "ok"],
  ])("%s", async ([flags, status, text]) => {
    const outcome = await inFolder(files, (cwd) => goferry(["test", ...flags.split(" ")], { cwd }));
    expect([outcome.status, outcome.stdout + outcome.stderr]).toEqual([status, expect.stringContaining(text)]);
  });
});
