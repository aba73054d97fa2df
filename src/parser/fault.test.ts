import { expect, test } from "vitest";
import { CompileError } from "../loader/errors.js";
import { faultAt } from "./fault.js";
import { FileSet } from "./source.js";

test("a fault names the innermost Go position, and a user's error passes through", () => {
  const files = new FileSet();
  const { base } = files.add("a.go", "a\nb");
  expect(faultAt(files, base, faultAt(files, base + 2, new TypeError("broken"))).message).toBe("a.go:2:1: broken");
  const refusal = new CompileError(files, []);
  expect(faultAt(files, base, refusal)).toBe(refusal);
});
