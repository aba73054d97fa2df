// Takes the README's picture of the built site.
import { fileURLToPath } from "node:url";
import { launchChromium } from "./chromium.js";
import { serve, siteFolder } from "./site.js";

const [server, browser] = await Promise.all([serve(siteFolder), launchChromium()]);
try {
  const page = await browser.newPage({ viewport: { width: 1240, height: 750 } });
  await page.goto(server.url);
  await page.selectOption("#examples", "lockorder");
  await page.click("#find");
  await page.waitForSelector("#findings label");
  await page.screenshot({ path: fileURLToPath(new URL("../../docs/playground.png", import.meta.url)) });
} finally {
  await Promise.all([browser.close(), server.close()]);
}
