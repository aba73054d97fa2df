import { expect, test } from "vitest";
import { FileSet } from "../parser/source.js";
import { diagnosticsAsJson, renderDiagnostics, styleFor } from "./index.js";

function at(text, marked, more = {}) {
  const files = new FileSet();
  const pos = files.add("a.go", text).base + text.indexOf(marked);
  return [files, [{ pos, end: pos + marked.length, message: "wrong", ...more }]];
}
const excerpt = (text, marked, more) => renderDiagnostics(...at(text, marked, more), { style: "excerpt" });

test("plain text is one line, with the column in bytes", () => {
  expect(renderDiagnostics(...at("a\né := b", "b", { hint: "h" }))).toBe("a.go:2:7: wrong\n");
});

test("a terminal gets the line, the span and the hint", () => {
  expect(excerpt("a\r\n\tx := f(y)\r\n", "f(y)", { hint: "use g" })).toBe(
    "a.go:2:7: wrong\n 2 |     x := f(y)\n   |          ^^^^\n   hint: use g\n",
  );
});

test("without a span the word is marked, and wide characters take two columns", () => {
  expect(excerpt("世界 + name", "name", { end: undefined })).toContain("\n   |        ^^^^\n");
});

test("a span stops at the end of its line, and the end of a line can be marked", () => {
  expect(excerpt("f(a,\nb)", "f(a,\nb)")).toContain("| ^^^^\n");
  expect(excerpt("f(a\n", "\n")).toContain("|    ^\n");
});

test("long lines are clipped, and escape codes in the source are defused", () => {
  expect(excerpt(`${"a".repeat(9000)} b ${"c".repeat(9000)}`, "b").length).toBeLessThan(400);
  expect(excerpt("x // \x1b[2J", "x")).not.toContain("\x1b");
});

test("colour needs a terminal and no NO_COLOR", () => {
  const styles = [
    styleFor(false, {}),
    styleFor(true, {}),
    styleFor(true, { NO_COLOR: "1" }),
    styleFor(true, { NO_COLOR: "" }),
  ];
  expect(styles).toEqual(["plain", "colour", "excerpt", "colour"]);
  expect(renderDiagnostics(...at("x", "x"), { style: "colour" })).toContain("\x1b[1;31m^\x1b[0m");
});

test("ten errors are shown unless all are asked for", () => {
  const [files, [one]] = at("x", "x");
  const many = Array(12).fill(one);
  expect(renderDiagnostics(files, many)).toBe(`${"a.go:1:1: wrong\n".repeat(10)}a.go:1:1: too many errors\n`);
  expect(renderDiagnostics(files, many, { allErrors: true })).toBe("a.go:1:1: wrong\n".repeat(12));
});

test("JSON has the span and the hint", () => {
  expect(JSON.parse(diagnosticsAsJson(...at("a\n bc", "bc", { hint: "h" })))).toEqual([
    { file: "a.go", line: 2, column: 2, endLine: 2, endColumn: 4, message: "wrong", hint: "h" },
  ]);
});
