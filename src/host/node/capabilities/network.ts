import type { Network } from "../../../runtime/network.js";
import { httpClient, httpServer } from "../network/http.js";
import { interfaces } from "../network/interfaces.js";
import { connect, listen, lookup } from "../network/tcp.js";
import { tlsSession } from "../network/tls.js";

/** The host's whole network, with the rights of this process. */
export function create(): Network {
  return { lookup, interfaces, listen, connect, httpServer, httpClient, tls: tlsSession };
}
