import { TLSSocket, type SecureContext } from "node:tls";
import type { Options, Outcome, Session } from "../../../runtime/tls.js";
import { Protection } from "./protection.js";
import { Wire } from "./wire.js";

const nothing = new Uint8Array(0);

export class TlsSession implements Session {
  established = false;
  private readonly isServer: boolean;
  private readonly wire: Wire;
  private readonly secrets = new Map<string, Buffer>();
  private keyLog = "";
  private ticket: Uint8Array | undefined = undefined;
  private incoming: Protection | undefined = undefined;

  constructor(options: Options, secureContext: SecureContext) {
    const { isServer, protocols, session, ocspStaple } = options;
    const settings = {
      isServer,
      secureContext,
      requestCert: options.asksForCertificate,
      rejectUnauthorized: false,
      requestOCSP: !isServer,
      session: session.length > 0 ? Buffer.from(session) : undefined,
      ALPNProtocols:
        protocols.length > 0 ? Buffer.concat(protocols.flatMap((name) => [Buffer.of(name.length), name])) : undefined,
    };
    this.isServer = isServer;
    this.wire = new Wire((connection) => new TLSSocket(connection, settings));
    this.wire.socket.on("secure", () => (this.established = true)).on("keylog", (line) => this.logged(String(line)));
    if (!isServer) this.wire.start(options.serverName, (ticket) => (this.ticket = ticket));
    else if (ocspStaple.length > 0) this.wire.staple(ocspStaple.slice());
  }

  private logged(line: string): void {
    const [label, , secret] = line.trim().split(" ");
    // Go logs neither the exporter's secret nor updated ones.
    if (!/^(CLIENT_RANDOM|\w+_HANDSHAKE_TRAFFIC_SECRET|\w+_TRAFFIC_SECRET_0)$/.test(label)) return;
    this.secrets.set(label, Buffer.from(secret, "hex"));
    this.keyLog += line;
  }

  get peerHasClosed(): boolean {
    return this.wire.ended;
  }

  get failure(): number | string | undefined {
    const error = this.wire.error as (Error & { reason?: string }) | undefined;
    const alert = error && /SSL alert number (\d+)/.exec(error.message);
    return alert ? Number(alert[1]) : (error?.reason ?? error?.message);
  }

  receive(record: Uint8Array): Uint8Array {
    return this.wire.receive(record);
  }

  send(plain: Uint8Array): void {
    this.wire.act((socket) => socket.write(plain));
  }

  closeWrite(): void {
    this.wire.act((socket) => socket.end());
  }

  takeOutput(): Uint8Array {
    return this.wire.takeOutput();
  }

  takeKeyLog(): string {
    const { keyLog } = this;
    this.keyLog = "";
    return keyLog;
  }

  sessionToResume(): Uint8Array | undefined {
    const { ticket } = this;
    this.ticket = undefined;
    return ticket;
  }

  outcome(): Outcome {
    const { socket } = this.wire;
    const resumed = socket.isSessionReused();
    const spokeFirst = this.isServer === resumed;
    return {
      resumed,
      peerLeaf: socket.getPeerX509Certificate()?.raw ?? nothing,
      firstFinished: (spokeFirst ? socket.getFinished() : socket.getPeerFinished()) ?? nothing,
    };
  }

  exportKeyingMaterial(length: number, label: string, context: Uint8Array | undefined): Uint8Array {
    return this.wire.socket.exportKeyingMaterial(length, label, context as Buffer);
  }

  reveal(suite: number, record: Uint8Array): Uint8Array | undefined {
    const peer = this.isServer ? "CLIENT" : "SERVER";
    this.incoming ??= Protection.of(suite, this.secrets.get(`${peer}_HANDSHAKE_TRAFFIC_SECRET`));
    return this.incoming?.openHandshake(record);
  }

  refusal(suite: number, alert: number): Uint8Array | undefined {
    // Either side has sent nothing under the secret that it has at that point.
    const label = this.isServer ? "SERVER_TRAFFIC_SECRET_0" : "CLIENT_HANDSHAKE_TRAFFIC_SECRET";
    return Protection.of(suite, this.secrets.get(label))?.sealAlert(alert);
  }

  close(): void {
    this.wire.close();
  }
}
