import fs from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { ending, eventually, newPage, press, siteUrl, textOf, visit, write } from "./visit.js";

test("loads at most 600 KB gzipped before the first run, and packages on demand", async () => {
  const page = await newPage();
  const urls = new Set<string>();
  page.context().on("request", (request) => request.url().startsWith(siteUrl) && urls.add(request.url()));
  const kilobytes = async () => {
    const bodies = await Promise.all([...urls].map(async (url) => (await fetch(url)).arrayBuffer()));
    return Math.round(bodies.reduce((sum, body) => sum + gzipSync(body).length, 0) / 1000);
  };
  await page.goto(siteUrl);
  await page.getByText("fibonacci").first().click();
  await eventually(page, "#cursor", "func fibonacci");
  const before = await kilobytes();
  expect([...urls].join()).toMatch(/std-fmt-types/);
  expect(await press(page, "#run")).toBe("Program exited.");
  console.log(`gzipped: ${before} KB before the first run, ${await kilobytes()} KB after it`);
  expect(before).toBeLessThanOrEqual(600);
  expect([...urls].join()).not.toMatch(/regexp/);
  await write(page, 'fmt.Println(regexp.MustCompile("a+").FindString("baad"))');
  await press(page, "#run");
  expect(await textOf(page, "#output")).toBe("aa\n");
  expect([...urls].join()).toMatch(/regexp/);
});

test("output streams, Stop ends an endless loop, and the next run works", async () => {
  const page = await visit();
  await write(page, 'fmt.Println("looping")\nfor {\n}');
  await page.keyboard.press("Control+Enter");
  await eventually(page, "#output", "looping");
  expect(await textOf(page, "#status")).toBe("Running…");
  expect(await press(page, "#stop")).toBe("Stopped.");
  expect(await textOf(page, "#output")).toBe("looping\n");
  await expect.poll(() => page.workers().filter((worker) => worker.url().startsWith("blob:"))).toEqual([]);

  await page.click("#run");
  await eventually(page, "#status", "Running…");
  await page.press("#editor .cm-content", "Control+Home");
  await page.keyboard.insertText('fmt.Println("next")\nos.Exit(3)\n');
  expect(await press(page, "#run")).toBe("Program exited with status 3.");
  expect(await textOf(page, "#output")).toBe("next\n");
});

test.each([
  ["one stream", "for i := 0; ; i++ {\nfmt.Println(i)\n}"],
  ["both streams", "for i := 0; ; i++ {\nfmt.Print(i)\nprintln()\n}"],
])("a flood on %s leaves the page usable", async (_, source) => {
  const page = await visit();
  await write(page, source);
  await page.click("#run");
  await eventually(page, "#output-note", "Only the end");
  await page.click("#tab-input");
  await page.fill("#stdin", "still typing");
  await page.keyboard.press("Control+.");
  expect(await ending(page)).toMatch(/^An earlier version: Stopped/);
  const lines = (await textOf(page, "#output")).split("\n").slice(1, -1).map(Number);
  expect(lines.length).toBeGreaterThan(500);
  expect(lines.length).toBeLessThanOrEqual(2000);
  expect(lines).toEqual(lines.map((_, index) => lines[0] + index));
});

test("a flood without end is stopped", async () => {
  const page = await visit();
  await write(page, 'for {\nfmt.Print(strings.Repeat("x", 1<<16))\n}');
  expect(await press(page, "#run")).toBe("Stopped after 32 MB of output.");
  expect(await textOf(page, "#output")).toHaveLength(100_000);
});

test("recursion goes 100,000 deep, and past a limit it is the real one that is named", async () => {
  const page = await visit();
  const descent = (depth: number) =>
    `package main\nfunc down(n int) int {\nif n == 0 { return 0 }\nreturn down(n-1) + 1\n}\nfunc main() { println("once"); println(down(${depth})) }`;
  await write(page, descent(100));
  await press(page, "#run");
  expect([await textOf(page, "#output"), await textOf(page, "#output-note")]).toEqual(["once\n100\n", ""]);
  await write(page, descent(100_000));
  expect([await press(page, "#run"), await textOf(page, "#output")]).toEqual(["Program exited.", "once\n100000\n"]);
  expect(await textOf(page, "#output-note")).toContain("started again");
  expect(await press(page, "#find")).toMatch(
    /^No bug in \d+ schedules?, which are all that could behave differently\.$/,
  );
  await page.click("#tab-input");
  await page.uncheck("#record");
  await write(page, descent(-1));
  expect(await press(page, "#run")).toBe("Program exited with status 2.");
  expect(await textOf(page, "#output")).toMatch(
    /stack exceeds 2500000-call limit\nfatal error: stack overflow\n\n.*\nmain.down/,
  );
});

test("a search takes no overflow of the browser's stack for a bug", async () => {
  const page = await visit();
  // Recursion that is the library's alone stays on the engine's stack.
  await write(page, "var v any\nfor range 100000 { v = []any{v} }\n_ = fmt.Sprint(v)");
  expect(await press(page, "#run")).toBe("Program exited with status 2.");
  expect(await textOf(page, "#output")).toMatch(/stack exceeds the JavaScript engine's limit/);
  expect(await press(page, "#find")).toMatch(/^No bug.* did not end\.$/);
});

test("input reaches the program, and what it prints is never markup", async () => {
  const page = await visit();
  const markup = "<b>bold</b> &amp; <img src=x> é";
  await write(page, "text, _ := io.ReadAll(os.Stdin)\nfmt.Print(string(text))\npanic(string(text))");
  await page.click("#tab-input");
  await page.fill("#stdin", markup);
  await press(page, "#run");
  expect(await textOf(page, "#output .stdout")).toBe(markup);
  expect(await textOf(page, "#output .stderr")).toContain(`panic: ${markup}`);
  await press(page, "#find");
  expect(await textOf(page, "#findings")).toContain(markup);
  expect(await page.locator("b:text-is('bold'), img[src=x]").count()).toBe(0);
});

test("the options find a race and skip a long sleep", async () => {
  const page = await visit();
  await write(page, "n := 0\ngo func() { n++ }()\nn++\ntime.Sleep(time.Hour)");
  await page.click("#tab-input");
  await page.check("#race");
  await page.check("#virtual-time");
  expect(await press(page, "#run")).toBe("Program exited with status 66.");
  expect(await textOf(page, "#output")).toContain("WARNING: DATA RACE");
});

test("a package that fails to load is reported, and loads at the next try", async () => {
  const page = await visit();
  await page.context().route(/std-regexp/, (route) => route.abort());
  await write(page, 'fmt.Println(regexp.QuoteMeta("."))');
  expect(await press(page, "#run")).toMatch(/Part of the playground could not be downloaded\. Check [\w ,]+\.$/);
  await page.click("#tab-typescript");
  await eventually(page, "#typescript-note", /^Part of the playground could not be downloaded/);
  await page.context().unrouteAll();
  expect(await press(page, "#run")).toBe("Program exited.");
});

test("what an earlier program did is gone, and what an earlier version did is dimmed", async () => {
  const page = await visit();
  const opacity = (selector: string) => page.locator(selector).evaluate((part) => getComputedStyle(part).opacity);
  const ticker = 'for {\nfmt.Println("tick")\ntime.Sleep(time.Millisecond)\n}';
  for (const replace of [() => page.selectOption("#examples", "race"), () => write(page, "// pasted over it")]) {
    await write(page, ticker);
    await page.click("#run");
    await eventually(page, "#output", "tick");
    await replace();
    await expect.poll(() => page.workers().filter((worker) => worker.url().startsWith("blob:"))).toEqual([]);
    expect(await ending(page)).toMatch(/^The earlier program is in the menu/);
    expect(await textOf(page, "#output")).toBe("");
  }
  await page.selectOption("#examples", "race");
  await press(page, "#find");
  await page.click("#counterpart");
  expect([await textOf(page, "#findings"), await textOf(page, "#status"), await textOf(page, "#bug-count")]).toEqual([
    "",
    "",
    "",
  ]);

  await write(page, "println(missing)");
  const verdict = await press(page, "#run");
  await page.press("#editor .cm-content", "x");
  expect([await opacity("#output"), await page.isVisible("#output-panel .outdated")]).toEqual(["0.5", true]);
  expect(await textOf(page, "#status:not(.bad)")).toBe(`An earlier version: ${verdict}`);
  await page.keyboard.press("Backspace");
  expect([await opacity("#output"), await textOf(page, "#status.bad")]).toEqual(["1", verdict]);
});

test("colour codes colour, a carriage return overwrites, and silence is said", async () => {
  const page = await visit();
  await write(page, 'fmt.Print("10%\\r100% \\x1b[31mred\\x1b[0m\\n")');
  await press(page, "#run");
  expect(await textOf(page, "#output")).toBe("100% red\n");
  const colour = await page
    .locator("#output")
    .getByText("red")
    .evaluate((part) => getComputedStyle(part).color);
  expect(colour).toBe("rgb(189, 33, 48)");
  await write(page, "_ = 1 + 1");
  await press(page, "#run");
  expect(await textOf(page, "#output-note")).toBe("The program printed nothing.");
});

test("each kind of key signs, verifies and encrypts as under Go", async () => {
  const fixture = (extension: string) => fs.readFileSync(`testdata/run/lib_crypto_keys.${extension}`, "utf8");
  const page = await visit();
  await write(page, fixture("go"));
  expect(await press(page, "#run")).toBe("Program exited.");
  expect(await textOf(page, "#output")).toBe(fixture("out"));
});
