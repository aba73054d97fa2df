// Marks the operations by which goroutines synchronise.
import { shapeOf } from "../../../analysis/shapes.js";
import { unparen } from "../../../analysis/syntax.js";
import type * as ast from "../../../parser/ast.js";
import { boolean, evaluate, list, noType, operationOf, runtime, sequence, wait } from "../../build.js";
import type { PackageTree } from "../../package-tree.js";
import type { Call, Defer, Expr, Fn } from "../../tree.js";
import { deferredCall } from "../finally-defers.js";
import { qualifiedName, siteOf } from "./sites.js";

/** Library functions and methods that synchronise, use the clock, or end the program. */
const synchronising =
  /^(sync(\/atomic)?\.(?!Pool\.|NewCond)|context\.(?!Background|TODO|WithValue|Context\.(Value|Done|Deadline))|time\.(Timer\.|Ticker\.|Sleep$|After(Func)?$|New|Tick$|Now$|Since$|Until$)|runtime\.(Gosched|NumGoroutine)$|os\.Exit$|log\.(Logger\.)?Fatal|io\.Pipe\w+\.)/;

const channelOperations = /^(\.(recv|recvOk|next|send)|select|trySelect)$/;

/** A function value or a method of the program's own interface may lead to the library too. */
function maySynchronise({ operands: [head], func }: Call, source: ast.Call): boolean {
  if (head.kind === "member" && head.form === "dynamic")
    return (
      /^(R?(Lock|Unlock)|Err|Wait|Load|Store)$/.test(func!.name) ||
      (func!.name === "Done" && func!.pkg?.path !== "context")
    );
  if (func) return synchronising.test(qualifiedName(func));
  const signature = shapeOf(head.type);
  return unparen(source.fun).kind !== "FuncLit" && signature.kind === "signature" && signature.results.length === 0;
}

const unlocks = (node: ast.Node): Expr =>
  boolean(node.kind === "Call" && node.fun.kind === "Selector" && /^R?Unlock$/.test(node.fun.name.name));

/** Adds no argument, but runs after the others have been evaluated and just before the call. */
const lastly = (x: Expr): Expr => ({ kind: "spread", type: noType, operands: [sequence([evaluate(x)], list([]))] });

export class Operations {
  private readonly searches: boolean;

  constructor(
    private readonly pkg: PackageTree,
    private readonly fn: Fn,
  ) {
    this.searches = pkg.options.instrument === "switches";
  }

  /** Tells the monitor of the operation that comes next, and may let other goroutines run. */
  private arrival(node: ast.Node): Expr {
    const where = siteOf(this.pkg, this.fn, node);
    return lastly(
      this.searches ? wait(runtime("approach", noType, where, unlocks(node))) : runtime("arrive", noType, where),
    );
  }

  /** What to add to the operands of a call or of a channel operation. */
  lastArguments(x: Expr): Expr[] {
    if (x.at && channelOperations.test(operationOf(x))) return [this.arrival(x.at)];
    return x.kind === "call" && x.at?.kind === "Call" && maySynchronise(x, x.at) ? [this.arrival(x.at)] : [];
  }

  /** Makes a deferred call of the library arrive first. What the program declares may call `recover`, and is called directly. */
  deferral(s: Defer): void {
    const call = deferredCall(s);
    const source = call?.at;
    if (!call || source?.kind !== "Call") return;
    const type = call.kind === "call" ? this.pkg.syntax.typeOf(source.fun) : undefined;
    const isCancel = type?.kind === "named" && type.object.pkg?.path === "context";
    const isLibrary = call.kind === "call" && "symbol" in call.callee && synchronising.test(qualifiedName(call.func));
    if (!isCancel && !isLibrary && operationOf(call) !== ".close") return;
    const waiting: Fn = {
      name: this.fn.name,
      typeParams: [],
      params: [],
      rest: false,
      results: [],
      body: [],
      blocks: true,
    };
    if (this.searches) s.callees.push({ fn: waiting });
    s.operands[0] = runtime("deferring", noType, s.operands[0], siteOf(this.pkg, this.fn, source), unlocks(source));
  }

  /** A channel, given only once the monitor knows that the built-in `call` comes next. */
  channelAt(call: ast.Node, channel: Expr): Expr {
    return runtime("first", channel.type, channel, this.arrival(call));
  }
}
