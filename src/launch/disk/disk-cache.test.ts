import fs from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { inFolder } from "../../../test/process.js";
import { DiskCache } from "./disk-cache.js";

const withCache = (use, limit = 2 ** 20) =>
  inFolder({}, (folder) => {
    const cache = new DiskCache(folder, "build", limit);
    return use(cache, (key) => join(folder, "compiled-v1", key), folder);
  });

test("keys tell builds and the borders of parts apart", () => {
  const keys = ["a", "b"].flatMap((build) =>
    [["ab", "c"], ["a", "bc"], ["abc"]].map((parts) => new DiskCache("/", build, 1).digest(parts)),
  );
  expect(new Set(keys).size).toBe(6);
});

test.each([
  ["empty", () => ""],
  ["cut short", (text) => text.slice(0, -1)],
  ["changed", (text) => text.replace("\n", "\r\n")],
  ["another entry", (_, other) => other],
])("an entry that is %s is absent until it is written again", (_, damage) =>
  withCache((cache, fileOf) => {
    const [key, other] = [cache.digest(["key"]), cache.digest(["other"])];
    cache.write(key, "é\nx");
    cache.write(other, "y");
    fs.writeFileSync(fileOf(key), damage(...[key, other].map((it) => fs.readFileSync(fileOf(it), "utf8"))));
    expect(cache.read(key)).toBeUndefined();
    cache.write(key, "é\nx");
    expect(cache.read(key)).toBe("é\nx");
  }),
);

test("a folder that cannot be written keeps nothing", () =>
  withCache((cache, _, folder) => {
    fs.writeFileSync(join(folder, "compiled-v1"), "a file");
    cache.write(cache.digest([]), "text");
    expect(cache.read(cache.digest([]))).toBeUndefined();
  }));

test("stays within its limit, and drops what was used longest ago", () =>
  withCache((cache, fileOf) => {
    const keys = Array.from({ length: 60 }, (_, index) => cache.digest([`${index}`]));
    for (const [index, key] of keys.entries()) {
      cache.write(key, "x".repeat(40_000));
      fs.utimesSync(fileOf(key), 1000 + index, 1000 + index);
      expect(cache.read(keys[0])).toBeDefined();
      if (index === 0) fs.writeFileSync(fileOf("notes.txt"), "");
      const sizes = fs.readdirSync(fileOf("")).map((name) => fs.statSync(fileOf(name)).size);
      expect(sizes.reduce((a, b) => a + b)).toBeLessThanOrEqual(2 ** 20);
    }
    expect([keys[1], keys[59], "notes.txt"].map((name) => fs.existsSync(fileOf(name)))).toEqual([false, true, true]);
  }));
