import { afterEach, expect, test, vi } from "vitest";
import { toProgram } from "./program.js";
import { keyOf, listShelf, migrateShelf, shelve, unshelve } from "./shelf.js";

/** A storage with room for so many characters of values. */
function useStorage(contents: Record<string, string>, room = Infinity): Map<string, string> {
  const items = new Map(Object.entries(contents));
  vi.stubGlobal("localStorage", {
    get length() {
      return items.size;
    },
    key: (index) => [...items.keys()][index],
    getItem: (key) => items.get(key) ?? null,
    removeItem: (key) => items.delete(key),
    setItem(key, value) {
      if ([...new Map(items).set(key, value).values()].join("").length > room) throw new Error("full");
      items.set(key, value);
    },
  });
  return items;
}
afterEach(() => vi.unstubAllGlobals());

const programs = ["a", "b", "c"].map((letter) => ({ source: letter.repeat(1000), stdin: letter }));
const first = { "goferry.v1.shelf": JSON.stringify(programs) };
const listed = () => listShelf().map(({ source, stdin }) => ({ source, stdin }));

test("a record of version 2 opens, under its key", () => {
  const key = "goferry.v2.program.3-1-8pl1m6-s1pdea";
  useStorage({ [key]: '{"source":"é()","stdin":"1","switches":{"race":true},"origin":"link","time":5}' });
  const [program] = listShelf();
  expect(program).toMatchObject({
    source: "é()",
    stdin: "1",
    switches: { race: true, timeline: true },
    origin: "link",
  });
  expect(keyOf(program)).toBe(key);
});

test.each([
  [Infinity, false],
  [4400, false],
  [3200, true],
])("the shelf of version 1 is whole and in order with room for %d characters", (room, remains) => {
  const items = useStorage(first, room);
  migrateShelf();
  migrateShelf();
  expect([listed(), items.has("goferry.v1.shelf")]).toEqual([programs, remains]);
  unshelve(programs[1]);
  expect(listed()).toEqual([programs[0], programs[2]]);
});

test("damaged records are passed over, and left alone", () => {
  const damaged = { "goferry.v1.shelf": "[", "goferry.v2.program.x": "null" };
  const items = useStorage(damaged);
  migrateShelf();
  unshelve(programs[0]);
  expect([listed(), Object.fromEntries(items)]).toEqual([[], damaged]);
});

test("when room runs out, links make way and the visitor's programs do not", () => {
  useStorage({}, 2500);
  const [a, b, c] = programs.map(toProgram);
  expect([shelve(a, "own"), shelve(b, "link"), shelve(c, "link"), shelve(c, "own"), shelve(b, "own")]).toEqual([
    true,
    true,
    false,
    true,
    false,
  ]);
  expect(
    listShelf()
      .map(({ stdin }) => stdin)
      .sort(),
  ).toEqual(["a", "c"]);
});
