import { expect, test } from "vitest";
import { applyEdits, editsBetween } from "./text-edits.js";

const line = '{"name":"Buffer.Len","doc":["return this.data.length - this.offset;"]}';

test.each([
  [line, line],
  ["", line + line + line],
  [line, line.replaceAll("this", 'readField(this, "é")')],
  [line, `${line.slice(-15)}${line.slice(-15)}${line.slice(-12)}${line.slice(-15, -2)}`],
  [line, "{}"],
])("edits lead from one line to another: %#", (base, wanted) => {
  const edits = editsBetween(base, wanted);
  expect(applyEdits(base, edits)).toBe(wanted);
  expect(edits.length).toBeLessThanOrEqual(wanted.length);
});
