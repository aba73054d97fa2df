import * as go from "../../../src/runtime/index.js";
import { conversion, toGo, toHost } from "./codecs.js";
import { importError } from "./errors.js";
import { refuse } from "./mismatch.js";
import { isObject, originOf } from "./origins.js";
import { state } from "./state.js";

type Chan = go.Chan<unknown>;

/** The channels that JavaScript may yet send on, and those it may yet receive from. */
const sendable = /* @__PURE__ */ new Set<WeakRef<Chan>>();
const receivable = /* @__PURE__ */ new Set<WeakRef<Chan>>();

/** Tests the channels of a set, and forgets those that are closed or collected. */
export function anyOf(held: Set<WeakRef<Chan>>, test: (channel: Chan) => boolean): boolean {
  for (const reference of held) {
    const channel = reference.deref();
    if (!channel || channel.isClosed) held.delete(reference);
    else if (test(channel)) return true;
  }
  return false;
}

export function hold(held: Set<WeakRef<Chan>>, reference: WeakRef<Chan>): void {
  if (held.add(reference).size % 1024 === 0) anyOf(held, () => false);
}

/** Whether a goroutine waits on a channel whose other end is JavaScript's. */
export function waitsOnHostChannel(): boolean {
  return (
    anyOf(sendable, ({ receivers }) => receivers.first !== null) ||
    anyOf(receivable, ({ senders }) => senders.first !== null)
  );
}

function receivingEnd(elem: go.Type, channel: Chan, reference: WeakRef<Chan>): object {
  const deliver = (value: unknown): IteratorResult<unknown> =>
    value === go.closed ? { done: true, value: undefined } : { done: false, value: toHost(elem, value) };
  const receive = async (): Promise<IteratorResult<unknown>> => {
    receivable.add(reference);
    return state.embedding.call(() => channel.next(), [], deliver);
  };
  // Leaving a loop early gives the channel up, so a sender that is left behind no longer hides a deadlock.
  const giveUp = async (): Promise<IteratorResult<unknown>> => (receivable.delete(reference), deliver(go.closed));
  hold(receivable, reference);
  return { receive, [Symbol.asyncIterator]: () => ({ next: receive, return: giveUp }) };
}

function sendingEnd(elem: go.Type, channel: Chan, reference: WeakRef<Chan>): object {
  hold(sendable, reference);
  return {
    async send(value: unknown): Promise<void> {
      const imported = toGo(elem, value, "send: the value");
      await state.embedding.call(
        () => channel.send(imported),
        [],
        () => {},
      );
    },
    close: () =>
      void state.embedding.call(
        () => channel.close(),
        [],
        () => {},
      ),
  };
}

/** A Go channel for JavaScript, with the operations that its direction allows. */
export function exportChannel(type: go.Type, channel: Chan): object {
  const { direction } = type.structure;
  const reference = new WeakRef(channel);
  return {
    ...(direction !== "send" && receivingEnd(type.elem, channel, reference)),
    ...(direction !== "receive" && sendingEnd(type.elem, channel, reference)),
  };
}

function* settled<T>(work: () => T | PromiseLike<T>): go.Blocking<T> {
  const outcome = new Promise<T>((resolve) => resolve(work())).then(
    (value) => ({ value }),
    (error: unknown) => ({ error }),
  );
  const result = yield* go.awaitHost(outcome);
  if ("error" in result) throw go.panic(importError(result.error));
  return result.value;
}

function* feed(
  channel: Chan,
  elem: go.Type,
  items: Iterator<unknown> | AsyncIterator<unknown>,
  place: string,
): go.Blocking<void> {
  for (;;) {
    const next = yield* settled(async () => {
      const { done, value } = await items.next();
      return done ? undefined : { value: toGo(elem, value, `an item of ${place}`) };
    });
    if (!next) return channel.close();
    yield* channel.send(next.value);
  }
}

interface Sink {
  send(value: unknown): unknown;
  close?(): unknown;
}

function* drain(channel: Chan, elem: go.Type, sink: Sink): go.Blocking<void> {
  for (let value; (value = yield* channel.next()) !== go.closed;) {
    const exported = toHost(elem, value);
    yield* settled(() => sink.send(exported));
  }
  yield* settled(() => sink.close?.());
}

/** Takes a Go channel as it is. A goroutine connects a new one to an iterable, or to an object with `send`. */
export function importChannel(type: go.Type, value: unknown): Chan {
  const { place } = conversion;
  const { elem, structure } = type;
  const origin = originOf(value);
  const { kind, direction } = origin?.type.structure ?? {};
  if (kind === go.Kind.Chan && origin?.type.elem === elem && [structure.direction, "both"].includes(direction))
    return origin.value as Chan;
  const source: Partial<Sink & Iterable<unknown> & AsyncIterable<unknown>> = isObject(value) ? value : {};
  const channel = go.makeChan(elem);
  const items =
    structure.direction === "send" ? undefined : (source[Symbol.asyncIterator]?.() ?? source[Symbol.iterator]?.());
  if (items) state.embedding.start("", () => feed(channel, elem, items, place), []);
  else if (structure.direction !== "receive" && source.send)
    state.embedding.start("", () => drain(channel, elem, source as Sink), []);
  else
    refuse(
      type,
      value,
      structure.direction === "send" ? "a channel or an object with send" : "a channel or an iterable",
    );
  return channel;
}
