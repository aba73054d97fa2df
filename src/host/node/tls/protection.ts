// The protection of one direction's records in TLS 1.3 (RFC 8446, sections 5.2 and 7.3). Node says too little of a
// handshake for Go's checks, and cannot be told to refuse one, so these two things are done with its logged secrets.
import { createCipheriv, createDecipheriv, createHmac, type CipherGCMTypes } from "node:crypto";

const suites: Readonly<Record<number, [cipher: string, keyLength: number, hash: string]>> = {
  0x1301: ["aes-128-gcm", 16, "sha256"],
  0x1302: ["aes-256-gcm", 32, "sha384"],
  0x1303: ["chacha20-poly1305", 32, "sha256"],
};
const headerLength = 5;
const authTagLength = 16;
const [alertType, handshakeType] = [21, 22];

export class Protection {
  private readonly cipher: CipherGCMTypes;
  private readonly key: Buffer;
  private readonly iv: Buffer;
  private sequence = 0;

  /** Undefined if the secret has not been logged, or the suite is unknown. */
  static of(suite: number, secret: Buffer | undefined): Protection | undefined {
    return secret && suite in suites ? new Protection(suite, secret) : undefined;
  }

  private constructor(suite: number, secret: Buffer) {
    const [cipher, keyLength, hash] = suites[suite];
    // No key is longer than the hash, so HKDF-Expand takes one round.
    const expand = (label: string, length: number): Buffer =>
      createHmac(hash, secret)
        .update(Buffer.from([0, length, label.length, ...Buffer.from(label), 0, 1]))
        .digest()
        .subarray(0, length);
    this.cipher = cipher as CipherGCMTypes;
    this.key = expand("tls13 key", keyLength);
    this.iv = expand("tls13 iv", 12);
  }

  private nonce(): Buffer {
    const nonce = Buffer.from(this.iv);
    nonce.writeInt32BE(nonce.readInt32BE(8) ^ this.sequence, 8);
    return nonce;
  }

  /** The content of the next record, if it is authentic and part of the handshake. */
  openHandshake(record: Uint8Array): Uint8Array | undefined {
    if (record.length <= headerLength + authTagLength) return undefined;
    const decipher = createDecipheriv(this.cipher, this.key, this.nonce(), { authTagLength });
    decipher.setAAD(record.subarray(0, headerLength)).setAuthTag(record.subarray(-authTagLength));
    const padded = decipher.update(record.subarray(headerLength, -authTagLength));
    try {
      decipher.final();
    } catch {
      return undefined;
    }
    this.sequence++;
    let end = padded.length - 1;
    while (end > 0 && padded[end] === 0) end--;
    return padded[end] === handshakeType ? padded.subarray(0, end) : undefined;
  }

  /** The next record, with a fatal alert in it. */
  sealAlert(alert: number): Uint8Array {
    const content = Buffer.from([2, alert, alertType]);
    const header = Buffer.from([23, 3, 3, 0, content.length + authTagLength]);
    const cipher = createCipheriv(this.cipher, this.key, this.nonce(), { authTagLength }).setAAD(header);
    this.sequence++;
    return Buffer.concat([header, cipher.update(content), cipher.final(), cipher.getAuthTag()]);
  }
}
