// Marks the operations by which goroutines synchronise.
import { receiverBase, shapeOf } from "../../analysis/shapes.js";
import { unparen } from "../../analysis/syntax.js";
import type { Func } from "../../checker/objects.js";
import type * as ast from "../../parser/ast.js";
import type { Resolved } from "../callees.js";
import { callRuntime, type Code, primary, yieldTo } from "../code.js";
import type { Context } from "../context.js";
import { descriptor } from "../descriptors.js";
import { typed } from "../template.js";
import { siteOf } from "./sites.js";

/** Library functions and methods that synchronise, use the clock, or end the program. */
const synchronising =
  /^(sync(\/atomic)?\.(?!Pool\.|NewCond)|context\.(?!Background|TODO|WithValue|Context\.(Value|Done|Deadline))|time\.(Timer\.|Ticker\.|Sleep$|After(Func)?$|New|Tick$|Now$|Since$|Until$)|runtime\.(Gosched|NumGoroutine)$|os\.Exit$|log\.(Logger\.)?Fatal|io\.Pipe\w+\.)/;
const locking = /^sync\.(RW)?Mutex\.R?Lock$/;

/** The library is not instrumented, so a call on one of its types that is unsafe for concurrent use counts as an access. */
const unguarded =
  /^(bytes\.(Buffer|Reader)|strings\.(Builder|Reader)|bufio\.(Reader|Writer|Scanner)|container\/list\.List|math\/rand(\/v2)?\.Rand)\./;
const changing =
  /\.(Write|Read(?!At)|Reset|Grow|Truncate|Next$|Seek|Flush|Scan|Push|Insert|Remove|Move|Init|Int|Uint|Float|Perm|Shuffle)/;
const looking = /\.(Len|String|Bytes|Text|Front|Back)$/;
/** Functions that rearrange the slice that they are given. */
const rearranging = /^(sort\.(Ints|Strings|Float64s|Slice(Stable)?)|slices\.(Sort(Stable)?(Func)?|Reverse))$/;

function qualifiedName(func: Func | undefined): string {
  const receiver = func && receiverBase(func.origin.type)?.object.name;
  return func ? `${func.pkg?.path}.${receiver ? `${receiver}.` : ""}${func.name}` : "";
}

/** A function value or a method of the program's own interface may lead to the library too. */
function maySynchronise(cx: Context, call: ast.Call, { form, func }: Resolved): boolean {
  const signature = shapeOf(cx.typeOf(call.fun));
  if (form === "value") {
    return unparen(call.fun).kind !== "FuncLit" && signature.kind === "signature" && signature.results.length === 0;
  }
  if (form !== "interface method") return synchronising.test(qualifiedName(func));
  return (
    /^(R?(Lock|Unlock)|Err|Wait|Load|Store)$/.test(func!.name) ||
    (func!.name === "Done" && func!.pkg?.path !== "context")
  );
}

const unlocks = (node: ast.Node): boolean =>
  node.kind === "Call" && node.fun.kind === "Selector" && /^R?Unlock$/.test(node.fun.name.name);

/** An expression that tells the watcher of the operation that comes next, and may let other goroutines run. */
function arrival(cx: Context, node: ast.Node): Code {
  if (cx.pkg.watch !== "switches") return callRuntime("arrive", siteOf(cx, node));
  cx.frame.summary.blocks = true;
  return yieldTo(callRuntime("approach", siteOf(cx, node), primary(String(unlocks(node)))));
}

/** Adds no argument, but runs after the others have been evaluated and just before the call. */
const lastly = (effect: Code): Code => primary(`...(${effect.text}, [])`);

/** What to add to the arguments of the runtime's call for a channel operation. */
export function beforeOperation(cx: Context, node: ast.Node): Code[] {
  return cx.pkg.watch ? [lastly(arrival(cx, node))] : [];
}

/** What to add to the arguments of a call. */
export function beforeCall(
  cx: Context,
  call: ast.Call,
  resolved: Resolved,
  subject: Code,
  args: readonly Code[],
): Code[] {
  if (cx.pkg.standard) return [];
  if (!cx.pkg.watch) {
    // Even an ordinary run can say who holds the lock in a deadlock.
    const isLock = resolved.func?.pkg?.path === "sync" && locking.test(qualifiedName(resolved.func));
    return isLock ? [primary(typed("", callRuntime("lockingAt", siteOf(cx, call)).text))] : [];
  }
  if (maySynchronise(cx, call, resolved)) return beforeOperation(cx, call);
  const name = qualifiedName(resolved.func);
  const fun = unparen(call.fun);
  // These evaluate an operand a second time.
  const { effects } = cx.analysis;
  if (
    unguarded.test(name) &&
    (changing.test(name) || looking.test(name)) &&
    fun.kind === "Selector" &&
    effects.isPure(fun.x)
  ) {
    return [lastly(callRuntime("useObject", subject, primary(String(changing.test(name))), siteOf(cx, call)))];
  }
  const operand = rearranging.test(name) && effects.isPure(call.args[0]) ? shapeOf(cx.typeOf(call.args[0])) : undefined;
  if (operand?.kind !== "slice") return [];
  const slice = name.startsWith("sort.Slice") ? primary(`(${args[0].text}).$value`) : args[0];
  return [lastly(callRuntime("rearrange", descriptor(cx, operand.elem), slice, siteOf(cx, call)))];
}

/** The statement that goes before a deferred call in a `finally` block. */
export function beforeFinalCall(cx: Context, call: ast.Call): string {
  return cx.pkg.watch ? `${arrival(cx, call).text};\n` : "";
}

/** The function that runs a deferred call, which is that of a built-in if it is not resolved. */
export function watchedDeferral(cx: Context, call: ast.Call, resolved: Resolved | undefined, deferred: Code): Code {
  if (!cx.pkg.watch) return deferred;
  // What the program declares may call `recover`, and so must be called directly.
  const type = resolved && cx.typeOf(call.fun);
  const isCancel = type?.kind === "named" && type.object.pkg?.path === "context";
  const isLibrary =
    resolved && (isCancel || (resolved.form !== "value" && synchronising.test(qualifiedName(resolved.func))));
  if (resolved ? !isLibrary : cx.syntax.builtin(call) !== "close") return deferred;
  if (cx.pkg.watch === "switches") {
    const waiting = cx.newFrame(cx.frame.summary.name, undefined);
    waiting.summary.blocks = true;
    cx.addSite({ callee: { local: waiting.index }, mode: "defer" });
  }
  return callRuntime("deferring", deferred, siteOf(cx, call), primary(String(unlocks(call))));
}

/** A channel, given only once the watcher knows that the built-in `call` comes next. */
export function channelAt(cx: Context, call: ast.Call, channel: Code): Code {
  return callRuntime("first", channel, ...beforeOperation(cx, call));
}
