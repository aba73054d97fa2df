import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { exampleFile, readExamples } from "../scripts/examples.js";
import { eventually, press, textOf, visit, write } from "./visit.js";

const examples = readExamples();
const kinds = { waitgroup: "panic", leak: "leak", race: "race", lockorder: "deadlock" };

test("each sound example prints what Go prints", async () => {
  const page = await visit();
  for (const { name } of examples.filter(({ fix }) => !fix)) {
    await page.selectOption("#examples", name);
    expect(await press(page, "#run"), name).toBe("Program exited.");
    expect(await textOf(page, "#output"), name).toBe(exampleFile(`${name}.out`));
  }
});

test.each(examples.filter(({ fix }) => fix))("Find bugs finds $name, and nothing in its fix", async ({ name }) => {
  const page = await visit();
  await page.selectOption("#examples", name);
  expect(await press(page, "#find")).toMatch(/^Found/);
  expect(await textOf(page, "#findings b")).toContain(kinds[name]);
  await page.click("#counterpart");
  expect(await press(page, "#find")).toMatch(/^No bug/);
  await press(page, "#run");
  expect(await textOf(page, "#output")).toBe(exampleFile(`${name}_fixed.out`));
});

test("stepping through a deadlock marks the source", async () => {
  const page = await visit();
  await page.selectOption("#examples", "lockorder");
  await press(page, "#find");
  expect(await textOf(page, "#editor .mark-fault")).toContain("to.mu.Lock()");
  expect(await textOf(page, "#editor .mark-waiting")).toContain("wg.Wait()");
  expect(await page.getAttribute("#editor .mark-fault", "data-note")).toMatch(/deadlock; goroutine \d waits$/);
  await page.locator("#schedule li", { hasText: "from.mu.Lock()" }).first().click();
  expect(await textOf(page, "#editor .mark-step")).toBe("\tfrom.mu.Lock()");
  const step = async () => parseInt(await textOf(page, "#schedule .count"));
  const at = await step();
  await page.locator("#schedule").getByText("Back").click();
  expect(await step()).toBe(at - 1);
  await write(page, "// something else");
  await page.locator("#schedule").getByText("Next").click();
  expect(await textOf(page, "#schedule .note")).toContain("has changed");
  expect(await page.locator("#editor .mark-step").count()).toBe(0);
});

test("the replay command of a finding works on the command line", async () => {
  const page = await visit();
  await page.selectOption("#examples", "lockorder");
  await press(page, "#find");
  const args = /^goferry (.*)$/m.exec(await textOf(page, "#report-text"))[1].split(" ");
  const cwd = fs.mkdtempSync(join(tmpdir(), "goferry-replay-"));
  onTestFinished(() => fs.rmSync(cwd, { recursive: true }));
  fs.writeFileSync(join(cwd, "main.go"), exampleFile("lockorder.go"));
  const { status, stderr } = spawnSync(process.execPath, [resolve("dist/cli.cjs"), ...args], { cwd, encoding: "utf8" });
  expect(stderr).toContain("all goroutines are asleep");
  expect(status).toBe(2);
});

test("Stop ends a search", async () => {
  const page = await visit();
  await write(page, "for {\n}");
  await page.click("#find");
  await eventually(page, "#status", "Searching");
  expect(await press(page, "#stop")).toBe("Stopped.");
});

test("the timeline shows who sent to whom, and draws only a page of a long run", async () => {
  const page = await visit();
  await press(page, "#run");
  await page.click("#tab-timeline");
  await page.locator("#timeline-panel li", { hasText: "receives from goroutine 2" }).first().click();
  expect(await textOf(page, "#editor .mark-step")).toContain("range fibonacci(8)");
  expect(await page.locator("#timeline-panel svg .cause").count()).toBeGreaterThanOrEqual(8);

  await write(page, "c := make(chan int)\nfor i := range 3000 {\ngo func() { c <- i }()\n}\nfor range 3000 {\n<-c\n}");
  await press(page, "#run");
  await page.locator("#timeline-panel ol").press("End");
  expect(await textOf(page, "#timeline-panel .count")).toMatch(/^(\d{5}) of \1$/);
  expect(await textOf(page, "#timeline-panel [aria-selected=true]")).toMatch(/main.*ends/);
  expect(await page.locator("#timeline-panel li").count()).toBeLessThanOrEqual(200);
});
