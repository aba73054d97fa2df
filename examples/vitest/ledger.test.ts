import { load } from "goferry";
import { expect, test, vi } from "vitest";
import { Split } from "./ledger/ledger.go";

type Ledger = typeof import("./ledger/ledger.go");
const ledger = new URL("./ledger", import.meta.url);

test("a Go function is imported like any other", () => {
  expect(Split(100, 3)).toEqual([34, 33, 33]);
  expect(() => Split(100, 0)).toThrow("nobody to share with");
});

test("a mock stands in for a Go package", async () => {
  const PerEuro = vi.fn().mockResolvedValueOnce(1.25).mockRejectedValueOnce(new Error("offline"));
  const { Convert } = await load<Ledger>(ledger, { mocks: { "example.com/books/ledger/rates": { PerEuro } } });

  expect(await Convert(200, "USD")).toBe(250);
  expect(PerEuro).toHaveBeenCalledWith(expect.any(AbortSignal), "USD");
  await expect(Convert(200, "USD")).rejects.toThrow("converting to USD: offline");
});

test("a timeout of a day passes at once in virtual time", async () => {
  const { AwaitPayment } = await load<Ledger>(ledger, { virtualTime: true });

  expect(await AwaitPayment(100, [60, 40])).toBe(100);
  await expect(AwaitPayment(100, [60])).rejects.toThrow("40 cents are overdue");
});
