/**
 * The host's `"tls"` capability: the protocol as a codec. It opens no socket and never waits, so the program carries its
 * records over any connection. It judges no certificate: it only proves that the peer holds the key of the first one.
 */
export interface Tls {
  /** Whether the host knows a cipher suite or a key exchange, by its name in OpenSSL. */
  supports(kind: "suite" | "group", name: string): boolean;
  /** Throws if the options cannot be honoured. */
  open(options: Options): Session;
}

export interface Options {
  readonly isServer: boolean;
  /** The protocol's numbers, such as 0x0303. */
  readonly minVersion: number;
  readonly maxVersion: number;
  /** OpenSSL's names, the most preferred first. */
  readonly suites: readonly string[];
  readonly groups: readonly string[];
  readonly signatures: readonly string[];
  /** This side's certificates and their key, in PEM; empty for none. */
  readonly chain: string;
  readonly key: string;
  /** For ALPN: what a client offers, or the one that a server has chosen. */
  readonly protocols: readonly Uint8Array[];

  /** For a client: the name that it asks for, and what `sessionToResume` gave before. Either may be empty. */
  readonly serverName: string;
  readonly session: Uint8Array;

  /** For a server: whether it asks for a certificate, and the subjects of the authorities that it names, in DER. */
  readonly asksForCertificate: boolean;
  readonly authorities: readonly Uint8Array[];
  readonly ocspStaple: Uint8Array;
  /** 48 bytes that protect its tickets. Without them, it resumes no session. */
  readonly ticketKeys: Uint8Array;
}

export interface Session {
  /** Takes one record from the peer, and gives its plain text. */
  receive(record: Uint8Array): Uint8Array;
  send(plain: Uint8Array): void;
  /** Tells the peer that nothing more will be sent. */
  closeWrite(): void;
  /** Gives the records that are to go to the peer, once. */
  takeOutput(): Uint8Array;
  /** Gives the new lines of the key log, once. */
  takeKeyLog(): string;
  /** Gives what a client needs in order to resume, once each time that the server offers it. */
  sessionToResume(): Uint8Array | undefined;

  readonly established: boolean;
  readonly peerHasClosed: boolean;
  /** Why the session is over: the number of the peer's alert, or else the host's words. */
  readonly failure: number | string | undefined;
  /** What is known once it is established. */
  outcome(): Outcome;
  exportKeyingMaterial(length: number, label: string, context: Uint8Array | undefined): Uint8Array;

  /** The handshake messages in the peer's next protected record of TLS 1.3, without receiving it. */
  reveal(suite: number, record: Uint8Array): Uint8Array | undefined;
  /** A protected record of TLS 1.3 with a fatal alert, to send in place of this side's last flight. */
  refusal(suite: number, alert: number): Uint8Array | undefined;
  close(): void;
}

export interface Outcome {
  readonly resumed: boolean;
  /** The certificate whose key the peer holds, in DER; empty for none, and for a resumed session. */
  readonly peerLeaf: Uint8Array;
  /** The first Finished message's proof. */
  readonly firstFinished: Uint8Array;
}

/** The `"authorities"` capability: the certificates that the host trusts, in PEM. */
export interface Authorities {
  builtIn(): string;
  /** Those that the host's user has added. */
  added(): string;
}
