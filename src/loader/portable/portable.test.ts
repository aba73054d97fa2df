import { describe, expect, test } from "vitest";
import { load, mod, names, resolve } from "../../../test/loading.js";

describe("assembly", () => {
  const [declared, defined, assembly] = ["package p\nfunc Sum()", "package p\nfunc Sum() {}", "TEXT ·Sum(SB),0,$0"];
  const when = (constraint, text) => `//go:build ${constraint}\n\n${text}`;
  const chosen = (files) =>
    names(load(Object.fromEntries(Object.entries(files).map(([name, text]) => [`/app/${name}`, text])))[0]).join();

  test.each(["noasm", "nosimd", "appengine"])("the tag %s chooses the portable files", (tag) => {
    const files = { "a.go": when(`!${tag}`, declared), "a.s": when(`!${tag}`, assembly), "b.go": when(tag, defined) };
    expect(chosen(files)).toBe("/app/b.go");
  });

  test("without a tag, the files of an architecture that has no assembly do", () => {
    const files = {
      "a.go": when("amd64 || mips64le", declared),
      "a_amd64.s": assembly,
      "a_mips64le.s": assembly,
      "narrow.go": when("386", defined),
      "other.go": when("!amd64 && !mips64le && !386", defined),
    };
    expect(chosen(files)).toBe("/app/other.go");
  });

  test("a package with no portable form keeps its files", () => {
    expect(chosen({ "a_amd64.go": declared, "a_amd64.s": assembly, "doc.go": "package p" })).toMatch("a_amd64.go");
    expect(chosen({ "a_amd64.go": declared, "a_amd64.s": "", "b.go": when("!amd64", defined) })).toBe(
      "/app/a_amd64.go",
    );
  });
});

test("x/sys/unix loses its system calls", () => {
  const text = `package unix
import ("syscall"; "unsafe")
func Syscall(trap uintptr) (r uintptr, err syscall.Errno)
func Socket(kind, protocol int) (fd int, err error) { Syscall(uintptr(unsafe.Pointer(&kind))); return }
func Gettid() int { Syscall(1); return 0 }
func Close(fd int) error { Syscall(2); return nil }
func Major(device uint64) uint32 { return uint32(device >> 8) }`;
  const files = { "/app/go.mod": "module golang.org/x/sys", "/app/unix/a.go": text };
  const [own, added] = load(files, ["./unix"])[0].files.keys();
  expect([own.imports, own.decls.map(({ name }) => name.name)]).toEqual([[], ["Major"]]);
  expect(added.source.text).toContain("func Socket(int, int) (r0 int, r1 error) {\n\tr0 = -1\n\tr1 = ENOSYS");
  expect(added.source.text).toContain('panic("goferry does not support unix.Gettid")');
  expect(added.source.text).toContain("return syscall.Close(fd)");
});

describe("Go's own source", () => {
  const go = (root, version = "go1.26.3") => ({
    [`${root}/VERSION`]: `${version}\n`,
    [`${root}/bin/go`]: "",
    [`${root}/src/go/token/a.go`]: 'package token\nimport ("internal/godebug"; "internal/own"; "golang.org/x/a")',
    [`${root}/src/internal/own/a.go`]: "package own",
    [`${root}/src/vendor/golang.org/x/a/a.go`]: "package a",
  });

  test("it is found through GOROOT, PATH or the module cache", () => {
    expect(resolve("go/token", go("/go"), { GOROOT: "/go" })).toBe("/go/src/go/token");
    const both = { ...go("/old", "go1.25.1"), ...go("/go") };
    expect(resolve("go/token", both, { PATH: "/bin:/old/bin:/go/bin" })).toBe("/go/src/go/token");
    expect(resolve("go/token", go("/cache/golang.org/toolchain@v0.0.1-go1.26.3.linux-arm64"))).toMatch(/^\/cache/);
    expect(resolve("go/token", go("/go", "go1.260"), { GOROOT: "/go" })).toMatch('run "goferry mod download std"');
  });

  test("its internal packages are for it alone", () => {
    const main = { "/app/main.go": 'package main\nimport "go/token"' };
    const { imports } = load({ ...main, ...go("/go") }, ["."], { GOROOT: "/go" })[0].imports.get("go/token").target;
    expect([...imports].map(([path, { kind }]) => `${path} ${kind}`)).toEqual([
      "internal/godebug standard",
      "internal/own source",
      "vendor/golang.org/x/a source",
    ]);
    expect(resolve("internal/own", { ...mod(), ...go("/go") }, { GOROOT: "/go" })).toMatch("is not in std");
  });
});
