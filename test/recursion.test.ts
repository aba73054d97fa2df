import { expect, test } from "vitest";
import { explore, load, run, transpile } from "../dist/index.js";

// `load` runs on this thread's stack, which is as small as a browser's.
const source = `package deep
import ("fmt"; "slices")
func Plain(n int) int { return n }
func Direct(n int) int { if n == 0 { return 0 }; return Direct(n-1) + 1 }
func Mutual(n int) int { if n == 0 { return 0 }; return other(n) }
func other(n int) int { return Mutual(n-1) + 1 }
func Closure(n int) int {
	var f func(int) int
	f = func(n int) int { if n == 0 { return 0 }; return f(n-1) + 1 }
	return f(n)
}
type sized interface{ size() int }
type leaf struct{}
type node struct{ next sized }
func (leaf) size() int { return 0 }
func (n *node) size() int { return n.next.size() + 1 }
func Method(n int) int { var s sized = leaf{}; for range n { s = &node{s} }; return s.size() }
func generic[T ~int](n T) T { if n == 0 { return 0 }; return generic(n-1) + 1 }
func Generic(n int) int { return generic(n) }
func Deferring(n int) (depth int) { if n == 0 { return 0 }; defer func() { depth++ }(); return Deferring(n-1) }
func InDeferred(n int) (depth int) { if n > 0 { defer func() { depth = InDeferred(n-1) + 1 }() }; return }
func Ranging(n int) (depth int) {
	if n == 0 { return 0 }
	for m := range slices.Values([]int{n - 1}) { depth = Ranging(m) + 1 }
	return
}
func dive(n, depth int) { if n == 0 { panic(depth) }; dive(n-1, depth+1) }
func Recovering(n int) (depth int) { defer func() { fmt.Sscan(fmt.Sprint(recover()), &depth) }(); dive(n, 0); return }`;

test("with deepRecursion, every form of recursion goes 100,000 deep", async () => {
  const { Plain, ...forms } = await load(source, { deepRecursion: true });
  expect([Plain(1), Object.keys(forms).length]).toEqual([1, 9]);
  for (const [name, form] of Object.entries(forms)) expect(await form(100_000), name).toBe(100_000);
});

test("an overflow names the limit that it met", async () => {
  const shallow = await load(source);
  expect(() => shallow.Direct(100_000)).toThrow(
    /^runtime: goroutine stack exceeds the JavaScript engine's limit.*\nfatal error/,
  );
  const deep = await load(source, { deepRecursion: true });
  await expect(deep.Direct(-1)).rejects.toThrow("exceeds 2500000-call limit\nfatal error: stack overflow");
});

test("deepRecursion changes no schedule", async () => {
  const text = `package main
var total int
func sum(n int) { for i := range 300 * n { total += i }; if n > 0 { sum(n - 1) } }
func main() {
	done := make(chan bool)
	go func() { sum(20); done <- true }()
	go func() { done <- true }()
	<-done
	println(total > 0)
}`;
  // The loop lets others run as it does in a plain function, which a search does not count as a step.
  const { files } = await transpile(text, { deepRecursion: true });
  const [sum] = /^function\* sum[^]*?^}/m.exec(files["main.ts"]);
  expect([sum.includes("go.share()"), sum.match(/yield\* [\w.]+/g)]).toEqual([true, ["yield* go.recurse"]]);
  const { findings } = await explore(text, { runs: 6, deepRecursion: true });
  expect((await run(text, { replay: findings[0].token })).exitCode).toBe(66);
});
