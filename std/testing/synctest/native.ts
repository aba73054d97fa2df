import * as go from "../../../src/runtime/index.js";

const [finished, running, waitingOutside, idle] = [0, 1, 2, 3];

/** The waits that only another goroutine of the bubble, or its clock, can end. */
const durable = /^(chan |select|sleep|coroutine|sync\.Cond\.Wait|sync\.WaitGroup\.Wait)/;

/** A bubble is known by its clock, which the scheduler never moves. */
class Bubble extends go.Clock {
  constructor() {
    super(go.instance(), true, Date.UTC(2000, 0, 1));
  }

  /** Runs `action` as if inside, so that the goroutines that it starts belong here. */
  within(action: () => void): void {
    const { current } = this.instance;
    current.bubble = this;
    action();
    current.bubble = null;
  }

  ringDue(): void {
    this.within(() => this.ringUntil(this.virtualNow));
  }

  advance(): boolean {
    if (this.heap.length === 0) return false;
    this.virtualNow = this.heap[0].when;
    return true;
  }
}

const bubbles: Bubble[] = [];

export function open(root: () => unknown): go.int {
  const bubble = new Bubble();
  bubble.within(() => go.spawn(root));
  return bubbles.push(bubble);
}

export function current(): go.int {
  return bubbles.indexOf(go.instance().current.bubble as Bubble) + 1;
}

export function state(id: go.int): go.int {
  const bubble = bubbles[id - 1];
  bubble.ringDue();
  const members = go.instance().goroutines.filter((goroutine) => goroutine.bubble === bubble);
  if (members.length === 0) return finished;
  if (members.some(({ reason }) => reason === "" || reason === "running")) return running;
  return members.every(({ reason }) => durable.test(reason)) ? idle : waitingOutside;
}

export function advance(id: go.int): boolean {
  return bubbles[id - 1].advance();
}
