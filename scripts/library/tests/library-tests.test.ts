import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseKnownFailures } from "./known-failures.js";
import { readVerdicts } from "./verdicts.js";

/** Each event is an action and a test's name. */
function outcomes(events: string, late = false) {
  const lines = events.split(", ").map((event) => {
    const [Action, Test] = event.split(" ");
    return JSON.stringify({ Action, Test });
  });
  return Object.fromEntries(readVerdicts(lines, ["A", "B", "C"], late));
}

test("only a pass of the whole test is a pass", () => {
  expect(outcomes("run A, run A/x, pass A/x, fail A, run B, skip B, run C, pass C")).toEqual({
    A: "failed",
    B: "skipped",
    C: "",
  });
});

test("the test that ran last is blamed for the end of the process, and paused ones are left to run again", () => {
  expect(outcomes("run A, pause A, run B, pause B, cont A, fail")).toEqual({ A: "ended the program" });
  expect(outcomes("run A, pass A, run B", true)).toEqual({ A: "", B: "ran out of time" });
  expect(outcomes("run A, pause A, run B, pause B, cont A, cont B, fail A")).toEqual({ A: "failed" });
});

test("all tests fail if none begins", () => {
  expect(Object.values(outcomes("start, fail"))).toEqual(Array(3).fill("ended the program"));
});

test("known failures each have a cause", () => {
  expect([...parseKnownFailures("# note\nwhy\n  os TestA TestB\n\nother\n  io TestA\n")]).toEqual([
    ["os TestA", "why"],
    ["os TestB", "why"],
    ["io TestA", "other"],
  ]);
  expect(() => parseKnownFailures("why\n  os TestA\n\n  os TestB")).toThrow("4: expected a cause");
  expect(() => parseKnownFailures("why\n  os TestA TestA")).toThrow("listed twice");
  expect(() => parseKnownFailures("why\n  os")).toThrow("PACKAGE TEST");
  expect(() => parseKnownFailures(readFileSync(new URL("known-failures.txt", import.meta.url), "utf8"))).not.toThrow();
});
