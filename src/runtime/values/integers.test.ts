import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as go from "../index.js";
import * as helpers from "../site-helpers.js";

const canonical = (x) => (Number.isSafeInteger(Number(x)) ? Number(x) : x);

/** Integers near the powers of two where a fast path ends, and anywhere else. */
const wide = fc.oneof(
  fc.bigInt(-(2n ** 63n), 2n ** 64n),
  fc.bigInt(-70000n, 70000n),
  fc.bigInt(-(2n ** 33n), 2n ** 33n),
  fc
    .tuple(fc.constantFrom(0n, 26n, 30n, 31n, 32n, 36n, 52n, 53n, 63n), fc.bigInt(-2n, 2n), fc.constantFrom(1n, -1n))
    .map(([power, offset, sign]) => sign * 2n ** power + offset),
);

const check = (...args) => fc.assert(fc.property(...args), { seed: 1, numRuns: 3000 });

const operators = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  rem: (a, b) => a % b,
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  andNot: (a, b) => a & ~b,
  neg: (a) => -a,
  not: (a) => ~a,
};

describe.each(["int", "uint", "uint64", "int32", "uint32", "int8", "uint16"])("%s", (name) => {
  const bits = 8 * go.sizeOf(go[name]);
  const wrap = (x) => (name[0] === "u" ? BigInt.asUintN(bits, x) : BigInt.asIntN(bits, x));
  const form = name === "uint64" ? (x) => x : canonical;
  const value = wide.map(wrap);
  const arithmetic = go.arithmetic(go[name]);

  test("every operator wraps, and gives the one form of its result", () => {
    check(value, value, (a, b) =>
      Object.entries(operators).every(
        ([op, model]) =>
          (b === 0n && (op === "div" || op === "rem")) ||
          Object.is(arithmetic[op](form(a), form(b)), form(wrap(model(a, b)))),
      ),
    );
  });

  test("shifts", () => {
    check(value, fc.integer({ min: 0, max: 64 }), (a, n) => {
      const [left, right] = [form(wrap(a << BigInt(n))), form(a >> BigInt(n))];
      return Object.is(arithmetic.shl(form(a), n), left) && Object.is(arithmetic.shr(form(a), n), right);
    });
  });

  test("conversion from int", () => {
    const source = wide.map((x) => BigInt.asIntN(64, x));
    check(source, (x) => Object.is(go.convert(canonical(x), go.int, go[name]), form(wrap(x))));
  });
});

test("mulRem is a product that wraps, then a remainder", () => {
  const value = wide.map((x) => BigInt.asIntN(64, x));
  check(value, value, value.filter(Boolean), (a, b, m) =>
    Object.is(go.mulRem(canonical(a), canonical(b), canonical(m)), canonical(BigInt.asIntN(64, a * b) % m)),
  );
});

test("a uint64 gives a remainder, shifts, halves, a float and an index", () => {
  const value = wide.map((x) => BigInt.asUintN(64, x));
  check(value, value.filter(Boolean), (a, b) => go.rem64(a, b) === a % b);
  check(value, fc.nat(64), (a, n) => go.shl64(a, n) === go.u64(a << BigInt(n)) && go.shr64(a, n) === a >> BigInt(n));
  check(value, (a) => go.fromHalves(go.highHalf(a), go.lowHalf(a)) === a);
  check(value, (a) => go.uint64ToFloat(a) === Number(a) && Object.is(go.uint64ToUint(a), canonical(a)));
});

describe("the site helpers", () => {
  const int = wide.map((x) => canonical(BigInt.asIntN(64, x)));
  const uint = wide.map((x) => canonical(BigInt.asUintN(64, x)));

  test.each("div rem andNot not neg".split(" "))("%s is the runtime's", (name) => {
    check(int, int.filter(Boolean), (a, b) => Object.is(helpers[name](a, b), go[name](a, b)));
  });

  test.each(
    Object.entries({
      less: (a, b) => a < b,
      atMost: (a, b) => a <= b,
      greater: (a, b) => a > b,
      atLeast: (a, b) => a >= b,
      same: (a, b) => a === b,
      differs: (a, b) => a !== b,
      minMixed: go.min,
      maxMixed: go.max,
    }),
  )("%s compares numbers and bigints", (name, model) => {
    const fast = helpers[name];
    check(int, fc.oneof(int, uint), (a, b) => fast(a, b) === model(a, b) && fast(a, a) === model(a, a));
  });
});

test("floats out of range convert as on amd64", () => {
  expect([Infinity, NaN, 1e30, -1e30].map(go.floatToUint64)).toEqual(Array(4).fill(2n ** 63n));
  expect(go.floatToUint64(-1.5)).toBe(2n ** 64n - 1n);
  expect([go.floatToUint32(1e30), go.floatToUint32(-1.5), go.floatToInt32(1e30)]).toEqual([0, 4294967295, -2147483648]);
  expect(go.floatToInt(-0.5)).toBe(0);
});

test("an integer is rounded to float32 once", () => {
  expect(go.toFloat32(2n ** 60n + 2n ** 36n + 1n)).toBe(2 ** 60 + 2 ** 37);
  expect(go.toFloat32(-(2n ** 60n + 2n ** 36n + 1n))).toBe(-(2 ** 60 + 2 ** 37));
});
