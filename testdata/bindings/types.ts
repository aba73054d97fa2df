// Compiled beside the package's built project, under the flags of strict.json.
import { Elapsed, Find, Label, Last, NewCart, type Order, Paged, Sample, type Tier, Total } from "./index.js";

const order: Order = Sample();
export const values: [Date, Tier, string, string, Promise<Date>, number | undefined, number, string | undefined] = [
  order.at,
  order.tier,
  Total(order.lines),
  Label(1),
  Elapsed(1),
  NewCart("Ada")?.Add(),
  Last([1]),
  Paged().items?.[0]?.price,
];

// @ts-expect-error it is none of the constants
order.tier = "gold";
// @ts-expect-error nil can come
void Find("tea").count;
// @ts-expect-error and here too
void order.lines.length;
