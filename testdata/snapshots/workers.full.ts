import * as go from "./runtime/index.js";
import * as fmt from "./std/fmt/_package.js";
import * as sync from "./std/sync/_package.js";
import { nil, type Blocking, type Chan, type Slice, type Type, type int32 } from "./runtime/index.js";

/** Queue is a queue of any items. */
export class Queue<T> {
  declare $T: Type<T>;
  declare items: Slice<T>;

  constructor($T: Type<T>, items: Slice<T> = go.nilSlice) {
    this.$T = $T;
    this.items = items;
  }

  Push(item: T): void {
    const T = this.$T;
    this.items = $appendAnyElement$0(this.items, T, typeof item !== "object" ? item : T.copy(item));
  }

  /** All yields the items, oldest first. */
  All(yield$1: (_: T) => boolean): void {
    for (let i = 0; i < this.items.length && yield$1(this.items.at(i)); i++) {
      go.share();
    }
  }
}

function* square(jobs: Chan<int32>, results: Chan<int32>, wg: sync.WaitGroup): Blocking<void> {
  try {
    for (let n; (n = yield* jobs.next()) !== go.closed; ) {
      yield* results.send(Math.imul(n, n));
    }
  } finally {
    (wg ?? go.nilReceiver(sync.WaitGroup)).Done();
  }
}

function describe(value: go.any): string {
  if (value !== nil && value.$type === go.int32) {
    const v = (value.$value as unknown as int32);
    return fmt.Sprint(go.string.box("the number "), go.int32.box(v));
  } else if (value === nil) {
    return "nothing";
  }
  return "something";
}

export function* main(): Blocking<void> {
  const jobs = go.makeChan(go.int32, 3);
  const results = go.makeChan(go.int32, 3);
  const wg = new sync.WaitGroup();
  wg.Add(1);
  go.spawnAt("main.main\nworkers.go:40", square, jobs, results, wg);
  for (let n = 0; n < 3; n++) {
    yield* jobs.send(n);
  }
  jobs.close();
  yield* wg.Wait();

  const done = new Queue(go.int32);
  drain: for (;;) {
    if (go.preempted()) yield* go.gosched();
    switch (go.trySelect(results)) {
      case 0: {
        const r = go.received<int32>();
        done.Push(r);
        break;
      }
      default:
        break drain;
    }
  }
  const loop = new go.RangeLoop();
  done.All((r: int32): boolean => {
    loop.enter();
    fmt.Println(go.string.box(describe(go.int32.box(r))));
    return loop.next();
  });
  loop.finish();
}

function $appendAnyElement$0<T>(s: go.Slice<T>, elem: go.Type, v: NoInfer<T>): go.Slice<T> {
  const n = s.length;
  if (s.owned === true && n < s.capacity) {
    s.length = n + 1;
    if (s.array[s.offset + n] === undefined) s.array[s.offset + n] = v;
    else s.set(n, v);
    return s;
  }
  s = s.append(elem, v);
  s.owned = typeof s.capacity === "number";
  return s;
}
//# sourceMappingURL=workers.ts.map
