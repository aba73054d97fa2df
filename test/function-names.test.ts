import { expect, test } from "vitest";
import { goferry, inFolder } from "./process.js";

const program = `package main

import ("fmt"; "reflect"; "runtime"; "strings")

func idle() {}

func wait(c chan int) { <-c }

func main() {
	for _, f := range []any{idle, wait, strings.ToUpper, func(x int) int { return x }} {
		fmt.Println(runtime.FuncForPC(reflect.ValueOf(f).Pointer()).Name())
	}
}
`;

// Not a fixture, since those must also pass as the output of build, where the program's text is not at hand.
test("run finds the name of a function value", async () => {
  const { stdout } = await inFolder({ "main.go": program }, (cwd) => goferry(["run", "main.go"], { cwd }));
  expect(String(stdout)).toBe("main.idle\nmain.wait\nstrings.ToUpper\nmain.main.func1\n");
});
