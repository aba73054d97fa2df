import { type CallGraph, type CallNode, closure, components } from "./call-graph.js";
import { arityOf } from "./signature-keys.js";
import { anything, type CallSite } from "./summary.js";

/** The program's own functions that can call themselves, even by way of the library. */
function ownRecursions(nodes: readonly CallNode[]): CallNode[] {
  const cycles = components(new Set(nodes));
  return nodes.filter(
    (node) => node.summary && !node.standard && node.targets.some((target) => cycles.get(target) === cycles.get(node)),
  );
}

/** What every timer of a program is started by. */
export const setAlarm = "time:setAlarm";

export interface Circumstances {
  /** Code outside the program can run at the same time as it, and can hand it blocking functions. */
  readonly hosted?: boolean;
  /** The program's recursive functions become generators too, which moves their calls off the stack. */
  readonly deepRecursion?: boolean;
  /** A monitor sees each operation, and may suspend the goroutine there. */
  readonly instrumented?: boolean;
}

/**
 * Decides which functions are generators: those that wait, those that call one that does, and, in a program with
 * several goroutines, those with a loop that must let the others run in order to end.
 */
export class Blocking {
  readonly hosted: boolean;
  readonly concurrent: boolean;
  /** Another goroutine or a timer may be at the other end of a channel. */
  readonly hasPartners: boolean;
  private readonly waiting: ReadonlySet<CallNode>;
  private readonly blocking: ReadonlySet<CallNode>;
  private readonly cycles: ReadonlyMap<CallNode, CallNode>;
  private readonly inGoroutine: ReadonlySet<CallNode>;
  private ownCycles: ReadonlyMap<CallNode, CallNode> | undefined;
  private readonly blockingTypes = new Set<string>();

  constructor(
    private readonly graph: CallGraph,
    { hosted = false, deepRecursion, instrumented }: Circumstances = {},
  ) {
    const { nodes } = graph;
    this.hosted = hosted;
    this.concurrent = hosted || nodes.some((node) => node.summary?.spawns);
    const polling = closure(
      nodes.filter((node) => node.summary?.polls),
      (node) => node.callers,
    );
    // What JavaScript calls returns at once unless it plainly waits, so there a counted loop only shares its time.
    const mayWait = ({ looping, mode }: CallSite): boolean => !mode && (looping === "open" || (!!looping && !hosted));
    const spins = ({ summary, sites }: CallNode): boolean =>
      summary?.spins ?? summary?.calls.some((site, index) => mayWait(site) && polling.has(sites[index])) ?? false;
    // The only goroutine never waits for a lock: it gets it at once, or the program has deadlocked.
    const isAlone = !this.concurrent && !instrumented;
    this.hasPartners = !isAlone || graph.declared(setAlarm) !== undefined;
    const waits = nodes.filter((node) => {
      const { blocks, locks, communicates } = node.summary ?? {};
      if (communicates && this.hasPartners) return true;
      return blocks ? !(isAlone && locks) : this.concurrent && spins(node);
    });
    this.waiting = closure(waits, (node) => node.callers);
    this.blocking = deepRecursion ? closure([...waits, ...ownRecursions(nodes)], (node) => node.callers) : this.waiting;
    this.cycles = components(this.blocking);
    const started = nodes.flatMap((node) => node.sites.filter((_, index) => node.summary!.calls[index].mode === "go"));
    this.inGoroutine = closure(started, (node) => node.targets);
    for (const { provision, node } of graph.providers) {
      if (this.blocks(node)) this.blockingTypes.add(provision.method ?? arityOf(provision.signature));
    }
  }

  blocks(node: CallNode): boolean {
    return this.blocking.has(node);
  }

  /** Whether it blocks for another reason than `deepRecursion`, which must change no schedule. */
  waits(node: CallNode): boolean {
    return this.waiting.has(node);
  }

  /** Whether a blocking call can lead back to its caller. */
  recurses(caller: CallNode, target: CallNode): boolean {
    return this.blocks(target) && this.cycles.get(caller) === this.cycles.get(target);
  }

  /** Whether a function can call itself by way of the program's own code. */
  isRecursive(node: CallNode): boolean {
    const cycles = (this.ownCycles ??= components(new Set(this.graph.nodes.filter((each) => !each.standard))));
    return node.targets.some((target) => cycles.has(target) && cycles.get(target) === cycles.get(node));
  }

  /** Whether a goroutine other than the main one can run the function. */
  runsInGoroutine(node: CallNode): boolean {
    return this.inGoroutine.has(node);
  }

  /** Whether the TypeScript type of a method of this name, or of a function value of this arity, must admit blocking. */
  typeMayBlock(methodOrArity: string): boolean {
    return this.blockingTypes.has(methodOrArity) || (this.blockingTypes.has(anything) && methodOrArity.includes(">"));
  }
}
