// Builds the two example pages, and uses them in Chromium. The one on a package is under a strict content security policy.
import assert from "node:assert/strict";
import fs from "node:fs";
import { extname, join } from "node:path";
import type { Browser, Page } from "playwright-core";
import { build } from "vite";
import { launchChromium } from "../playground/scripts/chromium.js";
import { goferry, inFolder, root } from "../test/process.js";

const types: Record<string, string> = { ".html": "text/html", ".js": "text/javascript" };

async function compile(cwd: string, args: readonly string[], env?: Record<string, string>): Promise<void> {
  const { status, stderr } = await goferry(["build", ...args], { cwd, env, timeoutMs: 300_000 });
  assert.equal(status, 0, stderr);
}

/** Serves a folder to a new page, and fails if that throws, complains or violates its policy. */
async function visit(
  browser: Browser,
  folder: string,
  policy: string,
  use: (page: Page) => Promise<void>,
): Promise<void> {
  const page = await browser.newPage();
  const complaints: string[] = [];
  page.setDefaultTimeout(120_000);
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && complaints.push(message.text()));
  await page.addInitScript(
    'addEventListener("securitypolicyviolation", (event) => console.error(event.violatedDirective))',
  );
  await page.route("**/*", (route) => {
    const path = join(folder, new URL(route.request().url()).pathname);
    const headers = { "content-type": types[extname(path)], "content-security-policy": policy };
    return fs.existsSync(path)
      ? route.fulfill({ body: fs.readFileSync(path), headers })
      : route.fulfill({ status: 204 });
  });
  await page.goto("http://localhost/index.html");
  await use(page).finally(() => assert.deepEqual(complaints, []));
}

const shows = (page: Page, text: string): Promise<void> => page.locator("output", { hasText: text }).waitFor();

async function checkPackage(browser: Browser, folder: string): Promise<void> {
  await compile(folder, ["./pricing", "-o", "node_modules/@shop/pricing", "--package", "@shop/pricing@1.0.0"]);
  await build({ root: folder, configFile: false, logLevel: "warn" });
  await visit(browser, join(folder, "dist"), "default-src 'none'; script-src 'self'", async (page) => {
    await shows(page, "19.99, ships on 2026-01-05");
    await page.getByLabel("Count").fill("3");
    await page.getByLabel("Pro").check();
    await shows(page, "53.97");
    await page.getByLabel("Count").fill("0");
    await shows(page, "order at least one");
  });
}

async function checkDom(browser: Browser, folder: string): Promise<void> {
  await compile(folder, [".", "-o", "out", "--js"], { GOOS: "js", GOARCH: "wasm" });
  await visit(browser, folder, "", async (page) => {
    await shows(page, "Nothing to do");
    for (const task of ["Tea", "Café ☕"]) {
      await page.getByLabel("Task").fill(task);
      await page.getByRole("button").click();
    }
    await shows(page, "2 to do");
    assert.deepEqual(await page.locator("li").allTextContents(), ["Tea", "Café ☕"]);
  });
}

const browser = await launchChromium();
try {
  for (const [name, check] of Object.entries({ package: checkPackage, dom: checkDom })) {
    await inFolder({}, (folder) => {
      fs.cpSync(join(root, "examples", name), folder, {
        recursive: true,
        filter: (path) => !path.endsWith("node_modules"),
      });
      return check(browser, folder);
    });
    console.log(`ok examples/${name}`);
  }
} finally {
  await browser.close();
}
