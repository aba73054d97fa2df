import { constants } from "node:crypto";
import * as tls from "node:tls";
import type { Options, Tls } from "../../../runtime/tls.js";

const firstVersion = 0x0301;
const versions: readonly tls.SecureVersion[] = ["TLSv1", "TLSv1.1", "TLSv1.2", "TLSv1.3"];
const maxContexts = 64;

const known = new Map<string, boolean>();

function knowsSuite(name: string): boolean {
  return tls.getCiphers().includes(name.toLowerCase());
}

function knowsGroup(name: string): boolean {
  try {
    return !!tls.createSecureContext({ ecdhCurve: name, ca: [] });
  } catch {
    return false;
  }
}

export const supports: Tls["supports"] = (kind, name) => {
  if (!known.has(name)) known.set(name, kind === "group" ? knowsGroup(name) : knowsSuite(name));
  return known.get(name) as boolean;
};

function der(tag: number, ...parts: Uint8Array[]): Buffer {
  const body = Buffer.concat(parts);
  const { length } = body;
  const size = length < 0x80 ? [length] : length < 0x100 ? [0x81, length] : [0x82, length >> 8, length & 0xff];
  return Buffer.concat([Buffer.from([tag, ...size]), body]);
}

/**
 * Node names an authority to a client only if it has a certificate of it, and a pool of Go gives only the subject. This
 * one has a key of X25519, which cannot sign, so it never ends up in a chain.
 */
function standIn(subject: Uint8Array): string {
  const algorithm = (last: number): Buffer => der(0x30, der(0x06, Buffer.from([43, 101, last])));
  const [x25519, ed25519] = [algorithm(110), algorithm(112)];
  const time = der(0x17, Buffer.from("700101000000Z"));
  const key = der(0x30, x25519, der(0x03, Buffer.alloc(33)));
  const body = der(0x30, der(0x02, Buffer.from([1])), ed25519, subject, der(0x30, time, time), subject, key);
  const text = der(0x30, body, ed25519, der(0x03, Buffer.alloc(65))).toString("base64");
  return `-----BEGIN CERTIFICATE-----\n${text.replace(/.{1,64}/g, "$&\n")}-----END CERTIFICATE-----\n`;
}

/** As Go does, a client sends a second key beside a post-quantum one, which spares an older server a round trip. */
function groupList([first, ...rest]: readonly string[]): string {
  if (!first.includes("MLKEM")) return [first, ...rest].join(":");
  const classical = rest.find((name) => !name.includes("MLKEM"));
  return [`*${first}`, ...rest.map((name) => (name === classical ? `*${name}` : name))].join(":");
}

function settings(options: Options): tls.SecureContextOptions {
  const { minVersion, ticketKeys } = options;
  const resumes = !options.isServer || ticketKeys.length > 0;
  // The versions before 1.2 sign with SHA-1, which no higher level allows. Level 1 allows the keys that Go does.
  const level = minVersion < 0x0303 ? 0 : 1;
  // Node takes a level only beside a suite from before TLS 1.3. If there is none, no such version is allowed either.
  const filler = options.suites.every((name) => name.startsWith("TLS_")) ? ["ECDHE-ECDSA-AES128-GCM-SHA256"] : [];
  return {
    cert: options.chain || undefined,
    key: options.key || undefined,
    // Even an empty list keeps Node from loading its own authorities.
    ca: options.authorities.map(standIn),
    minVersion: versions[minVersion - firstVersion],
    maxVersion: versions[options.maxVersion - firstVersion],
    ciphers: [...options.suites, ...filler, `@SECLEVEL=${level}`].join(":"),
    ecdhCurve: groupList(options.groups),
    sigalgs: options.signatures.join(":"),
    honorCipherOrder: true,
    ticketKeys: ticketKeys.length > 0 ? Buffer.from(ticketKeys) : undefined,
    sessionIdContext: "goferry",
    sessionTimeout: 7 * 24 * 3600,
    secureOptions:
      constants.SSL_OP_NO_RENEGOTIATION |
      (resumes ? 0 : constants.SSL_OP_NO_TICKET) |
      (options.isServer ? 0 : constants.SSL_OP_LEGACY_SERVER_CONNECT),
  };
}

/** Making a context costs more than a handshake, so the latest ones are kept. */
export class Contexts {
  private readonly kept = new Map<string, tls.SecureContext>();

  of(options: Options): tls.SecureContext {
    const wanted = settings(options);
    const key = JSON.stringify(wanted);
    const context = this.kept.get(key) ?? tls.createSecureContext(wanted);
    this.kept.delete(key);
    this.kept.set(key, context);
    if (this.kept.size > maxContexts) this.kept.delete(this.kept.keys().next().value as string);
    return context;
  }
}
