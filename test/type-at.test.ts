import { expect, test } from "vitest";
import { typeAt } from "../dist/index.js";

const source = `package main

import (
	"fmt"
	"sync"
)

const limit = 1 << 10

type Stack[T any] struct{ items []T }
type Names = []string

func (s *Stack[T]) Push(item T) { s.items = append(s.items, item) }

func main() {
	var mu sync.Mutex
	mu.Lock()
	var words Stack[string]
	words.Push("é"); é, n := 1.5, limit
	fmt.Println(é, n, undefined)
	switch v := any(n).(type) {
	case int:
		_ = v + 1
	}
}
`;

function placeOf(marked: string) {
  const lines = source.slice(0, source.indexOf(marked.replace("^", "")) + marked.indexOf("^")).split("\n");
  return { line: lines.length, column: Buffer.byteLength(lines.at(-1)) + 1 };
}

test.each([
  ["const ^limit", "const limit untyped int = 1024"],
  ["type ^Stack", "type Stack[T any] struct{items []T}"],
  ["type Stack[^T", "type parameter T any"],
  ["type ^Names", "type Names = []string"],
  ["s.item^s =", "field items []T"],
  ["^append", "built-in append"],
  ["sync.^Mutex", "type sync.Mutex struct{…}"],
  ["mu.^Lock", "func (*sync.Mutex) Lock()"],
  ["words.^Push", "func (*Stack[string]) Push(item string)"],
  ["é, ^n :=", "var n int"],
  ["Println(^é", "var é float64"],
  ["^fmt.Println", 'package fmt ("fmt")'],
  ["fmt.^Println", "func fmt.Println(a ...any) (n int, err error)"],
  ["_ = ^v", "var v int"],
  ["case ^int", "type int"],
  ["^undefined", undefined],
  ["^func main", undefined],
  ["mu^.Lock", undefined],
])("typeAt %s", async (marked, declaration) => {
  expect((await typeAt(source, placeOf(marked)))?.declaration).toBe(declaration);
});

test("typeAt takes a snippet, and one file among several", async () => {
  expect(await typeAt("jobs := make(chan int)", { line: 1, column: 1 })).toEqual({ declaration: "var jobs chan int" });
  const files = { "a.go": "package p\nvar A = 1", "b.go": "package p\nvar B = 'x'" };
  expect(await typeAt(files, { file: "b.go", line: 2, column: 5 })).toEqual({ declaration: "var B rune" });
});

test("typeAt gives nothing after a syntax error, and refuses a bad place", async () => {
  expect(await typeAt("package main\nvar x = (", { line: 2, column: 5 })).toBeUndefined();
  await expect(typeAt(source, { line: 0, column: 1 })).rejects.toThrow(RangeError);
});
