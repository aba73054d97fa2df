import { expect, test } from "vitest";
import { CompileError } from "../loader/errors.js";
import { FileSet } from "../parser/source.js";
import { formatProblem, problemsOf } from "./problems.js";

test("a file cited inside a message is renamed too", () => {
  const files = new FileSet();
  const { base } = files.add("/my work/a.go", "x");
  const error = new CompileError(files, [{ pos: base, message: "x redeclared\n\t/my work/a.go:1:1: other" }]);
  expect(problemsOf(error, () => "a.go").map(formatProblem)).toEqual(["a.go:1:1: x redeclared\n\ta.go:1:1: other"]);
});
