// Bugs of the kinds that reach production, each as an edit to examples/service.
import fs from "node:fs";
import { join } from "node:path";
import { root } from "../../test/process.js";

export interface Bug {
  readonly name: string;
  readonly file: string;
  readonly right: string;
  readonly wrong: string;
  /** A test that can meet it, and the kinds of finding that show it. */
  readonly test: string;
  readonly kinds: readonly string[];
}

export const bugs: readonly Bug[] = [
  {
    name: "stale cache fill",
    file: "cache.go",
    right: "if c.epoch == epoch {",
    wrong: "if _, ok := c.values[key]; !ok {",
    test: "TestNewPriceIsServed",
    kinds: ["test"],
  },
  {
    name: "forget before the write",
    file: "shop.go",
    right: 's.store.SetPrice(r.PathValue("item"), price)\n\ts.prices.Forget(r.PathValue("item"))',
    wrong: 's.prices.Forget(r.PathValue("item"))\n\ts.store.SetPrice(r.PathValue("item"), price)',
    test: "TestNewPriceIsServed",
    kinds: ["test"],
  },
  {
    name: "lost wake-up",
    file: "pool.go",
    right: "p.changed.Wait()",
    wrong: "p.mu.Unlock()\n\t\t// Here it might report that it is idle.\n\t\tp.mu.Lock()\n\t\tp.changed.Wait()",
    test: "TestPoolRunsEachJob",
    kinds: ["deadlock", "hang"],
  },
  {
    name: "queue dropped on close",
    file: "pool.go",
    right: "\tjob := p.queue[0]",
    wrong: "\tif p.closed {\n\t\treturn nil\n\t}\n\tjob := p.queue[0]",
    test: "TestPoolRunsWhatItTook",
    kinds: ["test"],
  },
  {
    name: "last item sold twice",
    file: "store.go",
    right:
      "s.mu.Lock()\n\tdefer s.mu.Unlock()\n\titem := s.items[name]\n\tif item.Stock <= 0 {\n\t\treturn ErrSoldOut\n\t}",
    wrong:
      "item, _ := s.Item(name)\n\tif item.Stock <= 0 {\n\t\treturn ErrSoldOut\n\t}\n\ts.mu.Lock()\n\tdefer s.mu.Unlock()",
    test: "TestLastItemIsSoldOnce",
    kinds: ["test"],
  },
  {
    name: "JSON of a live order",
    file: "shop.go",
    right: "copies[i] = new(*order)",
    wrong: "copies[i] = order",
    test: "TestOrderIsListed",
    kinds: ["race"],
  },
  {
    name: "pool closed too soon",
    file: "shop.go",
    right: "\treturn server.Shutdown(closing)",
    wrong: "\ts.Close()\n\treturn server.Shutdown(closing)",
    test: "TestShutdownLosesNoOrder",
    kinds: ["test"],
  },
  {
    name: "loader left behind",
    file: "cache.go",
    right: "make(chan result, 1)",
    wrong: "make(chan result)",
    test: "TestCacheLetsTheCallerGiveUp",
    kinds: ["leak"],
  },
];

/** The files of the service, with a bug in them if one is given. */
export function serviceWith(bug?: Bug): Record<string, string> {
  const folder = join(root, "examples/service");
  const files = Object.fromEntries(
    fs.readdirSync(folder).map((name) => [name, fs.readFileSync(join(folder, name), "utf8")]),
  );
  if (!bug) return files;
  if (files[bug.file].split(bug.right).length !== 2) throw new Error(`"${bug.name}" has no one place in ${bug.file}`);
  return { ...files, [bug.file]: files[bug.file].replace(bug.right, bug.wrong) };
}
