// The runtime as instrumented code sees it.
import { runtimeObject } from "../../compiler/executable.js";
import * as go from "../../runtime/index.js";
import { active } from "../../runtime/scheduler/instance.js";
import { budget } from "../../runtime/scheduler/switching.js";
import { receivers } from "../../runtime/values/methods.js";
import * as calls from "./calls.js";
import {
  makeInstrumentedChan,
  instrumentedChannelTimer,
  instrumentedFuncTimer,
  instrumentedSelect,
  instrumentedTrySelect,
} from "./channels.js";
import { pointee } from "./marks.js";
import * as memory from "./memory.js";
import type { Site } from "./site.js";
import type { Monitor } from "./monitor.js";

/** The running goroutine is about to perform the operation at a site. */
function arrive(site: Site): void {
  (active as Monitor).actor.arriveAt(site);
}

/** The same, where the monitor may first let others run. */
function approach(site: Site, unlocks: boolean): go.Blocking<void> {
  arrive(site);
  return (active as Monitor).switchPoint(unlocks, site) ?? go.completed();
}

/** Makes a deferred call arrive at its site first. */
function deferring(call: () => unknown, site: Site, unlocks: boolean): () => unknown {
  function* afterOthers(): go.Blocking<void> {
    yield* approach(site, unlocks);
    yield* go.wait(call());
  }
  return () => ((active as Monitor).movesClock ? afterOthers() : (arrive(site), call()));
}

function share(rounds = 1): void {
  if ((budget.plain -= rounds) < 0) (active as Monitor).plainSliceEnded();
}

let runtime: object | undefined;

/** What instrumented code is given as `go`. */
export function instrumentedRuntime(): object {
  receivers.onRead ??= (type, pointer) => pointee(type, pointer, "read");
  return (runtime ??= runtimeObject({
    ...go,
    ...memory,
    ...calls,
    makeChan: makeInstrumentedChan,
    channelTimer: instrumentedChannelTimer,
    funcTimer: instrumentedFuncTimer,
    select: instrumentedSelect,
    trySelect: instrumentedTrySelect,
    first: (value: unknown): unknown => value,
    arrive,
    approach,
    deferring,
    share,
  }));
}
