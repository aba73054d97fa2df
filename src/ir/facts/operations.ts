// What the runtime's operations do. One that is not listed here may do anything.
import { anywhere, type Effect, effect, May } from "./effect.js";

const table = new Map<string, Effect>();

function define(names: string, what: Effect): void {
  for (const name of names.trim().split(/\s+/)) table.set(name, what);
}

define(
  `Math.min Math.max Boolean Complex Defers RangeLoop min max .length .capacity .re .im .zero .holds .unbox .keys arithmetic
  .min .max constant makeMap slice sparse variadic spread runeAt runeWidth runeToString stringToBytes stringToRunes
  complexEqual samePointer uint64ToUint tryAssert recovering canRecover sending panic sizeOf alignOf offsetOf view
  printFloat printComplex mulAdd low32 Math.imul`,
  effect(May.Nothing),
);
define(
  "byteAt substring assert makeSlice makeLoneSlice makeChan asArray .equal equal mulRem mulAddRem remToInt",
  effect(May.Panic),
);
define("methodValue", effect(May.FindNil));
define("bytesToString runesToString textOf", effect(May.Nothing, ["[]"]));
define("byteOf partOf convert", effect(May.Panic, [anywhere]));
define(".lookup .has", effect(May.Panic, ["map"]));
define(".delete", effect(May.Panic, [], ["map"]));
define(".clear", effect(May.Nothing, [], ["map"]));
define(".slice .sliceArray", effect(May.Panic));

/** These also read and write the elements of the slice that they are given. */
export const elementWriters: ReadonlySet<string> = new Set(
  ".append appendAll appendSlice appendString onStack copy copyString clearSlice .swap".split(" "),
);

export const effectOfOperation = (name: string): Effect | undefined => table.get(name);
