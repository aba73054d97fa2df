import fs from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";

const names = ["chromium", "chromium-browser", "google-chrome"];

/** Starts the browser that CHROMIUM names, or else the one on the PATH. */
export function launchChromium(): Promise<Browser> {
  const candidates = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? candidates.find((path) => fs.existsSync(path));
  if (!executablePath) throw new Error(`Install one of ${names.join(", ")}, or set CHROMIUM to a browser's path.`);
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}
