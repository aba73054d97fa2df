import { expect, test } from "vitest";
import { isIncomplete } from "./incomplete.js";

test.each(["func f() {", "f(1,", "x := 1 +", "a &&", "x := // soon", "s.", "`raw", "/* note", `f("(", ')'`])(
  "%s needs more lines",
  (text) => expect(isIncomplete(text)).toBe(true),
);

test.each(["", "x++", "f() // {", `"{"`, `"open`, "'{'", "}", ") (", "1 + + ) +", "1.", "`a\nb`", "x := 1 +\n"])(
  "%s is whole, or past helping",
  (text) => expect(isIncomplete(text)).toBe(false),
);
