import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { load } from "../dist/index.js";

const source = new URL("../testdata/bindings", import.meta.url);

function thrownBy(call) {
  try {
    call();
  } catch (error) {
    return error;
  }
}

/** Wraps every plain object that is read through it, as a reactive library does. */
function reactive(target) {
  const wraps = (value) =>
    /Object|Array/.test(Object.prototype.toString.call(value).slice(8)) && !ArrayBuffer.isView(value);
  return new Proxy(target, {
    get(object, key, receiver) {
      const value = Reflect.get(object, key, receiver);
      return wraps(value) ? reactive(value) : value;
    },
  });
}

describe("classic bindings", () => {
  let go;
  beforeAll(async () => void (go = await load(source)), 120_000);

  test("methods lie on a prototype, and can still be detached", () => {
    const [a, b] = [go.Sample().At, go.Empty().At];
    expect(Object.getPrototypeOf(a)).toBe(Object.getPrototypeOf(b));
    expect(Object.getOwnPropertyNames(a)).toEqual([]);
    const { Year } = a;
    expect([Year(), b.Year(), a.Year === a.Year]).toEqual([2026, 1, true]);
  });

  test("text and dates stand for what marshals as text", () => {
    expect([go.Year(new Date("1969-12-31T23:59:59.5Z")), go.Year("2030-01-01T00:00:00+01:00")]).toEqual([1969, 2030]);
    const { Lines, At } = go.Sample();
    expect(JSON.stringify({ Lines, At })).toBe(
      '{"Lines":[{"Price":"19.99","Count":3}],"At":"2026-01-02T03:04:05.678Z"}',
    );
    expect(go.Total(JSON.parse(JSON.stringify(Lines))).Cents()).toBe(5997);
    expect(go.Square("12").toJSON()).toBe("144");
    expect(() => go.Total([{ Price: "x" }])).toThrow(/"lines"\[0\]\.Price is no valid Go shop\.Money: strconv/);
  });

  test("hidden state passes through a proxy, and its loss is refused", () => {
    const { Lines } = go.Sample();
    expect([go.Total(reactive(Lines)).Cents(), reactive(Lines)[0].Price.Cents()]).toEqual([5997, 1999]);
    expect(() => go.Total(structuredClone(Lines))).toThrow(/"lines"\[0\]\.Price is no Go shop\.Money: a copy/);
    expect(() => go.Redeem({ ...go.Issue() })).toThrow(TypeError);
    expect([go.Token().ID(), go.Token({}).ID()]).toEqual([0, 0]);
  });

  test("what blocks is still a promise", async () => {
    expect(go.Label(1)).toBeInstanceOf(Promise);
    expect(await go.NewCart("Ada").Add()).toBe(1);
  });

  test("text of any length crosses exactly", () => {
    for (const count of [1, 20, 5000]) {
      const text = "\ufeffaé€😀".repeat(count);
      expect([go.Echo(text), go.Echo(`${text}\ud800`)]).toEqual([text, `${text}\ufffd`]);
      expect(go.Torn(text)).toBe(`${text.slice(0, -2)}\ufffd\ufffd\ufffd`);
    }
  });
});

describe("data bindings", () => {
  let go;
  beforeAll(async () => void (go = await load(source, { bindings: "data", fakeTimers: true })), 120_000);
  afterEach(() => vi.useRealTimers());

  // Printed by Go.
  const sample =
    '{"by":"ada","note":"fragile","id":7,"serial":"18446744073709551615","tier":"pro","flags":3,"at":"2026-01-02T03:04:05.678Z","lines":[{"price":"19.99","count":3}],"coupon":"süß","stock":{"__proto__":1,"b":2},"by-year":{"2025":0.1},"photo":"cG5n","span":[1,2],"huge":5,"meta":{"n":1},"raw":[true],"Untagged":true}';
  const empty =
    '{"by":"","id":0,"serial":"0","tier":"","at":"0001-01-01T00:00:00Z","lines":null,"coupon":null,"by-year":null,"photo":null,"span":[0,0],"meta":null,"Untagged":false}';

  test("a struct has the shape of its JSON", () => {
    expect(JSON.stringify(go.Sample())).toBe(sample);
    expect(JSON.stringify(go.Empty())).toBe(empty.replace("00:00Z", "00:00.000Z"));
    expect(go.Sample()).toMatchObject({
      at: new Date("2026-01-02T03:04:05.678Z"),
      photo: Uint8Array.of(112, 110, 103),
    });
  });

  test("every copy of it is the same argument", () => {
    const order = go.Sample();
    const copies = [order, structuredClone(order), reactive(order), JSON.parse(sample)];
    for (const copy of [...copies, JSON.parse(JSON.stringify(copies[1]))]) expect(go.JSON(copy)).toBe(sample);
    expect(go.JSON(JSON.parse(empty))).toBe(empty);
    expect([go.Order.Pieces(order), go.Line({ count: 2 })]).toEqual([3, { price: "0.00", count: 2 }]);
  });

  test.each([
    [{ lines: [{ price: {} }] }, /"o"\.lines\[0\]\.price is no Go shop\.Money/],
    [{ lines: [{ price: null }] }, /price must be/],
    [{ lines: [{ price: "1", cuont: 1 }] }, /lacks count and has cuont/],
    [{ at: new Date(NaN) }, /"o"\.at is an invalid Date/],
    [{ span: "x" }, /"o"\.span is no valid Go shop\.Span/],
    [{ span: null }, /"o"\.span must be/],
    [{ id: 1.5 }, /"o"\.id must be an integer/],
    [{ "by-year": { soon: 1 } }, /a key of JSON: argument "o"\.by-year must be an integer/],
  ])("%j is refused", (order, message) => expect(() => go.JSON(order)).toThrow(message));

  test("no digit is lost, and no cycle followed", () => {
    expect([go.Square(12), go.Square(10n ** 15n)]).toEqual([144, 10n ** 30n]);
    expect(() => go.Loop()).toThrow("contains itself");
    expect([go.None(), go.Find("x"), go.Paged()]).toEqual([[], null, { items: null }]);
  });

  test("any value crosses as any", () => {
    const values = [1, 1.5, [1], new Date(0), () => {}, new (class {})()];
    expect(values.map((value) => go.TypeOf(value)).join()).toBe(
      "int,float64,[]interface {},time.Time,bridge.hostValue,bridge.hostValue",
    );
    expect(go.Same(values)).toEqual(values);
    expect(go.Last(values)).toBe(values[5]);
  });

  test("hidden state stays behind a handle", async () => {
    const cart = go.NewCart("Ada");
    cart.owner = "Grace";
    expect([cart.Add(), go.Count(reactive(cart)), cart.owner, await cart.Save()]).toEqual([1, 1, "Grace", 1]);
    for (const copy of [structuredClone(cart), JSON.parse(JSON.stringify(cart))])
      expect(() => go.Count(copy)).toThrow('"c" is no Go shop.Cart: a copy');
    expect([go.Count({ owner: "new" }), go.Redeem(go.Issue()), go.Issue().ID()]).toEqual([0, 9, 9]);
    expect(() => go.Redeem(structuredClone(go.Issue()))).toThrow("hidden state");
    expect([go.Unit().Area(), go.AreaOf(go.Unit()), go.AreaOf({ Area: () => 5 })]).toEqual([4, 4, 5]);
    expect(JSON.stringify(go.Unit())).toBe('{"Side":2}');
  });

  test("the signature alone decides what is async", async () => {
    expect([go.Label(1), go.Parallel(100), go.Apply((n) => go.Parallel(n + 2))]).toEqual(["#1", 4950, 6]);
    await expect(go.Quick(undefined)).resolves.toBe(1);
    await expect(go.Elapsed("x")).rejects.toThrow(TypeError);
    expect(thrownBy(go.Stuck).name).toBe("GoDeadlock");
    for (const call of [go.Nap, () => go.Apply(async (n) => n)])
      expect(thrownBy(call)).toMatchObject({
        name: "GoWouldWait",
        message: expect.stringContaining("//goferry:async"),
      });
    expect(go.Add(1, 2)).toBe(3);
  });

  test("errors keep their cause, their parts and their identity", () => {
    const { cause } = thrownBy(go.Fail);
    expect(cause.errors).toHaveLength(2);
    expect(cause.errors[0]).toBe(go.ErrEmpty);
    expect(cause.errors[1]).toBe(go.ErrClosed);
  });

  test("Go's clock follows fake timers", async () => {
    vi.useFakeTimers({ now: new Date("2031-05-06T00:00:00Z") });
    const ended = go.Elapsed(30_000);
    vi.advanceTimersByTime(60_000);
    expect(await ended).toEqual(new Date("2031-05-06T00:01:00Z"));
  });

  test("a synchronous mock stays synchronous", async () => {
    const text = 'package p\nimport "os"\nfunc Host() (string, error) { return os.Hostname() }';
    const mocked = await load(text, { bindings: "data", mocks: { os: { Hostname: () => "mocked" } } });
    expect(mocked.Host()).toBe("mocked");
  });
});
