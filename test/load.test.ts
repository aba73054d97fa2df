import { setTimeout as sleep } from "node:timers/promises";
import { inspect } from "node:util";
import { beforeAll, expect, test } from "vitest";
import { load } from "../dist/index.js";

const source = new URL("../testdata/embed", import.meta.url);
let go;
beforeAll(async () => void (go = await load(source, { virtualTime: true })), 60_000);

function thrownBy(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
}

test("values cross as plain JavaScript", () => {
  expect(go.Split(10, 3)).toEqual([4n, 3n, 3n]);
  expect([go.Double(21), go.Double(2n ** 60n)]).toEqual([42, 2n ** 61n]);
  expect([go.Greeting, go.Huge]).toEqual(["héllo", 2n ** 64n - 1n]);
  expect(go.Join("·", "é", "😀")).toBe("É·😀");
  expect(go.DivMod(7, 2)).toEqual([3, 1]);
  expect(go.Invert({ a: 1 })).toEqual(new Map([[1, "a"]]));
  expect(go.Origin().Add({ X: 2 })).toStrictEqual({ X: 2, Y: 0 });
  expect([1, 1.5, "s", [true], null].map((value) => go.Describe(value))).toEqual([
    "int 1",
    "float64 1.5",
    "string s",
    "[]interface {} [true]",
    "<nil> <nil>",
  ]);
  expect(go.First(["a", 1])).toBe("a");
  const data = Buffer.from([1, 2]);
  expect([go.Reverse(data), [...data]]).toEqual([Uint8Array.of(2, 1), [1, 2]]);
});

test.each([
  [() => go.Split("10", 3), TypeError, 'Split: argument "cents" must be an integer (Go int64), but is the string "10"'],
  [() => go.Split(10, 1.5), TypeError, 'argument "parts" must be an integer'],
  [() => go.Split(10), TypeError, 'argument "parts" is missing'],
  [() => go.Split(1, 2, 3), TypeError, "takes 2 arguments"],
  [() => go.Byte(256), RangeError, 'argument "b" must be from 0 to 255'],
  [() => go.Double(2 ** 60), RangeError, "a safe integer or a bigint"],
  [() => go.Join("", "a", 1), TypeError, 'argument "words"[1] must be a string'],
  [() => go.Origin().Add({ x: 1 }), TypeError, 'Point.Add: argument "q" has x'],
  [() => go.GetOr({}, "k", 0), TypeError, "an object with the method Get"],
  [() => go.Sum([1]), TypeError, "Sum is generic with constraints"],
])("%s is refused", (call, kind, message) => {
  expect(call).toThrow(kind);
  expect(call).toThrow(message);
});

test("a pointer keeps its identity and its methods", () => {
  const account = go.NewAccount("Ada");
  account.Deposit(5);
  account.Owner = "Grace";
  expect(go.Same(account)).toBe(account);
  expect([account.Balance(), account.Copy(), go.BalanceOf(account.Copy())]).toEqual([5, { Owner: "Grace" }, 5]);
  expect(inspect(account)).toBe("{ Owner: 'Grace' }");
  expect(go.Same(null)).toBeNull();
  expect(go.Account({ Owner: "new" }).Balance()).toBe(0);
  const next = go.Counter();
  expect([next(), next()]).toEqual([1, 2]);
});

test("errors and panics are thrown, and the instance lives on", () => {
  const error = thrownBy(() => go.Split(1, 0));
  expect(error).toMatchObject({ name: "GoError", message: "split: need at least one part" });
  expect(error.cause).toBe(go.ErrParts);
  expect([go.IsParts(error), go.IsParts(new Error("other"))]).toEqual([true, false]);
  const panic = thrownBy(() => go.DivMod(1, 0));
  expect(panic).toMatchObject({ name: "GoPanic", message: "panic: runtime error: integer divide by zero" });
  expect(panic.stack).toMatch(/embed\.DivMod\(.*\)\n\t.*embed\.go:\d+/);
  expect(go.Double(1)).toBe(2);
});

test("a function that can block gives a promise, which rejects on deadlock", async () => {
  expect(go.Slow(0)).toBeInstanceOf(Promise);
  expect(await Promise.all([go.Slow(3600), go.Slow(1)])).toEqual([3600, 1]);
  await expect(go.Stuck()).rejects.toThrow("all goroutines are asleep");
  expect(await go.Slow(1)).toBe(1);
});

test("channels", async () => {
  const seen = [];
  for await (const n of go.Count(3)) seen.push(n);
  expect(seen).toEqual([0, 1, 2]);
  expect([await go.Total(go.Count(4)), await go.Total([1, 2])]).toEqual([6, 3]);

  const [input, output] = go.Squarer();
  const pending = output.receive();
  await sleep(20);
  await input.send(3);
  expect(await pending).toEqual({ done: false, value: 9 });
  input.close();
  expect((await output.receive()).done).toBe(true);
  await expect(input.send(1)).rejects.toThrow("send on closed channel");
});

test("a signal cancels a context", async () => {
  await expect(go.Wait(AbortSignal.abort())).rejects.toThrow("context canceled");
  await expect(go.Wait(AbortSignal.timeout(20))).rejects.toThrow("context canceled");
  await expect(go.Wait(undefined)).rejects.toThrow("deadlock");
});

test("a signal that never aborts hides no later deadlock", async () => {
  const { signal } = new AbortController();
  const other = await load('package p\nimport "context"\nfunc Use(context.Context) {}\nfunc Stuck() { select {} }');
  other.Use(signal);
  await expect(other.Stuck()).rejects.toThrow("deadlock");
  expect(signal.aborted).toBe(false);
});

test("a goroutine waits for an async callback while the others go on", async () => {
  let release;
  const gate = new Promise((resolve) => (release = resolve));
  expect(await go.Both(async (key) => (key === "a" ? await gate : release(), key))).toBe("ab");
  const failure = new Error("offline");
  await expect(go.Both(() => Promise.reject(failure))).rejects.toMatchObject({
    message: "both: offline",
    cause: failure,
  });
  expect(await go.GetOr({ Get: async (key) => [key.length, true] }, "abc", 0)).toBe(3);
  await expect(go.GetOr({ Get: () => 1 }, "k", 0)).rejects.toThrow("the result of Get must be an array of 2 values");
});

test("JavaScript stands in for packages", async () => {
  const mocks = {
    "example.com/embed/rates": { Lookup: async (currency) => currency.length },
    os: { Hostname: () => "mocked" },
  };
  const mocked = await load(source, { mocks });
  expect([await mocked.Convert(2, "USD"), await mocked.Host(), go.Convert(2, "USD")]).toEqual([
    "6 EUR",
    "mocked",
    "2 EUR",
  ]);
  await expect(load(source, { mocks: { os: { Nope() {} } } })).rejects.toThrow("cannot mock os.Nope");
});

test("instances share nothing, and os.Exit ends only its own", async () => {
  let printed = "";
  const other = await load(source, { env: { WHO: "you" }, onStdout: (text) => (printed += text) });
  other.Calls = 100;
  other.Split(1, 1);
  other.Say("hi");
  expect([other.Calls, go.Calls < 100, printed]).toEqual([101, true, "hi you\n"]);
  expect(thrownBy(other.Quit)).toMatchObject({ name: "GoExit", exitCode: 3 });
  expect(() => other.Double(1)).toThrow("os.Exit(3)");
  expect(go.Double(1)).toBe(2);
});
