import { expect, test } from "vitest";
import { explore, run } from "../dist/index.js";

const timelineOf = async (source: string, options = {}) => (await run(source, { timeline: true, ...options })).timeline;

test("a timeline has each value as it was when it was sent", async () => {
  const values = {
    "-3": "-3",
    "uint64(1 << 63)": "9223372036854775808",
    "float32(0.1)": "0.1",
    "1 + 2i": "(1+2i)",
    '"é\\n"': '"é\\n"',
    'strings.Repeat("世", 99)': `"${"世".repeat(40)}…"`,
    nil: "nil",
    "make([]int, 99)": "[0 0 0 0 0 0 0 0 …]",
    "[2]bool{true}": "[true false]",
    loop: "&{n:1 next:&{…}}",
    "&loop.n": "&1",
    "map[int]int{1: 2}": "map[…]",
    c: "chan interface {}",
    "(chan int)(nil)": "nil",
    "1500 * time.Millisecond": "1.5s",
    "struct{}{}": "{}",
  };
  const { events } = await timelineOf(`type node struct { n int; next *node }
    loop := &node{n: 1}; loop.next = loop
    c := make(chan any, 99)
    ${Object.keys(values)
      .map((value) => `c <- ${value}`)
      .join("\n")}
    loop.n++; close(c)
    for range c {}`);
  const of = (wanted: string) => events.flatMap(({ kind, value }) => (kind === wanted && value) || []);
  expect([of("send"), of("receive")]).toEqual([Object.values(values), Object.values(values)]);
});

test("a sender that waited has its own value, with or without a buffer", async () => {
  for (const size of [0, 1]) {
    const { events } = await timelineOf(`c := make(chan int, ${size})
      go func() { for i := range 3 { select { case c <- i: case <-time.After(time.Hour): } } }()
      for range 3 { runtime.Gosched(); <-c }`);
    expect(events.filter(({ kind }) => kind === "receive").map(({ value }) => value)).toEqual(["0", "1", "2"]);
    expect(events.find(({ kind }) => kind === "wait").reason).toBe("select");
  }
});

test("a timeline says who printed what and where, but leaves out the report of a crash", async () => {
  const { events, output } = await timelineOf(`c := make(chan int)
    go func() { fmt.Println("é"); c <- 1 }()
    <-c
    println("last")
    panic(1)`);
  expect(
    output.map((each) => [each.goroutine, each.position.line, each.stream, each.text, events[each.before].kind]),
  ).toEqual([
    [2, 2, "stdout", "é\n", "send"],
    [1, 4, "stderr", "last\n", "fault"],
  ]);
});

test("a timeline says where it is cut", async () => {
  const long = await timelineOf("c := make(chan int, 1); for i := range 60000 { c <- i; println(<-c) }; <-c");
  expect([long.cutAt, long.events.slice(long.cutAt).map(({ kind }) => kind)]).toEqual([100_000, ["fault"]]);
  expect([long.output.length, long.outputCut]).toEqual([2000, true]);
  expect(Object.keys(await timelineOf("println()"))).toEqual(["version", "goroutines", "events", "output"]);
});

test("a bug is announced before the search ends, and the accesses of a race name each other", async () => {
  const text = "n := 0; done := make(chan bool)\ngo func() { n++; done <- true }()\nn++; <-done; print(n)";
  const [stop, announced] = [new AbortController(), []];
  const onFinding = (finding) => (announced.push(finding), stop.abort(new Error("enough")));
  await expect(explore(text, { timeMs: 60_000, signal: stop.signal, onFinding })).rejects.toThrow("enough");
  const [{ token, timeline }] = announced;
  expect((await run(text, { replay: token })).exitCode).toBe(66);
  const [first, last] = [timeline.events.at(-1).rival, timeline.events.length - 1];
  expect(timeline.events[first]).toMatchObject({ kind: "fault", rival: last });
  expect([first, last].map((index) => timeline.events[index].position.line).sort()).toEqual([2, 3]);
});
