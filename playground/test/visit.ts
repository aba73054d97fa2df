import type { Browser, BrowserContextOptions, Locator, Page } from "playwright-core";
import { afterAll, beforeAll, expect, inject, onTestFinished } from "vitest";
import { launchChromium } from "../scripts/chromium.js";

export const siteUrl = inject("siteUrl");

let browser: Browser;
beforeAll(async () => void (browser = await launchChromium()));
afterAll(() => browser?.close());

/** A blank page of a new profile. The test fails on an uncaught error, or on any request outside the site. */
export async function newPage(options: BrowserContextOptions = {}): Promise<Page> {
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
  const faults: string[] = [];
  context.setDefaultTimeout(60_000);
  context.on("weberror", (error) => faults.push(String(error.error())));
  context.on("console", (message) => message.text().includes("Content Security Policy") && faults.push(message.text()));
  context.on("request", (request) => {
    if (![siteUrl, "blob:"].some((start) => request.url().startsWith(start))) faults.push(request.url());
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  return context.newPage();
}

export async function visit(options?: BrowserContextOptions): Promise<Page> {
  const page = await newPage(options);
  await page.goto(siteUrl);
  return page;
}

export async function write(page: Page, source: string): Promise<void> {
  await page.focus("#editor .cm-content");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(source);
}

export function textOf(page: Page, selector: string): Promise<string> {
  return page
    .locator(selector)
    .allTextContents()
    .then((texts) => texts.join("\n"));
}

export async function eventually(page: Page, selector: string, expected: string | RegExp): Promise<void> {
  await expect.poll(() => textOf(page, selector)).toMatch(expected);
}

/** Whether all of an element's height can be seen, with no scrolling. */
export function isInSight(part: Locator): Promise<boolean> {
  return part.evaluate((element) => {
    const observed = new Promise<IntersectionObserverEntry[]>((resolve) =>
      new IntersectionObserver(resolve).observe(element),
    );
    return observed.then(
      ([entry]) => entry.isIntersecting && entry.intersectionRect.height > entry.boundingClientRect.height - 1,
    );
  });
}

/** Waits for the end of a run or a search, and gives the status line. */
export async function ending(page: Page): Promise<string> {
  await page.waitForSelector("#stop:disabled");
  return textOf(page, "#status");
}

export async function press(page: Page, button: "#run" | "#find" | "#stop"): Promise<string> {
  await page.click(button);
  return ending(page);
}
