import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { dist } from "../harness/processes.js";
import { applyEdits, expressionEdits, statementEdits, type Edit } from "./edits.js";
import { quickOutputPath, quickSource } from "./quick.js";
import { openGoferry, runBatch, type Runner } from "./runners.js";

test.each(["none", "full"] as const)(
  "generated programs print what Go printed, at %s",
  { timeout: 300_000 },
  async (level) => {
    const runner = (await openGoferry(dist)).runner(level);
    expect(await runner(quickSource())).toEqual({ status: 0, output: readFileSync(quickOutputPath, "utf8") });
  },
);

test("a program that ends its batch hides no other", async () => {
  const runner: Runner = (await openGoferry(dist)).runner("none");
  const bodies = ["fmt.Println(1)", "select {}", "fmt.Println(3)", "undefined()", "fmt.Println(5)"];
  const outcomes = await runBatch(runner, new Map(bodies.map((body, id) => [id, `func program_$() { ${body} }`])));
  const seen = bodies.map((_, id) => (outcomes.get(id)!.status === 0 ? outcomes.get(id)!.output : "failed"));
  expect(seen).toEqual(["1\n", "failed", "3\n", "failed", "5\n"]);
});

test("the reducer proposes shorter statements and expressions", () => {
  const results = (text: string, propose: (text: string) => Edit[]) => propose(text).map((e) => applyEdits(text, [e]));
  expect(results("v1 := 0\nif a {\nf(v1)\n}\ng()\n", statementEdits)).toEqual(
    expect.arrayContaining(["v1 := 0\ng()\n", "if a {\n}\ng()\n", "v1 := 0\nf(v1)\ng()\n"]),
  );
  expect(results("f((a + b), c)\n", expressionEdits)).toEqual(expect.arrayContaining(["f(b, c)\n", "f(c)\n", "c\n"]));
});
