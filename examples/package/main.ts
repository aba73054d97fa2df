import { type Order, Price } from "@shop/pricing";

const form = document.querySelector("form")!;
const output = document.querySelector("output")!;

function show(): void {
  const fields = new FormData(form);
  const order: Order = {
    tier: fields.has("pro") ? "pro" : "free",
    count: Number(fields.get("count")),
    placed: new Date(String(fields.get("placed"))),
  };
  try {
    const { cents, ships } = Price(order);
    output.value = `${(cents / 100).toFixed(2)}, ships on ${ships.toISOString().slice(0, 10)}`;
  } catch (error) {
    output.value = (error as Error).message;
  }
}

form.addEventListener("input", show);
show();
