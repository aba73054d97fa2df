import { describe, expect, test } from "vitest";
import * as go from "../index.js";

/** Runs a main function written as the emitter would write it. */
async function run(main, options = {}) {
  let output = "";
  const host = {
    args: [],
    env: {},
    write: (_fd, data) => void (output += data),
    now: Date.now,
    monotonic: () => performance.now(),
    wait(milliseconds, wake) {
      const timer = setTimeout(wake, milliseconds);
      return () => clearTimeout(timer);
    },
  };
  const code = await go.runMain({ init() {}, main }, { host, ...options });
  return { code, output };
}

const text = (s) => go.string.box(s);

function withDefers(body) {
  const defers = new go.Defers();
  try {
    body(defers);
  } catch (thrown) {
    defers.catch(thrown);
  } finally {
    defers.run();
  }
}

describe("goroutines", () => {
  test("the last one started runs first, as in Go", async () => {
    const { output } = await run(function* () {
      const done = go.makeChan(go.int, 3);
      for (const n of [1, 2, 3]) go.spawn((id) => done.send(id), n);
      for (let i = 0; i < 3; i++) go.print(String(yield* done.recv()));
    });
    expect(output).toBe("312");
  });

  test("a seed fixes the order, and other seeds give others", async () => {
    function* main() {
      const done = go.makeChan(go.int);
      for (let n = 0; n < 8; n++) go.spawn((id) => done.send(id), n);
      for (let i = 0; i < 8; i++) go.print(String(yield* done.recv()));
    }
    const [a, b, c] = await Promise.all([1, 1, 2].map((seed) => run(main, { seed })));
    expect(a.output).toBe(b.output);
    expect(a.output).not.toBe(c.output);
  });

  test("a pair that plays ping-pong starves neither a third goroutine nor a timer", async () => {
    const { code } = await run(function* () {
      const c = go.makeChan(go.int);
      go.spawn(function* () {
        for (;;) yield* c.send(1);
      });
      go.spawn(function* () {
        for (;;) yield* c.recv();
      });
      yield* go.sleep(1e6);
    });
    expect(code).toBe(0);
  });

  test("main's exit unwinds a plain endless loop, and runs none of its deferred calls", async () => {
    const result = await run(function* () {
      go.spawn(() =>
        withDefers((defers) => {
          defers.add(() => go.print("deferred"));
          for (;;) go.share();
        }),
      );
      yield* go.sleep(1e6);
      go.print("done");
    });
    expect(result).toEqual({ code: 0, output: "done" });
  });

  test("recursion goes a million deep, blocking at each level", async () => {
    function* depth(n) {
      yield* go.gosched();
      return n === 0 ? 0 : 1 + (yield* go.recurse(depth(n - 1)));
    }
    const { output } = await run(function* () {
      go.print(String(yield* depth(1_000_000)));
    });
    expect(output).toBe("1000000");
  }, 30_000);

  test("a panic leaves a deep recursion that never blocks", async () => {
    function* dive(n) {
      if (n === 0) throw go.panic(text("bottom"));
      yield* go.recurse(dive(n - 1));
    }
    expect((await run(() => dive(50_000))).output).toMatch(/^panic: bottom\n/);
  });

  test("endless recursion is fatal, and runs no deferred call", async () => {
    const dive = () =>
      withDefers((defers) => {
        defers.add(() => go.print("deferred"));
        dive();
      });
    const { code, output } = await run(dive);
    expect([code, output.includes("deferred")]).toEqual([2, false]);
    expect(output).toContain("fatal error: stack overflow");
  });

  test("waiting for the host is no deadlock", async () => {
    const { output } = await run(function* () {
      go.print(yield* go.awaitHost(new Promise((resolve) => setTimeout(resolve, 5, "late"))));
    });
    expect(output).toBe("late");
  });
});

describe("channels", () => {
  test("closing wakes receivers with zero, and senders with a panic", async () => {
    const { output } = await run(function* () {
      const [a, b] = [go.makeChan(go.int), go.makeChan(go.int)];
      go.spawn(() => a.close());
      go.print(String(yield* a.recvOk()));
      go.spawn(() => b.close());
      yield* b.send(1);
    });
    expect(output).toMatch(/^0,falsepanic: send on closed channel\n/);
  });

  test("a select that has gone one way no longer waits on the others", async () => {
    const { output } = await run(function* () {
      const [a, b] = [go.makeChan(go.int), go.makeChan(go.int)];
      go.spawn(() => b.send(7));
      go.print(`${yield* go.select(a, b, go.nilChan)} ${go.received()} ${go.trySelect(go.sending(a, 1))}`);
    });
    expect(output).toBe("1 7 -1");
  });

  test("a deadlock gives each goroutine's reason, stack and creator", async () => {
    const symbolize = (file, line) => (file.endsWith(".test.ts") ? { func: "main.f", file: "f.go", line } : undefined);
    function* main() {
      go.spawnAt("main.main\nf.go:3", () => go.nilChan.send(1));
      go.channelTimer(go.int, () => 0).reset(1e6, 1e6);
      yield* go.makeChan(go.int).recv();
    }
    expect((await run(main, { symbolize })).output.replace(/:\d\d+/g, ":N")).toBe(
      "fatal error: all goroutines are asleep - deadlock!\n\ngoroutine 1 [chan receive]:\nmain.f()\n\tf.go:N\n\n" +
        "goroutine 2 [chan send (nil chan)]:\ncreated by main.main in goroutine 1\n\tf.go:3\n",
    );
  });
});

describe("panics", () => {
  const panicking = (deferred) => () =>
    withDefers((defers) => {
      defers.add(deferred, true);
      throw go.panic(text("one"));
    });
  const raise = (value) => {
    throw go.panic(value);
  };

  test.each([
    ["panic: one\n\tpanic: two\n\tlines\n\n", () => raise(text("two\nlines"))],
    ["panic: one [recovered, repanicked]\n\n", () => raise(go.recoverer()())],
    ["panic: one [recovered]\n\tpanic: 1.5\n\n", () => (go.recoverer()(), raise(go.float64.box(1.5)))],
    ["panic: one\n\tpanic: panic called with nil argument\n\n", () => raise(null)],
    ["panic: one\n\tpanic: runtime error: invalid memory address or nil pointer dereference\n[signal", () => null.x],
    ["fatal error: no goroutines (main called runtime.Goexit) - deadlock!\n", () => go.goexit()],
    ["goferry: internal error: TypeError", () => undefined.x],
  ])("%j", async (expected, deferred) => {
    const { code, output } = await run(panicking(deferred));
    expect([code, output.slice(0, expected.length)]).toEqual([2, expected]);
  });

  test("only the deferred function itself recovers", async () => {
    const { output } = await run(
      panicking(() => {
        const recover = go.recoverer();
        go.print(`${go.recoverer()()} ${recover().$value} ${recover()}`);
      }),
    );
    expect(output).toBe("null one null");
  });
});

test("virtual time jumps from timer to timer, in order", async () => {
  function* main() {
    for (const days of [300, 1, 200, 2]) {
      go.spawn(function* () {
        yield* go.sleep(BigInt(days) * 86_400_000_000_000n);
        go.print(`${Number(go.clock().now()) / 86_400e9} `);
      });
    }
    yield* go.sleep(2n ** 62n);
  }
  expect((await run(main, { virtualTime: true })).output).toBe("1 2 200 300 ");
});
