import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { exampleFile, readExamples } from "../scripts/examples.js";
import { ending, eventually, isInSight, press, textOf, visit, write } from "./visit.js";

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
  expect(await page.getAttribute("#editor .mark-fault", "data-note")).toMatch(/deadlock; transfer #\d waits$/);
  await page.locator("#schedule li", { hasText: "from.mu.Lock()" }).first().click();
  expect(await textOf(page, "#editor .mark-step")).toBe("\tfrom.mu.Lock()");
  const step = async () => parseInt(await textOf(page, "#schedule .count"));
  const at = await step();
  await page.locator("#schedule").getByText("Back").click();
  expect(await step()).toBe(at - 1);
  await page.press("#editor .cm-content", "Enter");
  await page.locator("#schedule").getByText("Next").click();
  expect(await page.isVisible("#bugs-panel .outdated")).toBe(true);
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

test("Stop keeps the bugs that a search has announced", async () => {
  const page = await visit();
  await write(page, "n := 0\ngo func() { n++ }()\nn++\nfor range 2000 {\ntime.Sleep(time.Duration(rand.Intn(9)))\n}");
  // The page presses it, so that a busy machine cannot let the search end first.
  await page.evaluate(() => {
    const note = document.getElementById("bugs-note");
    const stop = () => note.textContent.startsWith("Searching: 1 bug") && document.getElementById("stop").click();
    new MutationObserver(stop).observe(note, { childList: true });
  });
  expect(await press(page, "#find")).toBe("Stopped, after finding 1 bug.");
  expect(await textOf(page, "#findings b")).toBe("data race");
  expect(await textOf(page, "#report-text")).toContain("--replay gf2.");
});

test("the plainest finding is first, a race marks both accesses, and the keyboard brings the fault into sight", async () => {
  const page = await visit({ viewport: { width: 1000, height: 420 } });
  await page.selectOption("#examples", "waitgroup");
  await page.press("#editor .cm-content", "Control+Shift+Enter");
  await ending(page);
  expect(await textOf(page, "#findings label:has(:checked)")).toContain("the ferry left without a passenger");
  await expect.poll(() => isInSight(page.locator("#editor .mark-fault"))).toBe(true);
  await page.locator("#findings label", { hasText: "data race" }).click();
  expect((await textOf(page, "#editor .mark-fault")).split(/\s+/)).toEqual(["", "wg.Add(1)", "wg.Wait()"]);
  expect(await page.locator("#schedule path.race").count()).toBe(1);
});
