import * as go from "../../../src/runtime/index.js";

/** Go's `Request`. */
type Asked = Record<"Method" | "URL" | "Mode" | "Credentials" | "Redirect", string> & {
  Fields: go.Slice<string>;
  Body: go.Slice<go.byte>;
};

/** Go's `Call`. */
interface Call {
  Status: go.int;
  Fields: go.Slice<string>;
  MovedTo: string;
  failure: string;
  unread: go.Slice<go.byte>;
}

interface Transfer {
  readonly controller: AbortController;
  body?: ReadableStreamDefaultReader<Uint8Array>;
}

const transfers = new WeakMap<Call, Transfer>();

function transferOf(call: Call): Transfer {
  let transfer = transfers.get(call);
  if (!transfer) transfers.set(call, (transfer = { controller: new AbortController() }));
  return transfer;
}

/** The `"fetch"` capability is the function itself. */
function grantedFetch(): typeof fetch | undefined {
  return go.capability<typeof fetch>("fetch");
}

export function Granted(): boolean {
  return grantedFetch() !== undefined;
}

function outcomeOf<T>(call: Call, operation: () => Promise<T>): go.Blocking<T | void> {
  const attempt = async (): Promise<T> => operation();
  return go.awaitHost(attempt().catch((thrown: unknown) => void (call.failure = go.utf8(String(thrown)))));
}

export function* send(call: Call, request: Asked): go.Blocking<void> {
  const transfer = transferOf(call);
  const { Fields: fields, Body: body } = request;
  // Like Go's strings, the text of fields has one byte in each code unit.
  const options = {
    method: request.Method,
    headers: Array.from({ length: fields.length / 2 }, (_, i) => [fields.at(2 * i), fields.at(2 * i + 1)]),
    body: body.length > 0 ? go.bytesOf(body) : undefined,
    mode: request.Mode || undefined,
    credentials: request.Credentials || "same-origin",
    redirect: request.Redirect || undefined,
    signal: transfer.controller.signal,
  } as RequestInit;
  const perform = grantedFetch() as typeof fetch;
  const response = yield* outcomeOf(call, () => perform(go.fromUtf8(request.URL), options));
  if (!response) return;
  const received: string[] = [];
  response.headers.forEach((value, name) => received.push(name, value));
  call.Status = response.status;
  call.Fields = go.slice(go.string, received);
  call.MovedTo = response.redirected ? go.utf8(response.url) : "";
  transfer.body = response.body?.getReader();
}

export function* receive(call: Call): go.Blocking<boolean> {
  const { body } = transferOf(call);
  const next = body && (yield* outcomeOf(call, () => body.read()));
  if (!next || next.done) return false;
  call.unread = go.wrapBytes(next.value);
  return true;
}

export function abort(call: Call): void {
  transferOf(call).controller.abort();
}
