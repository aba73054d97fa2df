/** Numbers the strongly connected components, so that no edge leads to a higher number. It does not recurse. */
export function components<T>(nodes: Iterable<T>, successors: (node: T) => Iterable<T>): Map<T, number> {
  const component = new Map<T, number>();
  const order = new Map<T, number>();
  const open: T[] = [];
  const frames: { node: T; edges: Iterator<T>; low: number }[] = [];
  let count = 0;
  const enter = (node: T): void => {
    frames.push({ node, edges: successors(node)[Symbol.iterator](), low: order.size });
    order.set(node, order.size);
    open.push(node);
  };
  for (const root of nodes) {
    if (!order.has(root)) enter(root);
    for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
      const edge = frame.edges.next();
      if (!edge.done) {
        const seen = order.get(edge.value);
        if (seen === undefined) enter(edge.value);
        else if (!component.has(edge.value)) frame.low = Math.min(frame.low, seen);
        continue;
      }
      frames.pop();
      if (frame.low === order.get(frame.node)) {
        for (const member of open.splice(open.lastIndexOf(frame.node))) component.set(member, count);
        count++;
      } else {
        const parent = frames[frames.length - 1];
        parent.low = Math.min(parent.low, frame.low);
      }
    }
  }
  return component;
}

/** The nodes of a shortest path from `start` back to itself, `start` first; empty if there is none. */
export function shortestCycle<T>(start: T, successors: (node: T) => Iterable<T>): T[] {
  const cameFrom = new Map<T, T | undefined>([[start, undefined]]);
  for (const node of cameFrom.keys()) {
    for (const next of successors(node)) {
      if (next === start) {
        const path: T[] = [];
        for (let step: T | undefined = node; step !== undefined; step = cameFrom.get(step)) path.push(step);
        return path.reverse();
      }
      if (!cameFrom.has(next)) cameFrom.set(next, node);
    }
  }
  return [];
}
