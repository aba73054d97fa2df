import { expect, test } from "vitest";
import { compareWithKnown, parseKnownFailures } from "./known-failures.js";
import { compareWithMarks } from "./marks.js";
import { inScope } from "./suite.js";

test.each([
  ['import "fmt" // unsafe, runtime.Caller', true],
  ['import "runtime"; var _ = runtime.GC', true],
  ['import _ "unsafe"', false],
  ['import r "runtime"; var _ = r.Stack', false],
  ["//line a.go:1", false],
  ["//go:build linux", false],
])("scope of %s", (text, expected) => expect(inScope(`package p\n${text}\n`)).toBe(expected));

test("errors must be on exactly the marked lines", () => {
  const source = 'a // ERROR "x|y"\nb // GC_ERROR "at LINE-1"\nc // GCCGO_ERROR "z"\nd // ERROR "w"';
  expect(compareWithMarks(source, "a.go:1:1: q\na.go:2:1: seen\n\tat a.go:1:1\na.go:3:1: z\n")).toEqual({
    wrongLines: ["3: unexpected: z", "4: missing: w"],
    wrongWording: ["1: q; want x|y"],
  });
});

test("a new failure and a stale entry are both found", () => {
  const known = parseKnownFailures("# note\nrun a.go: why\nrun b.go: why\nrun gone.go: why\ncompile c.go: why\n");
  const results = new Map(Object.entries({ "run a.go": false, "run b.go": true, "run d.go": false }));
  expect(compareWithKnown(results, known, (key) => key.startsWith("run"))).toEqual({
    fresh: ["run d.go"],
    stale: ["run b.go", "run gone.go"],
  });
  expect(() => parseKnownFailures("run a.go:")).toThrow("CAUSE");
});
