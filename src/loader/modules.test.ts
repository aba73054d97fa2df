import { describe, expect, test } from "vitest";
import { cached, load, mod, resolve } from "../../test/loading.js";
import { matchesPrefix } from "./glob.js";

const need = "require x.org/a v1.0.0\n";
const local = (directory, path, rest = "") => ({
  [`${directory}/go.mod`]: `module ${path}\ngo 1.22\n${rest}`,
  [`${directory}/p.go`]: "package p",
});
const work = (rest = "") => ({ "/go.work": `go 1.22\nuse ./app\nuse ./b\n${rest}` });

describe("selection", () => {
  const cache = {
    ...cached("x.org/a@v1.0.0", "go 1.22\nrequire x.org/z v1.0.0"),
    ...cached("x.org/a@v1.1.0", "go 1.22\nrequire x.org/z v1.1.0"),
    ...cached("x.org/y@v1.0.0", "go 1.22\nrequire x.org/a v1.1.0"),
    ...cached("x.org/z@v1.0.0"),
    ...cached("x.org/z@v1.1.0"),
  };

  test("the go.mod of a version that a workspace raises counts", () => {
    const files = { ...mod(`${need}require x.org/z v1.0.0`), ...local("/b", "b", "require x.org/y v1.0.0"), ...cache };
    expect(resolve("x.org/z", files)).toBe("/cache/x.org/z@v1.0.0");
    expect(resolve("x.org/z", { ...files, ...work() })).toBe("/cache/x.org/z@v1.1.0");
  });

  test("no version is chosen while a go.mod that could raise it is missing", () => {
    const files = { ...mod(`${need}require x.org/gone v1.0.0`, "1.16"), ...cache };
    expect(resolve("x.org/a", files)).toMatch("x.org/gone@v1.0.0 is not in the module cache");
  });

  test("a package in two modules is ambiguous", () => {
    const files = { ...mod(`${need}require x.org v1.0.0`), ...cache, "/cache/x.org@v1.0.0/a/a.go": "package a" };
    expect(resolve("x.org/a", files)).toMatch("ambiguous import");
  });

  test("a dependency's go line is read leniently", () => {
    expect(resolve("x.org/a", { ...mod(need), ...cached("x.org/a@v1.0.0", "go 1.13.x") })).toMatch(/^\/cache/);
  });
});

describe("replacements", () => {
  const two = { ...local("/one", "x.org/a"), ...local("/two", "x.org/a"), ...mod(`${need}replace x.org/a => ../one`) };

  test.each(["x.org/a", "x.org/a v1.0.0"])("a second one for %s conflicts, unless go.work settles it", (from) => {
    const files = { ...two, ...local("/b", "b", `replace ${from} => ../two`) };
    expect(() => resolve("x.org/a", { ...files, ...work() })).toThrow("conflicting replacements");
    expect(resolve("x.org/a", { ...files, ...work("replace x.org/a => ./two") })).toBe("/two");
  });

  test("one in go.work for another version leaves that of go.mod in force", () => {
    const files = { ...two, ...local("/b", "b"), ...work("replace x.org/a v1.5.0 => ./two") };
    expect(resolve("x.org/a", files)).toBe("/one");
  });
});

describe("the cache", () => {
  const files = { ...mod(need), ...cached("x.org/a@v1.0.0") };
  const download = "/cache/cache/download/x.org/a/@v/v1.0.0";
  const [one, other] = ["A", "B"].map((letter) => `h1:${letter.repeat(43)}=`);

  test("a half-extracted module is not used", () => {
    expect(resolve("x.org/a", { ...files, [`${download}.partial`]: "" })).toMatch("only partly unpacked");
  });

  test("what go.sum records must match", () => {
    const noted = { ...files, [`${download}.ziphash`]: one };
    expect(resolve("x.org/a", { ...noted, "/app/go.sum": `x.org/a v1.0.0 ${one}\n` })).toMatch(/^\/cache/);
    for (const sums of [`x.org/a v1.0.0 ${other}`, `x.org/a v1.0.0/go.mod ${one}`])
      expect(() => resolve("x.org/a", { ...noted, "/app/go.sum": sums })).toThrow("checksum mismatch");
    expect(() => resolve("x.org/a", { ...files, "/app/go.sum": `x.org/a v1.0.0 ${one}` })).toThrow("checksum mismatch");
  });
});

describe("vendor", () => {
  const listing = "# x.org/a v1.0.0\n## explicit; go 1.20\nx.org/a\n";
  const tree = (manifest, goMod = mod(need)) => ({
    ...goMod,
    ...cached("x.org/a@v1.0.0"),
    "/app/vendor/modules.txt": manifest,
    "/app/vendor/x.org/a/a.go": "package a",
  });

  test("it serves only the mode that it was made for", () => {
    const workspace = { "/app/go.work": "go 1.22\nuse ." };
    expect(resolve("x.org/a", { ...tree(listing), ...workspace })).toMatch(/^\/cache/);
    expect(resolve("x.org/a", tree(`## workspace\n${listing}`))).toMatch(/^\/cache/);
    expect(resolve("x.org/a", { ...tree(`## workspace\n${listing}`), ...workspace })).toMatch(/^\/app\/vendor/);
  });

  test.each([
    ["not marked as explicit", listing.replace("explicit; ", ""), need],
    ["not explicitly required", listing, ""],
    ["not marked as replaced", listing, `${need}replace x.org/a => ../a`],
    ["but not replaced", listing.replace("v1.0.0", "v1.0.0 => ../a"), need],
    [
      "marked as replaced by /old",
      listing.replace("v1.0.0", "v1.0.0 => ../old"),
      `${need}replace x.org/a v1.0.0 => ../a`,
    ],
  ])("it is stale if a module is %s", (message, manifest, requirements) => {
    expect(() => resolve("x.org/a", tree(manifest, mod(requirements)))).toThrow(message);
  });

  test("from Go 1.23 on, a package must be listed", () => {
    const unlisted = listing.replace(/x.org\/a\n$/, "");
    expect(resolve("x.org/a", tree(unlisted))).toMatch(/^\/app\/vendor/);
    expect(resolve("x.org/a", tree(unlisted, mod(need, "1.23")))).toMatch("cannot find package");
  });
});

describe("GODEBUG", () => {
  const seeding = 'package main\nimport "math/rand"\nfunc main() { rand.Seed(1) }';
  const defaults = (files, text = seeding) => {
    const carrier = load({ ...files, "/app/main.go": text })[0].imports.get("internal/godebug/defaults");
    return carrier && /randseednop=\d/.exec([...carrier.target.files.keys()][0].source.text)?.[0];
  };

  test("a comment goes before a godebug line, and that before the go line", () => {
    expect(defaults(mod("", "1.23"))).toBe("randseednop=0");
    expect(defaults(mod("godebug default=go1.23", "1.26"))).toBe("randseednop=0");
    expect(defaults(mod("godebug randseednop=1", "1.23"))).toBe("randseednop=1");
    expect(defaults(mod("godebug randseednop=1"), `//go:debug randseednop=0\n${seeding}`)).toBe("randseednop=0");
  });

  test("a program that cannot notice them carries none", () => {
    expect(defaults(mod("", "1.24"))).toBeUndefined();
    expect(defaults(mod("", "1.20"), seeding.replace("Seed(1)", "Int()"))).toBeUndefined();
  });

  test("an unknown setting is refused", () => {
    expect(() => defaults(mod("godebug zz=1"))).toThrow('unknown godebug setting "zz"');
  });
});

test.each([
  ["m.test/[w-z]", true],
  ["other,*.test/", true],
  ["m.test/x/sub/deeper", false],
  ["m.*/y", false],
  ["m.tes", false],
  ["[", false],
])("GOPRIVATE=%s", (patterns, matches) => expect(matchesPrefix(patterns, "m.test/x/sub")).toBe(matches));
