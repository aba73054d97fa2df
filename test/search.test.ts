// `goferry test -explore`, as a team that gates its CI on it uses it.
import fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { explore, run } from "../dist/index.js";
import { goferry, inFolder, root } from "./process.js";

async function search(cwd, ...flags) {
  const args = ["test", "-explore", "-json", "-workers", "1", ...flags];
  const { status, stdout, stderr } = await goferry(args, { cwd, timeoutMs: 900_000 });
  expect(stderr).toBe("");
  return { status, ...JSON.parse(stdout) };
}

const found = (findings) => findings.map(({ test, kind }) => `${test} ${kind}`).sort();

// `npm run test:search` takes all of them, which needs minutes.
const groups = process.env.GOFERRY_ALL_SEARCHES
  ? [
      ["kinds_test.go", ".", 200],
      ["slow_test.go", "LongLoop", 60],
      ["slow_test.go", "Sleeps|Counts|Works|Spins|Forgets", 2],
    ]
  : [
      ["kinds_test.go", "ClaimUnderReadLock|AbandonedReply", 200],
      ["slow_test.go", "Forgets", 2],
    ];

test.for(groups)(
  "finds the marked bugs of %s in %s, and no others",
  { timeout: 1e6 },
  async ([file, pattern, runs]) => {
    const cwd = join(root, "testdata/search");
    const source = fs.readFileSync(join(cwd, file), "utf8");
    const marked = [...source.matchAll(/^\/\/ finds: (.*)\nfunc (\w+)/gm)].filter(([, , name]) => name.match(pattern));
    const names = [...source.matchAll(/^func (Test\w+)/gm)]
      .map(([, name]) => name)
      .filter((name) => name.match(pattern));
    const { findings, warnings } = await search(cwd, "-runs", String(runs), "-run", `^(${names.join("|")})$`);
    const wanted = marked.flatMap(([, kinds, name]) => kinds.split(" ").map((kind) => `${name} ${kind}`));
    expect(found([...findings, ...warnings])).toEqual(wanted.sort());
    expect(findings.map(({ kind }) => kind)).not.toContain("orphan");
    for (const { story, token } of findings) {
      expect(story.filter(({ name }) => name?.startsWith("housekeeping"))).toEqual([]);
      expect(story.filter(({ position }) => position?.file.endsWith(file)).length).toBeGreaterThan(0);
      expect(token.length).toBeLessThan(80);
    }
  },
);

const files = {
  "go.mod": "module shop\n\ngo 1.26\n",
  "shop_test.go": `package shop
    import ("os"; "sync/atomic"; "testing"; "time")
    var ready, shared = false, 0
    func init() { go func() { <-make(chan int) }() }
    func TestMain(m *testing.M) { ready = true; os.Exit(m.Run()) }
    func TestSetUp(t *testing.T) { if !ready || os.Getenv("GOFERRY_TESTS") != "" { t.Fail() } }
    func forget() { go func() { make(chan int) <- 1 }() }
    func TestLeak(t *testing.T) { forget() }
    func TestSleep(t *testing.T) {
      var n atomic.Int32
      go n.Add(1)
      if time.Sleep(30 * time.Millisecond); n.Load() != 1 { t.Fail() }
    }
    func TestLeft(t *testing.T) { t.Parallel(); shared++ }
    func TestRight(t *testing.T) { t.Parallel(); _ = make([]int, shared) }`,
};

describe.concurrent("a search of tests", () => {
  const inShop = (...flags) => inFolder(files, (cwd) => search(cwd, "-runs", "40", ...flags));

  test("takes each test by itself and the parallel ones together, and gives each finding its stall", async () => {
    const { status, findings, tests } = await inShop();
    expect(tests.map(({ name }) => name).join()).toBe("TestSetUp,TestLeak,TestSleep,TestLeft,TestRight,*");
    expect([status, findings.map(({ test, kind, stallMs }) => `${test} ${kind} ${stallMs}`).sort()]).toEqual([
      1,
      ["TestLeak leak 0", expect.stringMatching(/^Test(Left|Right) race 0$/), "TestSleep test 30"],
    ]);
  });

  test("leaves out long stalls, and the kinds that are switched off", async () => {
    const { status, findings, checked } = await inShop("-max-stall", "29ms", "-leaks=false", "-ignore", "race");
    expect([status, findings, checked.filter((kind) => /leak|race/.test(kind))]).toEqual([0, [], []]);
  });

  test("deals the tests out among shards", async () => {
    const { findings, tests } = await inShop("-shard", "2/3");
    expect([tests.map(({ name }) => name), found(findings)]).toEqual([["TestLeak", "TestRight"], ["TestLeak leak"]]);
  });

  test("writes a baseline that survives edits, and accepts nothing new", () =>
    inFolder(files, async (cwd) => {
      const flags = ["-runs", "5", "-run", "Leak"];
      expect((await search(cwd, ...flags, "-write-baseline", "known.json")).status).toBe(0);
      const entry = { package: "shop", test: "TestLeak", kind: "leak", function: "shop.forget" };
      expect(JSON.parse(fs.readFileSync(join(cwd, "known.json"), "utf8"))).toEqual({ version: 1, accepted: [entry] });
      const edited = files["shop_test.go"].replace("func forget() {", "\n\nfunc forget() { _ = func() {};");
      fs.writeFileSync(join(cwd, "shop_test.go"), `${edited}\nfunc TestLeakToo(t *testing.T) { forget() }`);
      const { status, findings, accepted } = await search(cwd, ...flags, "-baseline", "known.json");
      expect([status, found(findings), accepted]).toEqual([1, ["TestLeakToo leak"], [entry]]);
    }));

  test.for([
    ['{"version":2}', "it needs a newer goferry"],
    ['{"version":1,"accepted":[{"kind":"leak","tset":"TestA"}]}', 'entry 1 has "tset"'],
  ])("refuses the baseline %s, and leaves it alone", ([text, message]) =>
    inFolder({ "known.json": text }, async (cwd) => {
      const { status, stderr } = await goferry(["explore", "--write-baseline", "known.json", "-e", "println()"], {
        cwd,
      });
      expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
      expect(fs.readFileSync(join(cwd, "known.json"), "utf8")).toBe(text);
    }),
  );
});

describe("a search of a program", () => {
  const lostUpdate = `var n atomic.Int32
    done := make(chan string)
    add := func() { seen := n.Load(); n.Store(seen + 1); done <- "added" }
    go add()
    go add()
    select { case <-done: case <-make(chan int): }
    <-done
    if n.Load() != 2 { panic("lost") }`;

  test("gives a token that survives logging, and a replay that says what it met", async () => {
    const [{ token, story }] = (await explore(lostUpdate, { runs: 100 })).findings;
    expect(story.map(({ outcome }) => outcome).join("\n")).toMatch(
      /takes case <-done, receives "added" from goroutine/,
    );
    const logging = lostUpdate.replace(
      "{ seen := n.Load(); ",
      "{\n// look\nlog.Print(time.Now())\nseen := n.Load( )\nlog.Print(seen)\n",
    );
    expect((await run(logging, { replay: token })).stderr).toMatch(/The replay met the same fault \(panic\).\n$/);
    const mended = await run(lostUpdate.replace("n.Store(seen + 1)", "_ = seen; n.Add(1)"), { replay: token });
    expect([mended.exitCode, mended.stderr]).toEqual([0, expect.stringContaining("did not meet the fault")]);
  });

  // Users keep tokens, so this one must never stop working.
  test("replays a stored gf2 token", async () => {
    const source = fs.readFileSync(join(root, "testdata/explore/transfer_lock_order.go"), "utf8");
    const { exitCode, stderr } = await run(source, { replay: "gf2.AAC5TAAACmyTAAG.all" });
    expect([exitCode, stderr]).toEqual([2, expect.stringContaining("The replay met the same fault (deadlock).")]);
  });

  test("says when the output differs between schedules", async () => {
    const text = "var wg sync.WaitGroup\nfor i := range 2 { wg.Go(func() { fmt.Print(i) }) }\nwg.Wait()";
    const { findings, outputs } = await explore(text, { runs: 20 });
    expect([findings, outputs.map(({ output }) => output).sort()]).toEqual([[], ["01", "10"]]);
    for (const { output, token } of outputs) expect((await run(text, { replay: token })).stdout).toBe(output);
  });

  test("takes a server that means to wait for ever for no hang", async () => {
    const { findings, cutOff } = await explore("go func() { for range time.Tick(time.Second) {} }()\nselect {}", {
      timeMs: 100,
    });
    expect([findings, cutOff > 0]).toEqual([[], true]);
  });
});
