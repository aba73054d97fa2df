import { describe, expect, test, vi } from "vitest";

/** Loads a runtime of its own, in which evaluating code is allowed or not. */
async function load(evaluates) {
  vi.resetModules();
  const go = await import("../index.js");
  if (evaluates) return go;
  vi.stubGlobal("Function", function () {
    throw new EvalError("forbidden");
  });
  go.structOf("", []).zero();
  vi.unstubAllGlobals();
  return go;
}

function panicText(action) {
  try {
    action();
  } catch (thrown) {
    return thrown.value.Error();
  }
  return "no panic";
}

describe.each([
  ["with specialised code", await load(true)],
  ["where eval is forbidden", await load(false)],
])("%s", (_, go) => {
  class Point {
    constructor(
      public X = 0,
      public Y = 0,
    ) {}
  }
  const fields = () =>
    go.structOf(
      "main",
      ["X", "Y"].map((name) => [name, go.int]),
    );
  const point = go.named("main.Point", fields, () => Point);
  go.method(point, "Sum", () => [go.funcOf([], [go.int]), (p) => p.X + p.Y]);
  go.pointerMethod(point, "Move", () => [go.funcOf([go.int], []), (p, d) => void (p.X += d)]);
  const outer = go.structOf("main", [
    ["Point", point, "", true],
    ["tags", go.arrayOf(go.string, 2)],
  ]);
  const names = (type) => type.methods.map((method) => method.name);

  test("copying is deep, and assigning keeps the identity of the parts", () => {
    const [a, b] = [outer.zero(), outer.zero()];
    const part = b.Point;
    a.Point.X = 3;
    a.tags.set(1, "t");
    const copy = outer.copy(a);
    expect([outer.equal(a, b), outer.equal(a, copy), copy.Point === a.Point]).toEqual([false, true, false]);
    outer.assign(b, a);
    expect([part.X, b.Point === part, b.tags.at(1)]).toEqual([3, true, "t"]);
  });

  test("methods are promoted, and those with a pointer receiver need a pointer", () => {
    expect([names(outer), names(go.pointerTo(outer))]).toEqual([["Sum"], ["Move", "Sum"]]);
    const box = go.pointerTo(outer).box(outer.zero());
    box.Move(5);
    expect(box.Sum()).toBe(5);
    expect(panicText(() => go.pointerTo(point).box(null).Sum())).toBe(
      "value method main.Point.Sum called using nil *Point pointer",
    );
  });

  test("struct keys are equal exactly when their fields are, at every size", () => {
    const sizes = [0, 1, -1, 8191, -8193, 24576, 2 ** 26, -(2 ** 26), 2 ** 40, 2n ** 62n];
    const map = go.makeMap(point);
    for (const x of sizes) for (const y of sizes) map.set(new Point(x, y), `${x} ${y}`);
    expect(map.length).toBe(sizes.length ** 2);
    for (const [{ X, Y }, value] of map) expect([map.get(new Point(X, Y)), value]).toEqual([value, `${X} ${Y}`]);
  });

  test("a pointer converted to another struct type shares the fields, and converts back", () => {
    const other = go.named("main.Other", fields, () => class extends Point {});
    const p = new Point();
    const q = go.view(other, p);
    q.X = 7;
    expect([p.X, go.view(other, p) === q, go.view(point, q) === p]).toEqual([7, true, true]);
    expect(go.samePointer(go.fieldPointer(p, "X"), go.fieldPointer(q, "X"))).toBe(true);
  });

  test("types derived from a program's are kept on that program's, not on the shared ones", () => {
    const derived = go.mapOf(point, go.sliceOf(go.complex64));
    expect(go.mapOf(point, go.sliceOf(go.complex64))).toBe(derived);
    expect([...point.definition.owner.interned.values()]).toContain(derived);
  });

  test("ranging sees each entry once, with its current value, and none that was deleted", () => {
    const map = go.makeMap(
      go.int,
      Array.from({ length: 100 }, (_, i) => [i, "old"]),
    );
    const seen = [];
    for (const [key, value] of map) {
      if (seen.push([key, value]) > 1) continue;
      for (let i = 0; i < 100; i++) {
        if (i % 2 === key % 2) map.set(i, "new");
        else map.delete(i);
      }
    }
    expect([new Set(seen.map(([key]) => key)).size, seen.length]).toEqual([50, 50]);
    expect(seen.slice(1).every(([, value]) => value === "new")).toBe(true);
  });

  test("a loop after one that broke off still sees every entry once", () => {
    const map = go.makeMap(go.int);
    for (let i = 0; i < 300; i++) map.set(i, i);
    for (let round = 0; round < 400; round++) {
      const [key] = map.keys();
      map.delete(key);
      if (round % 3 > 0) map.set(key, key);
      if (round % 7 > 0) continue;
      const keys = [...map.keys()];
      expect([keys.length, new Set(keys).size, keys.every((k) => map.has(k))]).toEqual([map.length, map.length, true]);
    }
  });
});
