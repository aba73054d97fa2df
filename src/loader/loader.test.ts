import { describe, expect, test } from "vitest";
import { cached, load, memory, mod, names, open, resolve } from "../../test/loading.js";
import { buildTags, evaluateConstraint, nameMatches } from "./constraints.js";
import { readEmbedded } from "./embed.js";
import { compareVersions } from "./versions.js";

describe("imports", () => {
  test("local, standard and unknown packages", () => {
    expect(resolve("example.com/app/a", { ...mod(), "/app/a/a.go": "package a" })).toBe("/app/a");
    expect(resolve("fmt", {})).toBe("standard");
    expect(resolve("plugin", {})).toMatch("goferry lacks");
    expect(resolve("nope", mod())).toBe("package nope is not in std");
    expect(resolve("x.org/y", mod())).toMatch("no required module provides package x.org/y");
    expect(resolve("./a", mod())).toMatch("relative");
    expect(resolve("example.com/app/../x", { ...mod(), "/x/x.go": "package x" })).toMatch("malformed");
  });

  test("commands, cycles and nested modules are refused", () => {
    expect(resolve("example.com/app/a", { ...mod(), "/app/a/a.go": "package main" })).toMatch("is a program");
    expect(resolve("example.com/app", mod())).toMatch("import cycle");
    const nested = { ...mod(), "/app/a/go.mod": "module a", "/app/a/a.go": "package a" };
    expect(resolve("example.com/app/a", nested)).toMatch("has no package");
  });

  test("internal packages", () => {
    expect(resolve("example.com/app/internal", { ...mod(), "/app/internal/a.go": "package a" })).toBe("/app/internal");
    const deep = { ...mod(), "/app/a/internal/b/b.go": "package b" };
    expect(resolve("example.com/app/a/internal/b", deep)).toMatch("use of internal package");
    expect(resolve("internal/abi", {})).toMatch("use of internal package");
  });

  test("the cache escapes capitals, and need not hold unused modules", () => {
    const files = {
      ...mod("require (\n x.org/Big v1.0.0 // why\n x.org/unused v1.0.0\n)"),
      ...cached("x.org/!big@v1.0.0"),
    };
    expect(resolve("x.org/Big", files)).toBe("/cache/x.org/!big@v1.0.0");
    expect(resolve("x.org/unused", files)).toMatch("goferry mod download");
  });

  test("the highest required version wins, unless it is excluded", () => {
    const requires = "require x.org/a v1.0.0\nrequire x.org/b v1.2.0\n";
    const cache = {
      ...cached("x.org/a@v1.0.0", "require x.org/b v1.10.0"),
      ...cached("x.org/b@v1.2.0"),
      ...cached("x.org/b@v1.10.0"),
    };
    expect(resolve("x.org/b", { ...mod(requires, "1.16"), ...cache })).toBe("/cache/x.org/b@v1.10.0");
    expect(resolve("x.org/b", { ...mod(`${requires}exclude x.org/b v1.10.0`), ...cache })).toBe(
      "/cache/x.org/b@v1.2.0",
    );
  });

  test("replace, vendor and go.work", () => {
    const need = "require x.org/a v1.0.0\n";
    expect(resolve("x.org/a", { ...mod(`${need}replace x.org/a => ../a`), "/a/a.go": "package a" })).toBe("/a");
    const fork = { ...mod(`${need}replace x.org/a v1.0.0 => y.org/a v2.0.0`), ...cached("y.org/a@v2.0.0") };
    expect(resolve("x.org/a", fork)).toBe("/cache/y.org/a@v2.0.0");
    const vendor = {
      "/app/vendor/modules.txt": "# x.org/a v1.0.0\n## explicit; go 1.20\nx.org/a\n",
      "/app/vendor/x.org/a/a.go": "package a",
    };
    expect(resolve("x.org/a", { ...mod(need), ...vendor })).toBe("/app/vendor/x.org/a");
    expect(() => resolve("x.org/a", { ...mod("require x.org/a v1.1.0"), ...vendor })).toThrow("inconsistent vendoring");
    const work = {
      ...mod(),
      "/go.work": "go 1.22\nuse (\n./app\n./a\n)",
      "/a/go.mod": "module x.org/a",
      "/a/a.go": "package a",
    };
    expect(resolve("x.org/a", work)).toBe("/a");
    expect(resolve("x.org/a", work, { GOWORK: "off" })).toMatch("no required module");
  });

  test("the cache is found as Go finds it", () => {
    const files = (cache) => ({ ...mod("require x.org/a v1.0.0"), [`${cache}/x.org/a@v1.0.0/a.go`]: "package a" });
    expect(resolve("x.org/a", files("/p/pkg/mod"), { GOMODCACHE: "", GOPATH: "/p:/q" })).toMatch(/^\/p\/pkg/);
    expect(resolve("x.org/a", files("/h/go/pkg/mod"), { GOMODCACHE: "", HOME: "/h" })).toMatch(/^\/h\/go/);
    const stored = { ...files("/w"), "/h/.config/go/env": "GOMODCACHE=/w\n" };
    expect(resolve("x.org/a", stored, { GOMODCACHE: "", HOME: "/h" })).toMatch(/^\/w\//);
  });
});

describe("files", () => {
  test("constraints, suffixes and tags choose the files", () => {
    const files = {
      "/app/a.go": "package p",
      "/app/a_windows.go": "package p",
      "/app/a_test.go": "package p",
      "/app/_b.go": "package p",
      "/app/c.go": "//go:build extra && purego\n\npackage p",
    };
    expect(names(load(files)[0])).toEqual(["/app/a.go"]);
    expect(names(load(files, ["."], {}, ["extra"])[0])).toEqual(["/app/a.go", "/app/c.go"]);
    expect(names(load(files, ["c.go"])[0])).toEqual(["/app/c.go"]);
  });

  test("the language version comes from go.mod, then from a constraint", () => {
    const files = { ...mod("", "1.20"), "/app/a.go": "package p", "/app/b.go": "//go:build go1.23\npackage p" };
    expect([...load(files)[0].files.values()]).toEqual([20, 23]);
    expect([...load(files, ["a.go"])[0].files.values()]).toEqual([26]);
  });

  test("cgo and mixed packages are refused", () => {
    const faults = (files) =>
      load(files)[0]
        .diagnostics.map(({ message }) => message)
        .join();
    expect(faults({ "/app/a.go": 'package p\nimport "C"' })).toMatch("cgo");
    expect(faults({ "/app/a.go": "package p", "/app/b.go": "package q" })).toMatch(
      "found packages p (a.go) and q (b.go)",
    );
  });

  test("... passes over testdata, hidden folders, other modules and excluded packages", () => {
    const folders = ["a", "a/b", "testdata", "_c", "other"].map((name) => [`/app/${name}/x.go`, "package x"]);
    const files = {
      ...mod(),
      ...Object.fromEntries(folders),
      "/app/other/go.mod": "module o",
      "/app/w/w_windows.go": "package w",
    };
    for (const pattern of ["./...", "example.com/app/..."]) {
      expect(load(files, [pattern]).map((pkg) => pkg.importPath)).toEqual(["example.com/app/a", "example.com/app/a/b"]);
    }
  });

  test.each([
    ["gen/", ["a"]],
    ["./gen", ["a", "a/gen"]],
    ["a", ["gen"]],
  ])("ignore %s", (path, kept) => {
    const folders = ["a", "a/gen", "gen"].map((name) => [`/app/${name}/x.go`, "package x"]);
    const found = load({ ...mod(`ignore ${path}`), ...Object.fromEntries(folders) }, ["./..."]);
    expect(found.map(({ directory }) => directory.slice("/app/".length))).toEqual(kept);
  });

  test("an external test imports the package with its own test files", () => {
    const outside = 'package p_test\nimport "example.com/app"';
    const { targets, loader } = open({
      ...mod(),
      "/app/p.go": "package p",
      "/app/p_test.go": "package p",
      "/app/x_test.go": outside,
    });
    const { internal, external } = loader.loadTests(targets[0]);
    expect(names(internal)).toEqual(["/app/p.go", "/app/p_test.go"]);
    expect(external.imports.get("example.com/app").target).toBe(internal);
  });

  test.each([
    [{}, ["no.go"], "no.go: no such file"],
    [{ "/app/x.txt": "" }, ["."], "no Go files in /app"],
    [{ "/app/go.mod": "module a\nfrob x" }, ["."], "unknown directive: frob"],
    [mod("", "1.99"), ["."], "requires go >= 1.99"],
    [mod("require (\n"), ["."], "unterminated"],
    [mod("require x.org/../../etc v1.0.0"), ["."], "malformed module path"],
  ])("%j %j is refused", (files, patterns, message) => expect(() => load(files, patterns)).toThrow(message));

  test("go.mod may have a byte-order mark, CRLF and quotes", () => {
    const files = {
      "/app/go.mod": '\ufeffmodule "example.com/app" // c\r\n\r\ngo 1.21.3\r\n',
      "/app/a.go": "package a",
    };
    expect(load(files)[0].module).toMatchObject({ path: "example.com/app", language: 21 });
  });
});

test.each([
  ["//go:build linux && !(windows || cgo)\npackage p", { satisfied: true }],
  ["//go:build ignore\npackage p", { satisfied: false }],
  ["/* c */\n// d\n//go:build go1.27\npackage p", { satisfied: false }],
  ["/*\n//go:build ignore\n*/\npackage p\n//go:build ignore", { satisfied: true }],
  ["// +build windows linux,arm\n\npackage p", { satisfied: false }],
  ["// +build windows\npackage p", { satisfied: true }],
  ["//go:build go1.22 || go1.24 && linux\npackage p", { language: 22 }],
  ["//go:build !go1.22\npackage p", { language: 0 }],
  ["\n//go:build (a\npackage p", { line: 2, message: "parsing //go:build line: missing close paren" }],
])("constraint %j", (text, verdict) => expect(evaluateConstraint(text, buildTags([]))).toMatchObject(verdict));

test("file name suffixes", () => {
  const all = ["windows.go", "a_linux.go", "a_unix.go", "a_js_wasm.go", "a_linux_arm.go", "a_darwin_test.go"];
  expect(all.filter((name) => nameMatches(name, buildTags([])))).toEqual(all.slice(0, 3));
});

test("versions sort by precedence", () => {
  const sorted = [
    "v0.0.0-2019-abc",
    "v0.9.0",
    "v0.10.0",
    "v1.0.0-2",
    "v1.0.0-rc",
    "v1.0.0-rc.2",
    "v1.0.0-rc.10",
    "v1.0.0",
  ];
  expect(sorted.toReversed().sort(compareVersions)).toEqual(sorted);
});

test("embedding", () => {
  const fs = memory({
    "/p/a.txt": "é",
    "/p/d/b.txt": "",
    "/p/d/.c": "",
    "/p/m/go.mod": "",
    "/p/.git/HEAD": "",
    "/secret": "",
  });
  const select = (...patterns) => {
    const found = readEmbedded(fs, "/p", patterns);
    return typeof found === "string" ? found : found.map(({ name }) => name);
  };
  expect(readEmbedded(fs, "/p", ["[a-c].t?t"])).toEqual([{ name: "a.txt", data: "\xc3\xa9" }]);
  expect(select("d", "*.txt")).toEqual(["a.txt", "d/b.txt"]);
  expect(select("all:d")).toEqual(["d/.c", "d/b.txt"]);
  expect(select("d/*")).toEqual(["d/.c", "d/b.txt"]);
  expect(select("../secret")).toMatch("invalid pattern syntax");
  expect(select("m")).toMatch("in different module");
  expect(select("*/b.txt")).toEqual(["d/b.txt"]);
  expect(select("*/HEAD")).toMatch("cannot embed file .git/HEAD: in invalid directory .git");
  expect(select("z")).toBe("pattern z: no matching files found");
});
