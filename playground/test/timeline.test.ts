import { expect, test } from "vitest";
import { eventually, isInSight, press, textOf, visit, write } from "./visit.js";

const [rows, chart, count] = ["li", ".chart", ".count"].map((part) => `#timeline-panel ${part}`);

test("a pipeline shows who sent what to whom, and what was printed", async () => {
  const page = await visit();
  await page.selectOption("#examples", "pipeline");
  await page.click("#tab-timeline");
  await press(page, "#run");
  expect((await textOf(page, `${rows} .outcome`)).split("\n").filter((line) => /"all/i.test(line))).toEqual([
    'sends "all" to shout #3',
    'receives "all" from split #2',
    'sends "ALL!" to main',
    'receives "ALL!" from shout #3',
    'prints "ALL!"',
  ]);
  await page.locator(rows, { hasText: 'receives "ALL!"' }).click();
  expect(await textOf(page, "#editor .mark-step")).toContain("range shout(");
  expect(await textOf(page, `${rows}.related .outcome`)).toBe('sends "ALL!" to main');
  expect(await page.locator(`${chart} path.chosen`).count()).toBe(1);
  await page.locator(rows, { hasText: 'prints "ALL!"' }).click();
  expect(await textOf(page, "#editor .mark-step")).toContain("fmt.Println(word)");
});

test("many goroutines share a lane, can be picked out, and scroll to the end", async () => {
  const page = await visit();
  await write(
    page,
    "package main\nfunc square(n int, c chan int) { c <- n * n }\n" +
      "func main() {\nc := make(chan int)\nfor n := range 500 { go square(n, c) }\nfor range 500 { <-c }\n}",
  );
  await page.click("#tab-timeline");
  await press(page, "#run");
  expect(await textOf(page, "#timeline-panel .legend span")).toBe("main\nsquare ×500");
  await page.hover(chart);
  await page.mouse.wheel(0, 1e6);
  await eventually(page, rows, /mainends$/);
  expect(await page.locator(rows).count()).toBeLessThan(100);
  await page.selectOption("#timeline-panel select", "square ×500");
  expect(await textOf(page, `${rows} b`)).toMatch(/^(square #\d+\n?)+$/);
  expect(await textOf(page, count)).toMatch(/ of 1,\d{3}$/);

  await page.selectOption("#examples", "pool");
  await press(page, "#run");
  expect(await textOf(page, `${rows} .outcome`)).toContain("starts func1 #2\nstarts func1 #3\nstarts func1 #4\n");
});

test("a recording that is full says so, and claims nothing of what follows", async () => {
  const page = await visit();
  await write(
    page,
    "late, c := make(chan int), make(chan int, 1)\ngo func() { <-late }()\nruntime.Gosched()\n" +
      'for range 60000 { c <- 1; <-c }\nclose(late)\nruntime.Gosched()\npanic("end")',
  );
  await page.click("#tab-timeline");
  await press(page, "#run");
  expect(await textOf(page, "#timeline-panel .note")).toContain("too long to record");
  const waits = () => page.locator("#editor .mark-waiting").count();
  await page.press(chart, "End");
  expect([await textOf(page, "#editor .mark-fault"), await waits()]).toEqual(['panic("end")', 0]);
  await page.press(chart, "ArrowUp");
  expect(await isInSight(page.locator(`${rows}.gap[aria-selected=true]`))).toBe(true);
  await page.press(chart, "ArrowUp");
  expect(await waits()).toBe(1);
});
