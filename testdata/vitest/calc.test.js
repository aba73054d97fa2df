import { expect, test } from "vitest";
import { Divide, Sign } from "./calc/calc.go";

test("sign", () => expect(Sign(1)).toBe(1));
test.runIf(process.env.PANIC)("panic", () => Divide(1, 0));
