import fs from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { inFolder } from "../../test/process.js";
import { writeProject } from "./output-folder.js";

const write = (folder, files) => writeProject(folder, new Map(Object.entries(files)));

function contents(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => name !== ".goferry-output.json");
  const read = (name) => (fs.statSync(join(folder, name)).isFile() ? fs.readFileSync(join(folder, name), "utf8") : "/");
  return Object.fromEntries(names.map((name) => [name, read(name)]));
}

test("a rebuild replaces and removes only its own files", () =>
  inFolder({ "notes.txt": "mine", "package.json": "mine" }, (folder) => {
    write(folder, { "index.ts": "1", "a/b.ts": "1", "edited.ts": "1", "package.json": "1" });
    fs.writeFileSync(join(folder, "edited.ts"), "mine");
    write(folder, { "index.ts": "2", "package.json": "2" });
    expect(contents(folder)).toEqual({
      "notes.txt": "mine",
      "package.json": "mine",
      "edited.ts": "mine",
      "index.ts": "2",
    });
  }));

test("a foreign or edited file stops the build before it writes", () =>
  inFolder({ "main.ts": "mine" }, (folder) => {
    expect(() => write(folder, { "index.ts": "1", "main.ts": "1" })).toThrow("goferry did not write it");
    write(folder, { "index.ts": "1" });
    fs.writeFileSync(join(folder, "index.ts"), "edited");
    expect(() => write(folder, { "a.ts": "2", "index.ts": "2" })).toThrow("changed after");
    expect(contents(folder)).toEqual({ "main.ts": "mine", "index.ts": "edited" });
  }));

test("a failure halfway leaves the earlier output whole", () =>
  inFolder({}, (folder) => {
    write(folder, { "a.ts": "1", "b.ts": "1", "stale.ts": "1" });
    const rename = fs.renameSync;
    const spy = vi.spyOn(fs, "renameSync").mockImplementation((from, to) => {
      if (from.endsWith("new1")) throw Object.assign(new Error("ENOSPC: no space left"), { code: "ENOSPC" });
      rename(from, to);
    });
    expect(() => write(folder, { "a.ts": "2", "b.ts": "2" })).toThrow("no space left");
    spy.mockRestore();
    expect(contents(folder)).toEqual({ "a.ts": "1", "b.ts": "1", "stale.ts": "1" });
  }));
