import type { DetailedDiagnostic } from "goferry";
import { downloadFailed, isDownloadFailure } from "../status.js";
import type { Calls, Name, Reply, Request } from "./protocol.js";

interface Pending {
  resolve(result: Calls[Name]["result"]): void;
  reject(error: Error): void;
  onNews?(news: Calls[Name]["news"]): void;
}

/** A worker that has not honoured an abort after this long is stuck, and is replaced. */
const graceMilliseconds = 1500;

/** Ends the calls that were under way when Stop had to replace the worker. */
export class Interrupted extends Error {}

/** Ends a call whose program does not compile. */
export class Rejected extends Error {
  constructor(
    readonly diagnostics: readonly DetailedDiagnostic[],
    message?: string,
  ) {
    super(message);
  }
}

/** The page's end of the compiler's worker. */
export class Compiler {
  private worker: Worker | undefined;
  private readonly pending = new Map<number, Pending>();
  private lastId = 0;

  call<N extends Name>(
    name: N,
    source: string,
    input: Calls[N]["input"],
    { signal, onNews }: { signal?: AbortSignal; onNews?: (news: Calls[N]["news"]) => void } = {},
  ): Promise<Calls[N]["result"]> {
    const id = ++this.lastId;
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      this.pending.set(id, { resolve, reject, onNews });
      this.send({ id, name, source, input });
      signal?.addEventListener("abort", () => this.abort(id));
    });
  }

  private abort(id: number): void {
    if (!this.pending.has(id)) return;
    this.send({ abort: id });
    setTimeout(
      () => this.pending.has(id) && this.discard(new Interrupted("the compiler was restarted")),
      graceMilliseconds,
    );
  }

  private send(request: Request): void {
    if (!this.worker) {
      this.worker = new Worker(new URL("compiler.js", document.baseURI), { type: "module" });
      this.worker.onmessage = ({ data }: MessageEvent<Reply>): void => this.receive(data);
      this.worker.onerror = ({ message }): void => this.discard(new Error(message || downloadFailed));
    }
    this.worker.postMessage(request);
  }

  private receive(reply: Reply): void {
    const pending = this.pending.get(reply.id);
    if ("news" in reply) return pending?.onNews?.(reply.news);
    this.pending.delete(reply.id);
    if ("result" in reply) return pending?.resolve(reply.result);
    pending?.reject(reply.diagnostics ? new Rejected(reply.diagnostics, reply.error) : new Error(reply.error));
    // A worker remembers that an import failed, so only a new one tries the network again.
    if (!reply.diagnostics && isDownloadFailure(reply.error)) this.discard(new Error(reply.error));
  }

  /** Ends the worker, and with it any program. The next call starts another. */
  private discard(reason: Error): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.pending.values()) reject(reason);
    this.pending.clear();
  }
}
