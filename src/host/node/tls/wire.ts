// All that goferry knows of the inside of Node's TLS. Its streams hand bytes on by later turns of the event loop, which
// virtual time, replay and the search cannot wait for. The handles beneath them do the same work at once.
import { Duplex } from "node:stream";
import type { TLSSocket } from "node:tls";

/** Node's `JSStream`, which stands for the connection. */
interface Carrier {
  onwrite(request: object, chunks: Uint8Array[]): number;
  onshutdown(request: object): number;
  readBuffer(data: Uint8Array): void;
  finishWrite(request: object, status: number): void;
}

/** Node's `TLSWrap`. */
interface Engine {
  readonly _parent: Carrier;
  onerror(error: Error): void;
  onnewsession(id: Uint8Array, session: Uint8Array): void;
  enableSessionCallbacks(): void;
  setServername(name: string): void;
  setOCSPResponse(response: Uint8Array): void;
  destroySSL(): void;
}

/** Runs a `TLSSocket` by plain calls. */
export class Wire {
  readonly socket: TLSSocket;
  error: Error | undefined = undefined;
  ended = false;
  private readonly engine: Engine;
  private output: Uint8Array[] = [];
  private plain: Uint8Array[] = [];
  private request: object | undefined = undefined;

  constructor(open: (connection: Duplex) => TLSSocket) {
    const socket = (this.socket = open(new Duplex({ read() {}, write() {} })));
    const engine = (this.engine = (socket as unknown as { _handle: Engine })._handle);
    if (typeof engine?._parent?.readBuffer !== "function")
      throw new Error("this JavaScript runtime's TLS is not Node's");
    engine.onerror = (error) => (this.error ??= error);
    socket.on("error", engine.onerror);
    socket.push = (chunk: Uint8Array | null) => {
      if (chunk === null) this.ended = true;
      else this.plain.push(chunk);
      return true;
    };
    engine._parent.onshutdown = () => 0;
    engine._parent.onwrite = (request, chunks) => {
      this.output.push(...chunks);
      this.request = request;
      return 0;
    };
  }

  /** Tells the engine that what it wrote is on its way, until it writes no more. */
  private drain(): void {
    for (let request; (request = this.request);) {
      this.request = undefined;
      this.engine._parent.finishWrite(request, 0);
    }
    this.error ??= this.socket.errored ?? undefined;
  }

  /** Does something to the socket, and all that follows from it. */
  act(action: (socket: TLSSocket) => void): void {
    action(this.socket);
    this.drain();
  }

  receive(record: Uint8Array): Uint8Array {
    this.engine._parent.readBuffer(record);
    this.drain();
    const { plain } = this;
    this.plain = [];
    return joined(plain);
  }

  takeOutput(): Uint8Array {
    const { output } = this;
    this.output = [];
    return joined(output);
  }

  /** Makes a client send its first flight. */
  start(serverName: string, onSession: (session: Uint8Array) => void): void {
    if (serverName) this.engine.setServername(serverName);
    this.engine.onnewsession = (_, session) => onSession(session);
    this.engine.enableSessionCallbacks();
    this.act((socket) => (socket as unknown as { _start(): void })._start());
  }

  staple(response: Uint8Array): void {
    this.engine.setOCSPResponse(response);
  }

  /** Frees the engine's memory. Nothing else is held, so the rest is left to the collector. */
  close(): void {
    this.engine.destroySSL();
  }
}

function joined(chunks: Uint8Array[]): Uint8Array {
  return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
}
