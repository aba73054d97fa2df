import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { MemoryFileSystem } from "./files.js";
import { create as nodeFiles } from "../node/capabilities/files.js";

test("starts with the given files, and gives them back", () => {
  const files = new MemoryFileSystem({ "in/é.txt": "hi", "/empty/": "" }, "/work");
  expect(files.readDir("/")).toEqual(["tmp", "work", "empty"]);
  expect(files.snapshot()).toEqual({ "/work/in/é.txt": new TextEncoder().encode("hi") });
});

const operations = {
  create: (files, a) => {
    const file = files.open(a, { read: false, write: true, create: true, append: true }, 0o644);
    file.write(Uint8Array.of(1), null);
    const { size } = file.stat();
    file.close();
    return size;
  },
  mkdir: (files, a) => files.mkdir(a, 0o755),
  rmdir: (files, a) => files.rmdir(a),
  unlink: (files, a) => files.unlink(a),
  rename: (files, a, b) => files.rename(a, b),
  symlink: (files, a, b) => files.symlink(b, a),
  stat: (files, a) => files.stat(a, true).mode >> 12,
  readDir: (files, a) => files.readDir(a).sort(),
};

test.runIf(process.platform === "linux")("answers as Linux does", () => {
  const path = fc.constantFrom("a", "b", "a/a", "a/b", "b/a");
  const step = fc.tuple(fc.constantFrom(...Object.keys(operations)), path, path);
  fc.assert(
    fc.property(fc.array(step, { minLength: 12 }), (steps) => {
      const root = realpathSync(mkdtempSync(join(tmpdir(), "goferry-files-")));
      const play = (files) =>
        steps.map(([name, a, b]) => {
          try {
            return operations[name](files, `${root}/${a}`, `${root}/${b}`);
          } catch (error) {
            return error.code;
          }
        });
      try {
        expect(play(new MemoryFileSystem({}, root))).toEqual(play(nodeFiles()));
      } finally {
        rmSync(root, { recursive: true });
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});
