import { isIP, type Socket } from "node:net";
import * as tls from "node:tls";
import type { TlsOptions, TlsSession } from "../../../runtime/network.js";
import { byteStream, closedError, Wire } from "./streams.js";

const firstVersion = 0x0301;
const versions: readonly tls.SecureVersion[] = ["TLSv1", "TLSv1.1", "TLSv1.2", "TLSv1.3"];

function open(wire: Wire, options: TlsOptions): tls.TLSSocket {
  const secureContext = tls.createSecureContext({
    cert: options.certificate || undefined,
    key: options.key || undefined,
    minVersion: versions[options.minVersion - firstVersion],
    maxVersion: versions[options.maxVersion - firstVersion],
  });
  if (options.isServer) return new tls.TLSSocket(wire as unknown as Socket, { isServer: true, secureContext });
  const { serverName: host, verify: rejectUnauthorized } = options;
  return tls.connect({ socket: wire, secureContext, host, servername: isIP(host) ? "" : host, rejectUnauthorized });
}

export function tlsSession(options: TlsOptions): TlsSession {
  const wire = new Wire();
  const socket = open(wire, options);
  const plain = byteStream(socket);
  const established = new Promise<Awaited<ReturnType<TlsSession["established"]>>>((resolve, reject) => {
    socket.once(options.isServer ? "secure" : "secureConnect", () => {
      const version = firstVersion + versions.indexOf(socket.getProtocol() as tls.SecureVersion);
      resolve({ version, serverName: (socket as { servername?: string | false }).servername || "", plain });
    });
    // A server's socket reports a failed handshake only by this event.
    for (const event of ["error", "_tlsError"]) socket.on(event, reject);
    for (const event of ["end", "close"]) socket.on(event, () => reject(closedError()));
  });
  established.catch(() => {});
  return { ...wire.codec, established: () => established };
}
