import type { Reached } from "./reachability.js";
import { arityOf, isExactKey, keysMatch } from "./signature-keys.js";
import {
  anything,
  type Callee,
  type FunctionSummary,
  type Provision,
  type SummarizedPackage,
  type Summary,
  symbolOf,
} from "./summary.js";

/** A function, or the class of all functions that a dynamic call can reach. */
export class CallNode {
  /** What each of its call sites calls, in the summary's order. */
  readonly sites: CallNode[] = [];
  /** Those that it waits for: not those that it starts with `go`. */
  readonly targets: CallNode[] = [];
  readonly callers: CallNode[] = [];

  constructor(
    readonly summary?: FunctionSummary,
    readonly standard = false,
  ) {}

  calls(target: CallNode): void {
    this.targets.push(target);
    target.callers.push(this);
  }
}

export interface Provider {
  readonly provision: Provision;
  readonly node: CallNode;
}

/**
 * The calls among a program's live functions. A call of a function value can reach any function of its signature that
 * is used as a value; a call through an interface, any method of its name and signature that is in a method table.
 */
export class CallGraph {
  readonly nodes: CallNode[] = [];
  readonly providers: Provider[] = [];
  /** By name, the packages whose method tables have such a method. */
  private readonly owners = new Map<string, Set<string>>();
  private readonly byUnit = new Map<Summary, CallNode[]>();
  private readonly classes = new Map<string, { signature: string; method: string; node: CallNode }>();

  constructor(private readonly live: ReadonlyMap<string, Reached<SummarizedPackage>>) {
    for (const { pkg, unit } of live.values()) {
      const nodes = (unit.functions ?? []).map((summary) => new CallNode(summary, pkg.standard));
      this.byUnit.set(unit, nodes);
      for (const { method } of unit.provides ?? [])
        if (method) this.owners.set(method, (this.owners.get(method) ?? new Set<string>()).add(pkg.path));
      for (const node of nodes) this.nodes.push(node);
    }
    for (const { unit } of live.values()) this.connect(unit);
    for (const { pkg, unit } of live.values()) {
      // An initialiser is a part of the function that encloses it.
      const enclosing = unit.parent && this.declared(symbolOf(pkg.path, unit.parent));
      if (enclosing) enclosing.calls(this.functionsOf(unit)[0]);
    }
    this.fillClasses();
  }

  functionsOf(unit: Summary): readonly CallNode[] {
    return this.byUnit.get(unit)!;
  }

  isAmbiguous(method: string): boolean {
    return (this.owners.get(method)?.size ?? 0) > 1;
  }

  declared(symbol: string): CallNode | undefined {
    const reached = this.live.get(symbol);
    return reached && this.functionsOf(reached.unit)[0];
  }

  private connect(unit: Summary): void {
    for (const node of this.functionsOf(unit)) {
      for (const site of node.summary!.calls) {
        const target = this.resolve(site.callee, unit);
        node.sites.push(target);
        if (site.mode !== "go") node.calls(target);
      }
    }
    for (const provision of unit.provides ?? [])
      this.providers.push({ provision, node: this.resolve(provision.callee, unit) });
  }

  private resolve(callee: Callee, unit: Summary): CallNode {
    if ("local" in callee) return this.functionsOf(unit)[callee.local];
    if ("symbol" in callee) return this.declared(callee.symbol)!;
    const { signature, method = "" } = callee;
    const key = `${method} ${signature}`;
    let entry = this.classes.get(key);
    if (!entry) {
      this.classes.set(key, (entry = { signature, method, node: new CallNode() }));
      this.nodes.push(entry.node);
    }
    return entry.node;
  }

  private fillClasses(): void {
    const callable = this.providers.filter(({ provision }) => !provision.direct);
    const buckets = new Map<string, Provider[]>();
    const file = (key: string, provider: Provider): void =>
      void (buckets.get(key)?.push(provider) ?? buckets.set(key, [provider]));
    for (const provider of callable) {
      const { method = "", signature } = provider.provision;
      file(`${method} all ${arityOf(signature)}`, provider);
      file(
        isExactKey(signature) ? `${method} exact ${signature}` : `${method} generic ${arityOf(signature)}`,
        provider,
      );
    }
    for (const { signature, method, node } of this.classes.values()) {
      const arity = arityOf(signature);
      const keys = isExactKey(signature) ? [`exact ${signature}`, `generic ${arity}`] : [`all ${arity}`];
      const candidates =
        signature === anything
          ? callable
          : [...keys, `all ${anything}`].flatMap((key) => buckets.get(`${method} ${key}`) ?? []);
      for (const candidate of candidates)
        if (keysMatch(signature, candidate.provision.signature)) node.calls(candidate.node);
    }
  }
}

/** Everything that can be reached from `start` by repeating `next`. */
export function closure(start: Iterable<CallNode>, next: (node: CallNode) => readonly CallNode[]): Set<CallNode> {
  const found = new Set(start);
  for (const node of found) for (const other of next(node)) found.add(other);
  return found;
}

/** Maps each of `nodes` to one member of its strongly connected component (Kosaraju's algorithm, without recursion). */
export function components(nodes: ReadonlySet<CallNode>): Map<CallNode, CallNode> {
  const finished: CallNode[] = [];
  const seen = new Set<CallNode>();
  for (const root of nodes) {
    if (seen.has(root)) continue;
    seen.add(root);
    for (const stack = [{ node: root, next: 0 }]; stack.length > 0;) {
      const top = stack[stack.length - 1];
      const target = top.node.targets[top.next++];
      if (!target) finished.push(stack.pop()!.node);
      else if (nodes.has(target) && !seen.has(target)) {
        seen.add(target);
        stack.push({ node: target, next: 0 });
      }
    }
  }
  const leaders = new Map<CallNode, CallNode>();
  for (const leader of finished.reverse()) {
    if (leaders.has(leader)) continue;
    const open = (node: CallNode): CallNode[] =>
      node.callers.filter((caller) => nodes.has(caller) && !leaders.has(caller));
    for (const member of closure([leader], open)) leaders.set(member, leader);
  }
  return leaders;
}
