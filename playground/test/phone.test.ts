import { expect, test } from "vitest";
import { exampleFile } from "../scripts/examples.js";
import { ending, isInSight, visit, write } from "./visit.js";

const phone = (width: number, height: number) => visit({ viewport: { width, height }, isMobile: true, hasTouch: true });

test.each([
  [360, 700, 40],
  [390, 720, 40],
  [844, 340, 32],
])("at %i×%i, every control, every finding and the status are in sight", async (width, height, target) => {
  const page = await phone(width, height);
  await page.selectOption("#examples", "waitgroup");
  await page.tap("#find");
  expect(await ending(page)).toMatch(/^Found 3/);
  for (const part of await page.locator("header :is(button, select):visible, [role=tab], #editor, #schedule").all()) {
    const box = await part.boundingBox();
    const fits = [box.x >= 0, box.x + box.width <= width + 0.5, box.y + box.height <= height, box.height >= target];
    expect(fits, String(part)).not.toContain(false);
  }
  for (const part of await page.locator("#findings label, #schedule [aria-selected=true], #status").all())
    expect(await isInSight(part), await part.textContent()).toBe(true);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
});

test("a step keeps its sender on a phone, however long the value", async () => {
  const page = await phone(390, 720);
  await write(page, exampleFile("pipeline.go").replace("all aboard", "all-passengers-and-crew aboard"));
  await page.tap("#tab-timeline");
  await page.tap("#run");
  await ending(page);
  const row = page.locator("#timeline-panel li", { hasText: /receives "all-passengers/ });
  await row.tap();
  const [sender, room] = await Promise.all(
    [row.getByText("from split #2"), row.locator(".outcome")].map((part) => part.boundingBox()),
  );
  expect(sender.x + sender.width).toBeLessThanOrEqual(room.x + room.width + 0.5);
  expect(await page.textContent("#timeline-panel .detail")).toBe(
    'shout #3 receives "all-passengers-and-crew" from split #2 (line 25)',
  );
});
