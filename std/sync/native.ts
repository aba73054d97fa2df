import * as go from "../../src/runtime/index.js";

interface Contended {
  waiting: number;
}

export interface Mutex extends Contended {
  held: number;
}

export interface RWMutex extends Contended {
  writing: number;
  readers: number;
}

export interface WaitGroup extends Contended {
  count: number;
}

export interface Cond {
  drawn: number;
  called: number;
  self: Cond | null;
}

// Queues live outside the Go structs, which stay small and can be printed and copied.
const queues = /* @__PURE__ */ new WeakMap<object, go.WaitQueue>();
const readerQueues = /* @__PURE__ */ new WeakMap<object, go.WaitQueue>();

/** The calls that Go's traces show for each reason to wait. Leak detectors know goroutines by the first. */
const nativeCalls = {
  "sync.Mutex.Lock": [
    "internal/sync.runtime_SemacquireMutex",
    "internal/sync.(*Mutex).lockSlow",
    "internal/sync.(*Mutex).Lock",
    "sync.(*Mutex).Lock",
  ],
  "sync.RWMutex.Lock": ["sync.runtime_SemacquireRWMutex", "sync.(*RWMutex).Lock"],
  "sync.RWMutex.RLock": ["sync.runtime_SemacquireRWMutexR", "sync.(*RWMutex).RLock"],
  "sync.WaitGroup.Wait": ["sync.runtime_SemacquireWaitGroup", "sync.(*WaitGroup).Wait"],
  "sync.Cond.Wait": ["sync.runtime_notifyListWait"],
};

function waitIn(table: typeof queues, subject: Contended, reason: keyof typeof nativeCalls): go.Blocking<void> {
  let queue = table.get(subject);
  if (queue === undefined) table.set(subject, (queue = new go.WaitQueue()));
  const waiter = new go.Waiter();
  queue.add(waiter);
  subject.waiting++;
  waiter.goroutine.withdrawals?.push(() => {
    queue.remove(waiter);
    subject.waiting--;
  });
  return go.park(reason, nativeCalls[reason]);
}

/** Wakes the goroutine that has waited longest, and says whether there was one. */
function wakeOne(table: typeof queues, subject: Contended): boolean {
  const waiter = subject.waiting > 0 && table.get(subject)?.shift();
  if (!waiter) return false;
  subject.waiting--;
  go.instance().wake(waiter.goroutine);
  return true;
}

function misuse(message: string): go.Panic {
  return go.panic(go.string.box(message));
}

export function Mutex_Lock(m: Mutex): go.Blocking<void> {
  return Mutex_TryLock(m) ? go.completed() : waitIn(queues, m, "sync.Mutex.Lock");
}

export function Mutex_TryLock(m: Mutex): boolean {
  if (m.held) return false;
  m.held = 1;
  return true;
}

export function Mutex_Unlock(m: Mutex): void {
  if (!m.held) throw new go.Fatal("sync: unlock of unlocked mutex");
  // The lock passes straight to a waiter, so none starves.
  if (!wakeOne(queues, m)) m.held = 0;
}

export function RWMutex_Lock(rw: RWMutex): go.Blocking<void> {
  return RWMutex_TryLock(rw) ? go.completed() : waitIn(queues, rw, "sync.RWMutex.Lock");
}

export function RWMutex_TryLock(rw: RWMutex): boolean {
  if (rw.writing || rw.readers > 0) return false;
  rw.writing = 1;
  return true;
}

export function RWMutex_Unlock(rw: RWMutex): void {
  if (!rw.writing) throw new go.Fatal("sync: Unlock of unlocked RWMutex");
  // The readers that this writer kept out go before the next writer.
  while (wakeOne(readerQueues, rw)) rw.readers++;
  if (rw.readers > 0 || !wakeOne(queues, rw)) rw.writing = 0;
}

export function RWMutex_RLock(rw: RWMutex): go.Blocking<void> {
  return RWMutex_TryRLock(rw) ? go.completed() : waitIn(readerQueues, rw, "sync.RWMutex.RLock");
}

export function RWMutex_TryRLock(rw: RWMutex): boolean {
  if (rw.writing || rw.waiting > 0) return false;
  rw.readers++;
  return true;
}

export function RWMutex_RUnlock(rw: RWMutex): void {
  if (rw.readers === 0) throw new go.Fatal("sync: RUnlock of unlocked RWMutex");
  if (--rw.readers === 0 && wakeOne(queues, rw)) rw.writing = 1;
}

export function WaitGroup_Add(wg: WaitGroup, delta: go.int): void {
  wg.count = (wg.count + go.low32(delta)) | 0;
  if (wg.count < 0) throw misuse("sync: negative WaitGroup counter");
  if (wg.count > 0) return;
  for (let waiter; wg.waiting > 0 && (waiter = queues.get(wg)?.shift()); wg.waiting--) {
    go.instance().wake(waiter.goroutine, undefined, () => {
      if (wg.count !== 0) throw misuse("sync: WaitGroup is reused before previous Wait has returned");
    });
  }
}

export function WaitGroup_Done(wg: WaitGroup): void {
  WaitGroup_Add(wg, -1);
}

export function WaitGroup_Wait(wg: WaitGroup): go.Blocking<void> {
  return wg.count === 0 ? go.completed() : waitIn(queues, wg, "sync.WaitGroup.Wait");
}

const ticketHolders = /* @__PURE__ */ new WeakMap<Cond, Map<number, go.Goroutine>>();

function checkNotCopied(c: Cond): void {
  if ((c.self ??= c) !== c) throw misuse("sync.Cond is copied");
}

export function Cond_draw(c: Cond): go.int {
  checkNotCopied(c);
  return c.drawn++;
}

export function Cond_await(c: Cond, ticket: go.int): go.Blocking<void> {
  if (ticket < c.called) return go.completed();
  let holders = ticketHolders.get(c);
  if (holders === undefined) ticketHolders.set(c, (holders = new Map()));
  holders.set(ticket, go.instance().current);
  return go.park("sync.Cond.Wait", nativeCalls["sync.Cond.Wait"]);
}

export function Cond_Signal(c: Cond): void {
  checkNotCopied(c);
  if (c.called === c.drawn) return;
  const holders = ticketHolders.get(c);
  const holder = holders?.get(c.called);
  holders?.delete(c.called);
  c.called++;
  if (holder) go.instance().wake(holder);
}

export function Cond_Broadcast(c: Cond): void {
  do Cond_Signal(c);
  while (c.called < c.drawn);
}

const spares = /* @__PURE__ */ new WeakMap<object, go.any[]>();
/** No collector empties a pool, so it is kept small. */
const maxSpares = 256;

export function Pool_Put(pool: object, x: go.any): void {
  if (x === null) return;
  if (pool === null) throw misuse("nil Pool");
  const values = spares.get(pool);
  if (values === undefined) spares.set(pool, [x]);
  else if (values.length < maxSpares) values.push(x);
}

export function Pool_take(pool: object): go.any {
  if (pool === null) throw misuse("nil Pool");
  return spares.get(pool)?.pop() ?? go.nil;
}
